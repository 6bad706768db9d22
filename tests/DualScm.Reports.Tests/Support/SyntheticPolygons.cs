using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Reports.Formats;
using DualScm.Sweeps.Plans;

namespace DualScm.Reports.Tests.Support;

/// <summary>Made-up results on a sector, a fixed polygon and a family, with corners and quantities.</summary>
internal static class SyntheticPolygons
{
    /// <summary>Quantity k, from 1, tends to k times this.</summary>
    public const double Limit = 1.0267919261073;

    public static SweepResults Sweep(string name = "comb", params string[] quantities)
    {
        Point[] comb = [new(0, 0), new(3, 0), new(3, 2), new(2, 2), new(2, 1), new(1, 1), new(1, 2), new(0, 2)];
        DomainDefinition[] domains =
        [
            Define(name, null, comb),
            .. new[] { 240.0, 270, 300 }.Select(omega => Define("notch", omega, Notch(omega))),
        ];
        SweepResults sweep = SyntheticSweep.Of(
            from domain in domains.Select(each => each.Key).Append(new DomainKey(270))
            from rule in new[] { Quadrature.Exact, Quadrature.Graded }
            select SyntheticSweep.Key(domain.OmegaDegrees, rule) with { Polygon = domain.Polygon });
        SweepPlan plan = sweep.Plan with
        {
            Domains = domains,
            Quantities = [.. quantities.Select(quantity => new QuantityDefinition(quantity, Weight: "1"))],
        };
        var compiled = new CompiledPlan(plan);
        Outcome Extend(Configuration row, Outcome outcome) => outcome with
        {
            Corners = [.. compiled.ProblemOf(row).Domain.Corners.Select((corner, k) =>
                new CornerOutcome(corner, -0.25, 1.25, 0, IsResolved: k == 0 || row.Level > 4))],
            Quantities = [.. quantities.Select((_, k) => ValueOf((k + 1) * Limit, Math.ScaleB(1, -row.Level)))],
        };
        return sweep with
        {
            Plan = plan,
            Results = [.. sweep.Results.Select(row => row with { Outcome = Extend(row.Configuration, row.Outcome!) })],
        };
    }

    private static QuantityValue ValueOf(double limit, double h) =>
        new() { Fem = limit + Math.Pow(h, 4.0 / 3), Dscm = limit + (h * h) + (h * h * h), Noise = 1e-13 };

    private static Point[] Notch(double omega) =>
        [new(0, 0), new(2, 0), new(2, 1), new(-2, 1), new(-2, -1), new(-1 / double.TanPi(omega / 180), -1)];

    // The fixed polygon counts as resolved from level 5 on, whatever its mesh.
    private static DomainDefinition Define(string name, double? omega, Point[] outline)
    {
        var shape = new Shape(outline, [[.. Enumerable.Range(0, outline.Length)]], [], []);
        DomainKey key = DomainDefinition.Of(name, omega, shape, ShapeNames.Counted).Key;
        return new(key with { Polygon = key.Polygon! with { ResolvedFrom = omega is null ? 5 : 0 } }, shape);
    }
}

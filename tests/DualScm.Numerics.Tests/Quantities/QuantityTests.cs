using DualScm.Formulas;
using static DualScm.Numerics.Tests.Meshing.Outlines;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Quantities;

public sealed class QuantityTests
{
    /// <summary>L. N. Trefethen's value.</summary>
    [Fact]
    public void The_L_shapes_published_value_is_inside_its_bar() => AssertInside(
        1.0267919261073, 1e-4, new(ToDomain([L]), 9, Own("x^2")), Quantity.At(new(0.99, 0.99)));

    /// <summary>Problem 10 of the SIAM 100-digit challenge.</summary>
    [Fact]
    public void The_rectangles_published_value_is_inside_its_bar() => AssertInside(
        3.8375879792512e-7,
        1e-5,
        new(ToDomain([Rectangle(-5, -0.5, 5, 0.5)]), 8, Own("if(abs(x) == 5, 1, 0)")),
        Quantity.At(default));

    /// <summary>From the closed form that M. Nasser and M. Vuorinen use.</summary>
    [Theory]
    [InlineData(0.1, 2.83977741905224, 8, 2e-6)]
    [InlineData(1.0 / 3, 6.21554728485894, 9, 1e-7)]
    [InlineData(0.5, 10.2340925693681, 9, 1e-7)]
    public void A_frames_published_capacity_is_inside_its_bar(double a, double capacity, int level, double bar) =>
        AssertInside(
            capacity,
            bar,
            new(ToDomain([Rectangle(-1, -1, 1, 1), Rectangle(-a, -a, a, a)]), level, Own("hole")),
            Quantity.ThroughHole(1));

    [Fact]
    public void The_L_shapes_published_mean_is_inside_its_bar() =>
        AssertInside(0.21407580, 2e-6, At(270, 7, Own("0", "1")), Quantity.Weighted(_ => 1));

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1e-6, 0)]
    [InlineData(1e3, 512000)]
    public void Quantities_of_a_solution_with_both_kinds_of_source_are_in_the_users_units(double size, double east)
    {
        // y = ξ² + η³ + ln |(ξ, η)| in units of the size. Half of the source is given as a divergence.
        string Scaled(string formula) => formula
            .Replace("ξ", FormattableString.Invariant($"((x - {east})/S)")).Replace("η", "(y/S)")
            .Replace("S", FormattableString.Invariant($"{size}"));
        FormulaField Field(string formula) => FormulaField.Compile(Scaled(formula));
        Point Place(Point point) => new Point(east, 0) + (size * point);
        Domain frame = ToDomain(
            [.. new[] { Rectangle(-1, -1, 1, 1), Rectangle(-0.5, -0.5, 0.5, 0.5) }.Select(l =>
                l.Select(Place).ToArray())]);
        Datum datum = Datum.FromParts(new()
        {
            U = Field("ξ^2 + η^3 + log(hypot(ξ, η))"),
            F = Field("-6*η/S^2"),
            FDiv = (Field("-2*ξ/S"), Field("0")),
        });
        var problem = new Problem(frame, 6, datum);
        AssertInside(0.49 + 0.008 + (Math.Log(0.53) / 2), 1e-3, problem, Quantity.At(Place(new(0.7, 0.2))));
        AssertInside(-Math.Tau - 2, 1e-3, problem, Quantity.ThroughHole(1));

        // An odd weight sees only η³.
        AssertInside(size * size * (0.8 - (0.8 / 64)), 1e-3, problem, Quantity.WeightedBy(Field("η")));
    }

    [Theory]
    [InlineData("L", 0.6, 0.7)]
    [InlineData("gear", 0.1, 0.2)]
    public void The_estimate_is_free_of_the_flux_rules_error(string name, double x, double y)
    {
        var problem =
            new Problem(Support.Polygons.Named(name), 4, Datum.Paper) { Quantities = [Quantity.At(new(x, y))] };
        QuantityValue exact = Solve(problem).Quantities[0], crude = Solve(problem, FluxRule.Graded(1)).Quantities[0];
        Assert.Equal((0, exact.Fem), (exact.RuleError, crude.Fem));
        Assert.True(Math.Abs(crude.RuleError) > Math.Abs(exact.Dscm!.Value - exact.Exact!.Value));
        Assert.Equal(exact.Dscm.Value, crude.Dscm!.Value - crude.RuleError, 1e-10);
    }

    [Fact]
    public void A_linear_solution_has_its_value_at_any_point_on_any_level()
    {
        var random = new Random(3);
        Domain domain = ToDomain([[new(0, 0), new(3, 0.2), new(2, 2), new(0.3, 1.1)]]);
        Datum datum = Own("1 + 2*x - y");
        Point[] points =
            [.. Enumerable.Range(0, 300).Select(_ => new Point(3 * random.NextDouble(), 2 * random.NextDouble()))
            .Where(point => Quantity.At(point).FindFault(domain, datum) is null)];
        Assert.All([0, 3, 5, 7], level => Assert.All(
            Solve(new Problem(domain, level, datum) { Quantities = [.. points.Select(Quantity.At)] }).Quantities,
            (value, k) => Assert.Equal(1 + (2 * points[k].X) - points[k].Y, value.Fem, level < 5 ? 1e-9 : 1e-6)));
    }

    /// <summary>Discs that are many cells wide have a rule on cells, which must be finer than the bars.</summary>
    [Fact]
    public void The_bars_hold_for_many_points_on_a_fine_level()
    {
        var random = new Random(4);
        (Domain domain, Datum datum) = (ToDomain([L]), Own("exp(x)*sin(y)"));
        Point[] points =
        [
            .. Enumerable.Range(0, 200).Select(_ => new Point(2 * random.NextDouble(), 2 * random.NextDouble()))
                .Where(point => Quantity.At(point).FindFault(domain, datum) is null),
        ];
        var problem = new Problem(domain, 0, datum) { Quantities = [.. points.Select(Quantity.At)] };
        IReadOnlyList<QuantityValue>[] levels =
            [.. Enumerable.Range(5, 5).Select(level => Solve(problem with { Level = level }).Quantities)];

        double[] errorsInBars =
        [
            .. points.Select((point, k) => Estimate.From([.. levels.Select(level => level[k])]) is { } estimate
                ? Math.Abs(estimate.Value - (Math.Exp(point.X) * Math.Sin(point.Y))) / estimate.ErrorBar
                : (double?)null).OfType<double>(),
        ];
        Assert.InRange(errorsInBars.Length, 0.9 * points.Length, points.Length);
        Assert.InRange(errorsInBars.Max(), 0, 1);
    }

    [Fact]
    public void Skipping_the_errors_leaves_a_quantity_as_it_is()
    {
        Problem problem = At(270, 6, Datum.Paper) with { Quantities = [Quantity.At(new(-0.3, 0.4))] };
        Assert.Equal(Solve(problem).Quantities, Solve(problem, options: new() { SkipsErrors = true }).Quantities);
    }

    [Theory]
    [InlineData(2, 0, "the point (2, 0) lies outside the domain")]
    [InlineData(0, 0, "in hole 1")]
    [InlineData(1, 0.25, "lies on the boundary, on side 2")]
    [InlineData(0.4, 0.3, "lies on the boundary")]
    [InlineData(double.NaN, 0, "not finite")]
    public void A_point_that_is_not_inside_is_refused(double x, double y, string cause) =>
        AssertRefused(cause, Datum.Smooth, Quantity.At(new(x, y)));

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    public void A_hole_that_does_not_exist_is_refused(int hole) =>
        AssertRefused($"there is no hole {hole}: the domain has only hole 1", Datum.Smooth, Quantity.ThroughHole(hole));

    [Fact]
    public void An_infinite_flux_is_refused() => AssertRefused(
        "the flux through hole 1 is infinite",
        Datum.FromParts(new()
        {
            U = FormulaField.Compile("0"),
            FDiv = (FormulaField.Compile("abs(x - 0.4)^-0.25"), FormulaField.Compile("0")),
        }),
        Quantity.ThroughHole(1));

    private static Datum Own(string u, string? f = null) =>
        Datum.FromParts(new() { U = FormulaField.Compile(u), F = f is null ? null : FormulaField.Compile(f) });

    private static void AssertRefused(string cause, Datum datum, Quantity quantity) =>
        AssertFails(cause, () =>
            Solve(new Problem(Support.Polygons.Named("frame"), 1, datum) { Quantities = [quantity] }));

    private static void AssertInside(double truth, double relativeBar, Problem finest, Quantity quantity)
    {
        Estimate? estimate = Estimate.From(
        [
            .. Enumerable.Range(0, finest.Level + 1).Select(level => Solve(
                finest with { Level = level, Quantities = [quantity] },
                options: new() { SkipsErrors = true }).Quantities[0]),
        ]);
        Assert.NotNull(estimate);
        Assert.InRange(estimate.ErrorBar, Math.Abs(estimate.Value - truth), relativeBar * Math.Abs(truth));
    }
}

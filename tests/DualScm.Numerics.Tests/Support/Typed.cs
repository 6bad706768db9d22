using DualScm.Formulas;
using DualScm.Numerics.Boundary;
using DualScm.Numerics.Data;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Tests.Support;

/// <summary>Data as a user types them, and their plain integrals.</summary>
internal static class Typed
{
    public static Domain Square { get; } = Domain.FromSector(Sector.FromDegrees(90));

    public static Domain LShape { get; } = Domain.FromSector(Sector.FromDegrees(270));

    public static Datum Of(
        string? u = null, string? f = null, string? exact = null, string[]? fDiv = null, Point[]? points = null) =>
        Datum.FromParts(new DatumParts
        {
            U = u is null && exact is not null ? null : FormulaField.Compile(u ?? "0"),
            F = f is null ? null : FormulaField.Compile(f),
            Exact = exact is null ? null : FormulaField.Compile(exact),
            FDiv = fDiv is null ? null : (FormulaField.Compile(fDiv[0]), FormulaField.Compile(fDiv[1])),
            SingularPoints = points ?? [],
        });

    public static double Number(string constant) => Formula.Parse(constant, FormulaField.Vocabulary).Evaluate([]);

    /// <summary>∫ f by the rules of a level, in the user's units.</summary>
    public static double Load(Datum datum, Domain domain, int level)
    {
        Assert.Empty(datum.FindFaults(domain));
        DomainData data = datum.On(domain);
        using var team = new Team(1, Solver.Token);
        Total[] parts =
            MeshIntegral.Of(() => new Total(), data.SetOf(data.Source!), new Mesh(domain.Coarse, level), team);
        return data.Unit * parts.Sum(part => part.Sum);
    }

    /// <summary>∮ u, element by element.</summary>
    public static double Charge(Datum datum, Domain domain, int elements)
    {
        Assert.Empty(datum.FindFaults(domain));
        DomainData data = datum.On(domain);
        double OnElement(BoundarySide side, int k) => data.Boundary.IntegratorOn(side, Solver.Token)
            .Integrate(side.Length * k / elements, side.Length * (k + 1) / elements).Integral;
        return data.Unit * domain.Placement.Scale
            * data.Boundary.Sides.Sum(side => Enumerable.Range(0, elements).Sum(k => OnElement(side, k)));
    }

    private sealed unsafe class Total : IIntegrand
    {
        public double Sum { get; private set; }

        public void Add(in TriangleRow row)
        {
            for (int triangle = 0; triangle < row.Count; triangle++)
            {
                for (int k = 0; k < row.Rule.Length; k++)
                {
                    Sum += row.Shape.Area * row.Rule[k].Weight * row.Values[(k * row.PointPitch) + triangle];
                }
            }
        }
    }
}

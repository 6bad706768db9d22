using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Multigrid;

namespace DualScm.Numerics.Method;

/// <summary>What a computation will take, known before it starts.</summary>
internal static class Cost
{
    public static long Nodes(Domain domain, int level) => domain.Coarse.CountNodes(level);

    /// <summary>The peak memory of a field solve, beyond that of an idle process.</summary>
    public static long FieldBytes(Problem problem)
    {
        (CoarseMesh coarse, int level) = (problem.Domain.Coarse, problem.Level);
        bool hasLoad = problem.Datum.HasSource && !problem.Datum.HasUniformSource(problem.Domain);
        int duals = DualBasis.Count(problem.Domain);
        int extra = problem.Quantities.Count > 0 && !DualBasis.IsOneByOne(problem.Domain) ? 1 : 0;
        long function = MeshFunction.Bytes(coarse, level);
        long below = problem.Datum.HasExactSolution || level == 0 ? 0 : MeshFunction.Bytes(coarse, level - 1);
        long held = ((1 + duals) * (function + below)) + (extra * function);

        // The load is gone before the dual functions come.
        long withLoad = hasLoad ? (2 * function) + below : 0;
        long solving = PoissonSolver.Bytes(coarse, level, hasLoad) + Math.Max(withLoad, held);

        // The tables of boundary nodes grow with 2^level only.
        long tables = (1 << 20) + ((long)coarse.Boundary.Length * (200 + (32 * duals)) << level);
        return solving + tables;
    }

    /// <summary>
    /// The peak memory of <see cref="DualSingularComplement.SolveAtNodes"/>, beyond that of an idle process.
    /// </summary>
    public static long NodalBytes(Problem problem) =>
        FieldBytes(problem) + (130 * Nodes(problem.Domain, problem.Level));

    /// <summary>The rough time of a field solve on one core.</summary>
    public static double FieldSeconds(Problem problem)
    {
        // Besides the nodes, each coarse triangle is fitted, and each level adds a ring of tiles round each corner.
        (Domain domain, Datum datum, int level) = (problem.Domain, problem.Datum, problem.Level);
        int duals = DualBasis.Count(domain);
        double solves = (1 + duals) * (datum.HasExactSolution ? 1 : 1.3) * (problem.Quantities.Count > 0 ? 1.3 : 1);
        double perNode = (4e-8 * solves) + (5e-9 * (1 + duals) * (1 + duals))
            + (datum.HasSource && !datum.HasUniformSource(domain) ? 5e-8 : 0);
        double fields = duals + (datum.HasExactSolution ? 1 : 0) + (datum.HasSource ? 2 : 0);
        double tiles = fields * ((1e-5 * domain.Triangles) + (5e-4 * Math.Max(1, domain.Cuts.Length) * (8 + level)));
        return (perNode * Nodes(domain, level)) + tiles + (datum.IsBuiltIn ? 0 : 1e-2);
    }

    /// <summary>
    /// What the curves in a sound datum add to that. Finding them takes milliseconds, too long for scheduling.
    /// </summary>
    public static double CurveSeconds(Problem problem) =>
        problem.Datum.IsBuiltIn ? 0 : problem.Datum.On(problem.Domain).CurveSeconds(problem.Level);

    /// <summary>The rough time of one correction.</summary>
    public static double CorrectionSeconds(FluxRule rule, int level) => 8e-8 * rule.EstimateElements(level);
}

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
        bool hasSource = problem.Datum.HasSource;
        int duals = DualBasis.Count(problem.Domain);
        int extra = problem.Quantities.Count > 0 && !DualBasis.IsOneByOne(problem.Domain) ? 1 : 0;
        long function = MeshFunction.Bytes(coarse, level), held = (1 + duals + extra) * function;

        // The load is gone before the dual functions come, and the solver before the level below and the differences.
        long withLoad = hasSource ? PoissonSolver.Bytes(coarse, level, hasLoad: true) + (2 * function) : 0;
        long solving = Math.Max(withLoad, PoissonSolver.Bytes(coarse, level, hasLoad: false) + held);
        long comparing = problem.Datum.HasExactSolution || level == 0
            ? 0
            : held + ((1 + duals) * (function + MeshFunction.Bytes(coarse, level - 1)));

        // The tables of boundary nodes grow with 2^level only.
        long tables = (1 << 20) + ((long)coarse.Boundary.Length * (200 + (32 * duals)) << level);
        return Math.Max(solving, comparing) + tables;
    }

    /// <summary>
    /// The peak memory of <see cref="DualSingularComplement.SolveAtNodes"/>, beyond that of an idle process.
    /// </summary>
    public static long NodalBytes(Problem problem) =>
        FieldBytes(problem) + (130 * Nodes(problem.Domain, problem.Level));

    /// <summary>The rough time of a field solve on one core.</summary>
    public static double FieldSeconds(Problem problem)
    {
        // Besides the nodes, each level adds a ring of small tiles round the corner, and own data are scanned once.
        double passes = (problem.Datum.HasExactSolution ? 1 : 2) + (problem.Datum.HasSource ? 0.5 : 0);
        double rings = 4e-4 * (8 + (problem.Level * problem.Level)), scan = problem.Datum.IsBuiltIn ? 0 : 1e-2;
        return passes * ((1.2e-7 * Nodes(problem.Domain, problem.Level)) + rings + scan);
    }

    /// <summary>The rough time of one correction.</summary>
    public static double CorrectionSeconds(FluxRule rule, int level) => 8e-8 * rule.EstimateElements(level);
}

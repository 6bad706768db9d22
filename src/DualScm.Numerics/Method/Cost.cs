using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Method;

/// <summary>What a computation will take, known before it starts.</summary>
internal static class Cost
{
    public static long Nodes(Domain domain, int level) => domain.Coarse.CountNodes(level);

    /// <summary>The peak memory of a field solve, beyond that of an idle process.</summary>
    public static long FieldBytes(Problem problem)
    {
        // In bytes for each entry of a grid: a P1 function or load is two doubles, and the solver's four floats and
        // its coarser levels make 16 · 4/3 + 8/3.
        const int Function = 16, Solver = 24, CondensedLoad = 11, LineFactors = 11;
        CoarseMesh coarse = problem.Domain.Coarse;
        int functions = 1 + DualBasis.Count(problem.Domain), source = problem.Datum.HasSource ? 1 : 0;
        int held = (functions + source) * Function;
        int solving = Solver + (LineFactors / coarse.Patches.Length) + (functions == 1 ? source * CondensedLoad : 0);
        int comparing = problem.Datum.HasExactSolution ? 0 : (held / 4) + (functions * Function);

        // The tables of rows and of boundary and seam nodes grow with 2^level only.
        long tables = (1 << 20) + ((long)coarse.Patches.Length * 1500 << problem.Level);
        return (Mesh.GridLengthOf(coarse, problem.Level) * (held + Math.Max(solving, comparing))) + tables;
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

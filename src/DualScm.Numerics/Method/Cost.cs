namespace DualScm.Numerics;

/// <summary>What a computation will take, known before it starts.</summary>
internal static class Cost
{
    public static long Nodes(Sector sector, int level) => (long)(Math.Ceiling(sector.Degrees / 45) * Math.Pow(4, level));

    /// <summary>The peak memory of a field solve, beyond that of an idle process.</summary>
    public static long FieldBytes(Problem problem) => 60 * Nodes(problem.Sector, problem.Level);

    /// <summary>The peak memory of <see cref="DualSingularComplement.SolveAtNodes"/>, beyond that of an idle process.</summary>
    public static long NodalBytes(Problem problem) => 3 * FieldBytes(problem);

    /// <summary>The rough time of a field solve on one core.</summary>
    public static double FieldSeconds(Problem problem) => 2e-7 * Nodes(problem.Sector, problem.Level);

    /// <summary>The rough time of one correction.</summary>
    public static double CorrectionSeconds(FluxRule rule, int level) => 5e-8 * rule.EstimateElements(level);
}

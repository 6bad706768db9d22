namespace DualScm.Numerics;

/// <summary>The dual singular complement method of Apel, Nicaise and Pfefferer.</summary>
public static class DualSingularComplement
{
    /// <summary>Solves a problem and returns its numbers. A convex domain ignores the rule.</summary>
    public static Outcome Solve(Problem problem, FluxRule? rule = null, SolverOptions? options = null, CancellationToken cancellation = default) =>
        Correct(problem, SolveFields(problem, options ?? new SolverOptions(), cancellation), rule ?? FluxRule.Exact, cancellation);

    /// <summary>Solves a problem and returns the mesh with every function of the method.</summary>
    public static NodalSolution SolveAtNodes(Problem problem, FluxRule? rule = null, SolverOptions? options = null, CancellationToken cancellation = default) =>
        throw new NotImplementedException();

    /// <summary>The expensive half, which all flux rules share.</summary>
    internal static FieldSummary SolveFields(Problem problem, SolverOptions options, CancellationToken cancellation) =>
        throw new NotImplementedException();

    /// <summary>The cheap half: one rule's flux integral, and the correction that follows from it.</summary>
    internal static Outcome Correct(Problem problem, FieldSummary fields, FluxRule rule, CancellationToken cancellation) =>
        throw new NotImplementedException();
}

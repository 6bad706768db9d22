using DualScm.Numerics.Execution;

namespace DualScm.Numerics;

/// <summary>How a solve is run.</summary>
public sealed record SolverOptions
{
    /// <summary>
    /// The threads that one solve may use, the caller's included. They do not change a bit of the result.
    /// </summary>
    public int Threads { get; init; } = 1;

    /// <summary>The most iterations of one linear solve. Past them the solve fails.</summary>
    public int MaxIterations { get; init; } = 200;

    /// <summary>A factor on the linear solver's tolerances, to show that they are tight enough.</summary>
    internal double Tightening { get; init; } = 1;

    /// <summary>Leaves out the errors, for a solve that only its quantities are wanted from.</summary>
    internal bool SkipsErrors { get; init; }

    /// <summary>Where the large arrays of one solve wait for the next. Without it they are freed.</summary>
    internal SpareMemory? Spares { get; init; }
}

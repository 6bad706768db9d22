using DualScm.Numerics;

namespace DualScm.Sweeps.Results;

/// <summary>What one field solve took, and where and when it ran: all that may differ between two runs.</summary>
internal sealed record SolveTiming(
    double OmegaDegrees,
    string Datum,
    Regularization Regularization,
    int Level,
    long Nodes,
    int Iterations,
    double Seconds,
    long MemoryBytes,
    int Threads,
    string Silo,
    DateTimeOffset Finished);

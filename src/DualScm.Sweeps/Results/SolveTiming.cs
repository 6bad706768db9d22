using DualScm.Numerics;
using DualScm.Sweeps.Plans;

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
    DateTimeOffset Finished)
{
    public string Domain { get; init; } = DomainKey.SectorName;

    /// <summary>The timing for a sweep that may know the datum and the domain by other names.</summary>
    public SolveTiming NamedAs(SeriesKey series) => this with { Datum = series.Datum, Domain = series.Domain.Name };
}

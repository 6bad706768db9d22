using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Contracts;

/// <summary>Work that a silo holds under one lease. Its field solves run one after the other.</summary>
/// <param name="SweepId">The sweep that it belongs to.</param>
/// <param name="LeaseId">The lease that the worker must keep renewing.</param>
/// <param name="Threads">The threads that it takes.</param>
/// <param name="Bytes">The memory that it takes.</param>
/// <param name="Seconds">Its predicted time on one thread.</param>
/// <param name="Claims">The keys of the field solves that no other job may start meanwhile.</param>
/// <param name="Fields">Its rows.</param>
[Immutable]
internal sealed record Job(
    string SweepId,
    Guid LeaseId,
    int Threads,
    long Bytes,
    double Seconds,
    IReadOnlyList<string> Claims,
    IReadOnlyList<FieldRows> Fields);

/// <summary>Rows that share a field solve.</summary>
internal sealed record FieldRows(ContentHashes Content, IReadOnlyList<PlannedRow> Rows);

/// <summary>A configuration with its place in the plan.</summary>
internal sealed record PlannedRow(int Index, Configuration Configuration);

using DualScm.Numerics.Method;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Contracts;

/// <summary>One configuration, by its key. It owns the outcome, for all sweeps that ask for it.</summary>
[Alias("configuration")]
internal interface IConfigurationGrain : IGrainWithStringKey
{
    /// <summary>The stored outcome, or else the one that its own flux rule makes of the shared field solve.</summary>
    /// <remarks>
    /// It may wait for a solver thread. The caller is on the same silo, and its lease bounds the wait.
    /// </remarks>
    [ResponseTimeout("1.00:00:00")]
    Task<RowResult> EvaluateAsync(Evaluation evaluation, CancellationToken cancellation);
}

[Immutable]
internal sealed record Evaluation(string SweepId, ContentHashes Content, PlannedRow Row, FieldSummary Fields);

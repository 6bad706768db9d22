using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>All that a sweep has produced so far, in any order. A configuration without a result has no row.</summary>
internal sealed record SweepResults(
    SweepPlan Plan,
    IReadOnlyCollection<ConfigurationResult> Results,
    IReadOnlyCollection<SolveTiming> Timings)
{
    /// <summary>The version that computed the results. A cluster keeps those of earlier releases too.</summary>
    public int NumericsVersion { get; init; } = Numerics.NumericsVersion.Current;
}

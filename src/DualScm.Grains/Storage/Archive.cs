using DualScm.Grains.Contracts;
using DualScm.Numerics;
using DualScm.Numerics.Method;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using Microsoft.Extensions.DependencyInjection;
using Orleans.Storage;

namespace DualScm.Grains.Storage;

/// <summary>
/// All records that are written once. Fields and outcomes are keyed by content and serve every sweep. They only save
/// work: a sweep's own pages hold all of its results.
/// </summary>
internal sealed class Archive(
    [FromKeyedServices(Archive.ResultStore)] IGrainStorage results,
    [FromKeyedServices(Archive.SweepStore)] IGrainStorage sweeps)
{
    /// <summary>The storage provider of fields, outcomes and packed plans. A full Redis refuses them.</summary>
    public const string ResultStore = "results";

    /// <summary>The storage provider of a sweep's state and pages. A full Redis still takes them.</summary>
    public const string SweepStore = "sweeps";

    public Shelf<StoredField> Fields { get; } = new(results, "field");

    /// <summary>Only the configuration grain with the same key adds to it.</summary>
    public Shelf<Outcome> Outcomes { get; } = new(results, "configuration");

    public StoredPlans Submissions { get; } = new(results, sweeps);

    public Shelf<ResultPage> Pages { get; } = new(sweeps, "page");
}

internal sealed record StoredField(FieldSummary Summary, SolveTiming Timing)
{
    /// <summary>The solve for a sweep that may know the datum and the domain by other names.</summary>
    public SolveResult ToResult(string key, SeriesKey series) => new(key, Timing.NamedAs(series));
}

/// <summary>
/// An entry in a sweep's log of results. The last one has the message of the rows that were cancelled.
/// </summary>
internal sealed record ResultPage(
    IReadOnlyList<RowResult> Rows, IReadOnlyList<SolveResult> Solves, string? ClosingMessage = null);

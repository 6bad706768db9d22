using System.Text.Json.Serialization;
using DualScm.Sweeps.Plans;
using Orleans.Concurrency;

namespace DualScm.Grains.Contracts;

/// <summary>One sweep, by its ID. It leases the work out. Every call is safe to repeat.</summary>
[Alias("sweep")]
internal interface ISweepGrain : IGrainWithStringKey
{
    /// <summary>Stores the whole plan, which must fit a message unless the caller is inside the silo.</summary>
    Task StartAsync(Submission submission);

    /// <summary>Starts a sweep whose pieces are stored. From then on it needs no client.</summary>
    Task StartPackedAsync(PackedSubmission submission);

    /// <summary>
    /// The status, or null if there is no such sweep. It waits up to <paramref name="wait"/> for the end.
    /// </summary>
    [AlwaysInterleave]
    Task<SweepStatus?> GetStatusAsync(TimeSpan wait);

    /// <summary>Ends the sweep with the rows that it has.</summary>
    Task CancelAsync();

    /// <summary>Forgets a sweep that has ended, and the stored results that no other sweep holds.</summary>
    Task DeleteAsync();

    Task<LeaseAnswer> LeaseAsync(LeaseRequest request);

    /// <summary>A job's heartbeat. False tells the worker to drop the job.</summary>
    [AlwaysInterleave]
    Task<bool> RenewAsync(Guid leaseId);

    /// <summary>Ends a lease whose rows the aggregator has taken, which answered with this tally.</summary>
    Task CompleteAsync(Guid leaseId, Tally tally);

    /// <summary>Takes back the job of a silo that stops in good order. It does not count as an attempt.</summary>
    Task ReleaseAsync(Guid leaseId);

    /// <summary>A <see cref="DatumDefinition"/>.</summary>
    Task<PlanPart> GetDatumAsync(string name);

    /// <summary>A <see cref="DomainDefinition"/>.</summary>
    Task<PlanPart> GetDomainAsync(string name, double omegaDegrees);

    Task<QuantitiesMessage> GetQuantitiesAsync();
}

/// <summary>A sweep as a client hands it in.</summary>
/// <param name="Plan">What to compute.</param>
/// <param name="NumericsVersion">Only silos of this version may compute it.</param>
/// <param name="FailFast">Whether the first failed row ends the sweep.</param>
/// <param name="Fingerprint">Equal for equal submissions, so that a client finds a running sweep again.</param>
[Immutable]
internal sealed record Submission(
    [property: JsonConverter(typeof(CompressedPlanConverter))] SweepPlan Plan,
    int NumericsVersion,
    bool FailFast,
    string Fingerprint);

[Immutable]
internal sealed record QuantitiesMessage(IReadOnlyList<QuantityDefinition> All);

internal enum SweepPhase
{
    Running,
    Finished,
    Cancelled,
}

/// <summary>How far a sweep has come.</summary>
[Immutable]
internal sealed record SweepStatus(string Id, string Name, DateTimeOffset Submitted, SweepPhase Phase, Tally Tally)
{
    /// <summary>The jobs that silos hold.</summary>
    public int Jobs { get; init; }

    /// <summary>The share of the work that is done, from 0 to 1. Rows differ too much in cost to be counted.</summary>
    public double Progress { get; init; }

    public double? SecondsLeft { get; init; }

    /// <summary>What holds the sweep up or, once it has ended, why its files were not written.</summary>
    public string? Problem { get; init; }

    /// <summary>What happened to the user's own files when the results were written.</summary>
    public IReadOnlyList<string> Notices { get; init; } = [];
}

using DualScm.Grains.Contracts;

namespace DualScm.Grains.Scheduling;

/// <summary>
/// All that a sweep rewrites while it runs. Its size follows the number of jobs in hand, not of rows.
/// </summary>
internal sealed record SweepState
{
    public string Name { get; init; } = "";

    public string Fingerprint { get; init; } = "";

    public int NumericsVersion { get; init; }

    public bool FailFast { get; init; }

    public DateTimeOffset Submitted { get; init; }

    public Tally Tally { get; init; } = new(0);

    public IReadOnlyList<Lease> Leases { get; init; } = [];

    /// <summary>
    /// How often a silo has gone silent while it held each row, for the rows to which that has happened.
    /// </summary>
    public IReadOnlyDictionary<int, int> Attempts { get; init; } = new Dictionary<int, int>();

    /// <summary>Null while the sweep runs.</summary>
    public Closing? Closing { get; init; }

    internal bool IsOver => Tally.Done == Tally.Total || (FailFast && Tally.Failed > 0);

    public static SweepState Of(Submission submission) => new()
    {
        Name = submission.Plan.Name,
        Fingerprint = submission.Fingerprint,
        NumericsVersion = submission.NumericsVersion,
        FailFast = submission.FailFast,
        Tally = new Tally(submission.Plan.Configurations.Count),
    };

    public static SweepState Of(PackedSubmission submission) => new()
    {
        Name = submission.Plan.Name,
        Fingerprint = submission.Fingerprint,
        NumericsVersion = submission.NumericsVersion,
        FailFast = submission.FailFast,
        Tally = new Tally(submission.Plan.Rows),
    };

    public Lease? FindLease(Guid id) => Leases.FirstOrDefault(lease => lease.Id == id);

    public IEnumerable<RowResult> FindHopeless() => Attempts
        .Where(row => row.Value >= Backlog.MaxAttempts)
        .Select(row => RowResult.Failed(
            row.Key, $"Its silo died or fell silent in each of {row.Value} attempts, as when memory runs out."));

    public SweepStatus ToStatus(string id, double progress, double? secondsLeft, string? problem) => Closing is null
        ? new(id, Name, Submitted, SweepPhase.Running, Tally)
        {
            Jobs = Leases.Count,
            Progress = progress,
            SecondsLeft = secondsLeft,
            Problem = problem,
        }
        : new(id, Name, Submitted, Tally.Done == Tally.Total ? SweepPhase.Finished : SweepPhase.Cancelled, Tally)
        {
            Progress = (double)Tally.Done / Math.Max(1, Tally.Total),
            Problem = Closing.Problem,
            Notices = Closing.Notices,
        };

    /// <summary>Forgets the leases and attempts of all other rows, which have their results.</summary>
    public SweepState WithOnly(OpenRows open) => this with
    {
        Tally = open.Tally,
        Leases = [.. Leases.Where(lease => lease.Rows.Any(open.Contains))],
        Attempts = Attempts.Where(row => open.Contains(row.Key)).ToDictionary(),
    };

    public SweepState Without(Lease lease) => this with { Leases = [.. Leases.Where(other => other.Id != lease.Id)] };

    public SweepState AfterCompleting(Lease lease) => Attempts.Count == 0
        ? Without(lease)
        : Without(lease) with { Attempts = Attempts.ExceptBy(lease.Rows, row => row.Key).ToDictionary() };

    public SweepState AfterLosing(Lease lease)
    {
        Dictionary<int, int> attempts = Attempts.ToDictionary();
        foreach (int row in lease.Rows)
        {
            attempts[row] = attempts.GetValueOrDefault(row) + 1;
        }

        return Without(lease) with { Attempts = attempts };
    }
}

/// <summary>A job in a worker's hands. It names rows, which mean the same to every release.</summary>
internal sealed record Lease(
    Guid Id,
    string Worker,
    int[] Rows,
    IReadOnlyList<string> Claims,
    int Threads,
    double Seconds,
    DateTimeOffset Granted)
{
    public static Lease Of(Job job, string worker, DateTimeOffset now) => new(
        job.LeaseId,
        worker,
        [.. job.Fields.SelectMany(field => field.Rows).Select(row => row.Index)],
        job.Claims,
        job.Threads,
        job.Seconds,
        now);
}

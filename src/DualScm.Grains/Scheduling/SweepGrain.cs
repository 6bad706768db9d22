using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Grains.Storage;
using Microsoft.Extensions.Logging;

namespace DualScm.Grains.Scheduling;

/// <summary>
/// Stores its leases before it grants them. The backlog is never stored: it is the rows that the aggregator lacks,
/// less those under lease, and is made again whenever that is in doubt.
/// </summary>
[GrainType("sweep")]
internal sealed partial class SweepGrain(
    [PersistentState("state", Archive.SweepStore)] IPersistentState<SweepState> stored,
    Archive archive,
    SiloSettings settings,
    Faults faults,
    DeadSilos dead,
    SweepMetrics metrics,
    TimeProvider time,
    ILogger<SweepGrain> logger) : Grain, ISweepGrain, IRemindable
{
    private static readonly TimeSpan ReviewPeriod = TimeSpan.FromSeconds(1);

    private readonly LeaseClock clock = new(time, settings.Timeouts.Failure);
    private readonly Staffing staffing = new(time, settings.Timeouts.Failure);
    private readonly Pace pace = new();
    private readonly Signal ended = new();
    private KeyedPlan? plan;
    private Backlog? backlog;
    private IGrainTimer? reviews;
    private (double Progress, double? SecondsLeft) forecast;

    private string Id => this.GetPrimaryKeyString();

    private SweepState State => stored.State;

    private bool IsRunning => stored.RecordExists && State.Closing is null;

    private IAggregatorGrain Aggregator => GrainFactory.GetGrain<IAggregatorGrain>(Id);

    private Announcer Announcer => field ??= new Announcer(this.GetGrainId(), ServiceProvider);

    public override Task OnActivateAsync(CancellationToken cancellationToken)
    {
        StartReviews();
        return Task.CompletedTask;
    }

    public Task StartAsync(Submission submission) =>
        StartAsync(SweepState.Of(submission), () => archive.Submissions.AddAsync(Id, submission));

    public Task StartPackedAsync(PackedSubmission submission) =>
        StartAsync(SweepState.Of(submission), () => archive.Submissions.AddAsync(Id, submission));

    public Task ReceiveReminder(string reminderName, TickStatus status) =>
        Announcer.AnnounceAsync(stored.RecordExists ? State : null);

    public async Task<SweepStatus?> GetStatusAsync(TimeSpan wait)
    {
        if (IsRunning)
        {
            await ended.WaitAsync(wait, CancellationToken.None);
        }

        if (!stored.RecordExists)
        {
            return null;
        }

        forecast = backlog is null ? forecast : pace.Forecast(backlog.Seconds, State.Leases, time.GetUtcNow());
        return State.ToStatus(Id, forecast.Progress, forecast.SecondsLeft, staffing.Problem);
    }

    public Task CancelAsync() => IsRunning ? CloseAsync("The sweep was cancelled.") : Task.CompletedTask;

    public async Task DeleteAsync()
    {
        if (IsRunning)
        {
            throw new InvalidOperationException($"Sweep {Id} is still running.");
        }

        CatalogEntry[] entries = await GrainFactory.Catalog().ListAsync();
        await Aggregator.DeleteAsync([.. entries.Select(entry => entry.Id).Where(id => id != Id)]);
        await GrainFactory.Pieces().ReleaseAsync(Id);
        await GrainFactory.Catalog().RemoveAsync(Id);
        await stored.ClearStateAsync();
    }

    public async Task<LeaseAnswer> LeaseAsync(LeaseRequest request)
    {
        WorkerStatus worker = request.Worker;
        if (!IsRunning || worker.NumericsVersion != State.NumericsVersion || await SettleAsync() is not { } waiting)
        {
            return new LeaseAnswer(Ended: !IsRunning);
        }

        HashSet<string> claims = [.. request.Claims, .. State.Leases.SelectMany(lease => lease.Claims)];
        if (waiting.Take(Id, worker, request.ClusterThreads, claims) is not { } job)
        {
            return new LeaseAnswer(
                NeedsRoom: State.Leases.All(lease => lease.Worker != worker.Id) && waiting.WouldFit(worker, claims));
        }

        await SaveAsync(State with { Leases = [.. State.Leases, Lease.Of(job, worker.Id, time.GetUtcNow())] });
        return new LeaseAnswer(job);
    }

    public Task<bool> RenewAsync(Guid leaseId)
    {
        clock.Renew(leaseId);
        return Task.FromResult(State.FindLease(leaseId) is not null);
    }

    // Not stored at once: a new activation learns the same from the aggregator.
    public async Task CompleteAsync(Guid leaseId, Tally tally)
    {
        if (!IsRunning)
        {
            return;
        }

        stored.State = State with { Tally = tally.Done > State.Tally.Done ? tally : State.Tally };
        Lease? lease = State.FindLease(leaseId);
        if (lease is not null)
        {
            stored.State = State.AfterCompleting(lease);
            pace.Record(lease, time.GetUtcNow());
            backlog?.MarkSolved(lease.Claims);
        }

        if (await SettleAsync() is not null && lease?.Claims.Count > 0)
        {
            await Announcer.WakeWorkersAsync();
        }
    }

    public async Task ReleaseAsync(Guid leaseId)
    {
        if (State.FindLease(leaseId) is { } lease)
        {
            await SaveAsync(State.Without(lease));
            backlog?.Add(lease.Rows, State.Attempts);
            await Announcer.WakeWorkersAsync();
        }
    }

    public async Task<PlanPart> GetDatumAsync(string name) =>
        archive.Submissions.Refer((await LoadPlanAsync()).Plan.Data[name]);

    private async Task StartAsync(SweepState first, Func<Task> storePlan)
    {
        if (!stored.RecordExists)
        {
            await Announcer.StartRemindingAsync();
            await storePlan();
            await SaveAsync(first with { Submitted = time.GetUtcNow() });
            LogStarted(Id, State.Tally.Total);
            StartReviews();
        }

        // The first review wakes the workers. Until it has made the backlog, their requests would only queue here.
        await Announcer.ListAsync(State);
    }

    public async Task<PlanPart> GetDomainAsync(string name, double omegaDegrees) =>
        archive.Submissions.Refer((await LoadPlanAsync()).Plan.Domains
            .First(domain => domain.Key.Name == name && domain.Key.OmegaDegrees == omegaDegrees));

    public async Task<QuantitiesMessage> GetQuantitiesAsync() => new((await LoadPlanAsync()).Plan.Quantities);

    private void StartReviews() => reviews = IsRunning
        ? this.RegisterGrainTimer(
            () => faults.TryAsync(ReviewAsync), new(TimeSpan.Zero, ReviewPeriod) { KeepAlive = true })
        : null;

    private async Task ReviewAsync()
    {
        WorkerStatus[] workers = await GrainFactory.Dispatcher().ListWorkersAsync();
        foreach (Lease lease in clock.FindExpired(State.Leases, dead))
        {
            // The aggregator may have its rows after all. If its silo lives, a message was lost: that is no attempt.
            backlog = null;
            bool siloLives = workers.Any(worker => worker.Id == lease.Worker) && !dead.Contains(lease.Worker);
            await SaveAsync(siloLives ? State.Without(lease) : State.AfterLosing(lease));
            metrics.ExpiredLeases.Add(1);
            LogExpired(Id, lease.Worker);
        }

        if (await SettleAsync() is not { } waiting)
        {
            return;
        }

        staffing.Review(workers, State.NumericsVersion, waiting.LargestBytes);
        if (staffing.GiveUpAbove is { } most)
        {
            backlog = null;
            await FailAsync(waiting.TakeLargerThan(most)
                .Select(row => RowResult.Failed(row.Row, Staffing.TooLarge(row.Bytes, most))));
            await SettleAsync();
        }
    }

    /// <summary>Closes the sweep if it is over, and else gives the backlog.</summary>
    private async Task<Backlog?> SettleAsync()
    {
        if (IsRunning && !State.IsOver && (backlog is null || (backlog.IsEmpty && State.Leases.Count == 0)))
        {
            await RebuildBacklogAsync();
        }

        if (IsRunning && State.IsOver)
        {
            await CloseAsync("An earlier failure stopped the sweep (--fail-fast).");
        }

        return backlog;
    }

    private async Task RebuildBacklogAsync()
    {
        KeyedPlan keyed = await LoadPlanAsync();
        await FailAsync(State.FindHopeless());
        OpenRows open = await Aggregator.GetOpenRowsAsync();
        SweepState state = stored.State = State.WithOnly(open);
        if (open.Rows.Length == 0 && !State.IsOver)
        {
            // The aggregator was closed, but the crash came before this state was stored.
            await CancelAsync();
            return;
        }

        (backlog, pace.TotalSeconds) = await Task.Run(() =>
        {
            var rebuilt = new Backlog(keyed);
            HashSet<int> waiting = [.. open.Rows.Except(state.Leases.SelectMany(lease => lease.Rows))];
            rebuilt.Add(waiting, state.Attempts);
            IEnumerable<int> others = Enumerable.Range(0, state.Tally.Total).Where(row => !waiting.Contains(row));
            return (rebuilt, pace.TotalSeconds ?? rebuilt.Seconds + rebuilt.SecondsOf(others));
        });
        await Announcer.WakeWorkersAsync();
    }

    private async Task<KeyedPlan> LoadPlanAsync() => plan ??= await archive.Submissions.FindAsync(Id) is { } found
        ? await Task.Run(() => new KeyedPlan(found.Plan))
        : throw new InvalidOperationException($"There is no sweep {Id}.");

    private async Task FailAsync(IEnumerable<RowResult> failures)
    {
        foreach (RowResult[] rows in failures.Chunk(Backlog.MaxBatchRows))
        {
            await Aggregator.AddAsync(new ResultBatch(State.NumericsVersion, rows, []));
        }
    }

    private async Task CloseAsync(string message)
    {
        Closing closing = await Aggregator.CloseAsync(message);
        await SaveAsync(State.WithOnly(new OpenRows([], closing.Tally)) with { Closing = closing });
        (plan, backlog) = (null, null);
        reviews?.Dispose();
        ended.Raise();
        LogEnded(Id, closing.Tally.Ok, closing.Tally.Failed, closing.Problem ?? "Its files are written.");
        await Announcer.AnnounceAsync(State);
    }

    private async Task SaveAsync(SweepState next)
    {
        try
        {
            await stored.SaveAsync(next, this);
        }
        catch
        {
            // The backlog may lack the rows of a lease that was not granted.
            backlog = null;
            throw;
        }
    }

    [LoggerMessage(LogLevel.Information, "Started sweep {SweepId} with {Rows} rows")]
    private partial void LogStarted(string sweepId, int rows);

    [LoggerMessage(LogLevel.Warning, "A lease of sweep {SweepId} expired on silo {Silo}")]
    private partial void LogExpired(string sweepId, string silo);

    [LoggerMessage(LogLevel.Information, "Sweep {SweepId} ended with {Ok} rows ok and {Failed} failed. {Files}")]
    private partial void LogEnded(string sweepId, int ok, int failed, string files);
}

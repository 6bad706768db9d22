using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using Microsoft.Extensions.Hosting;
using Orleans.Concurrency;

namespace DualScm.Grains.Scheduling;

/// <summary>
/// Gives each free thread to the running sweep that has had the least work so far. It stores nothing: the catalog and
/// one round of heartbeats tell a new activation all that it needs.
/// </summary>
[GrainType("dispatcher")]
[Reentrant]
internal sealed class DispatcherGrain(
    SiloSettings settings, Faults faults, DeadSilos dead, TimeProvider time, IHostApplicationLifetime lifetime)
    : Grain, IDispatcherGrain
{
    private readonly Dictionary<string, Share> sweeps = [];
    private readonly Dictionary<string, Heartbeat> heartbeats = [];
    private readonly Signal woken = new();
    private Guid currentEpoch = Guid.NewGuid();

    public override async Task OnActivateAsync(CancellationToken cancellationToken)
    {
        foreach (CatalogEntry entry in await GrainFactory.Catalog().ListAsync())
        {
            if (entry.Running)
            {
                sweeps[entry.Id] = new Share(entry.Id);
            }
        }
    }

    public async Task<Assignment> RequestAsync(WorkerStatus worker)
    {
        Guid epoch = currentEpoch;
        heartbeats[worker.Id] = new Heartbeat(worker, time.GetTimestamp());
        if (worker.FreeThreads == 0)
        {
            return new Assignment(null, epoch);
        }

        WorkerStatus[] peers = [.. LiveWorkers().Where(peer => peer.NumericsVersion == worker.NumericsVersion)];
        var request = new LeaseRequest(
            worker, peers.Sum(peer => peer.Threads), [.. peers.SelectMany(peer => peer.Claims)]);
        foreach (Share share in sweeps.Values.OrderBy(share => share.Seconds).ToList())
        {
            // A sweep that cannot answer must not hold up the others.
            var answer = new LeaseAnswer();
            ISweepGrain sweep = GrainFactory.GetGrain<ISweepGrain>(share.Id);
            await faults.TryAsync(async () => answer = await sweep.LeaseAsync(request));
            if (answer.Ended)
            {
                sweeps.Remove(share.Id);
            }
            else if (answer.Job is { } job)
            {
                Charge(share, job);
                return new Assignment(job, epoch);
            }
            else if (answer.NeedsRoom)
            {
                break;
            }
        }

        return new Assignment(null, epoch);
    }

    public Task WaitForWorkAsync(Guid epoch) => epoch == currentEpoch
        ? woken.WaitAsync(settings.Timeouts.Heartbeat, lifetime.ApplicationStopping)
        : Task.CompletedTask;

    public Task WakeAsync(string sweepId)
    {
        double least = sweeps.Values.Min(share => (double?)share.Seconds) ?? 0;
        sweeps.TryAdd(sweepId, new Share(sweepId) { Seconds = least });
        WakeWorkers();
        return Task.CompletedTask;
    }

    public Task LeaveAsync(string workerId)
    {
        heartbeats.Remove(workerId);
        WakeWorkers();
        return Task.CompletedTask;
    }

    public Task<WorkerStatus[]> ListWorkersAsync() => Task.FromResult(LiveWorkers());

    private void WakeWorkers()
    {
        currentEpoch = Guid.NewGuid();
        woken.Raise();
    }

    // A sweep that was passed over had no work to give, and saves up no credit for that time.
    private void Charge(Share served, Job job)
    {
        foreach (Share share in sweeps.Values)
        {
            share.Seconds = Math.Max(share.Seconds, served.Seconds);
        }

        served.Seconds += job.Seconds;
    }

    private WorkerStatus[] LiveWorkers()
    {
        foreach ((string id, Heartbeat heartbeat) in heartbeats)
        {
            if (time.GetElapsedTime(heartbeat.At) > settings.Timeouts.Failure || dead.Contains(id))
            {
                heartbeats.Remove(id);
            }
        }

        return [.. heartbeats.Values.Select(heartbeat => heartbeat.Worker)];
    }

    private sealed record Heartbeat(WorkerStatus Worker, long At);

    private sealed class Share(string id)
    {
        public string Id => id;

        /// <summary>The predicted time of all jobs that the sweep has been given.</summary>
        public double Seconds { get; set; }
    }
}

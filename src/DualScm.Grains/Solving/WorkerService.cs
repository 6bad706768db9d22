using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Numerics;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace DualScm.Grains.Solving;

/// <summary>
/// Asks for work whenever the silo has room, and keeps the leases alive. Jobs live here and not in an activation,
/// since Orleans may deactivate a grain at any time.
/// </summary>
internal sealed partial class WorkerService(
    IGrainFactory grains,
    JobRunner runner,
    WorkerLoad load,
    Faults faults,
    SiloSettings settings,
    ILogger<WorkerService> logger) : BackgroundService
{
    // A silo that stops does not wait longer than this for an answer. Its leases then expire by themselves.
    private static readonly TimeSpan GoodbyePatience = TimeSpan.FromSeconds(2);

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        WorkerStatus idle = load.Describe();
        LogReady(idle.Name, idle.Threads, idle.Bytes >> 20);
        IDispatcherGrain dispatcher = grains.Dispatcher();
        List<Task> jobs = [];
        (Guid Epoch, Task Wait) news = (Guid.Empty, Task.CompletedTask);
        try
        {
            while (true)
            {
                Task jobEnded = load.JobEnded.Next;
                (Job? job, Guid epoch) = await faults
                    .OutlastAsync(() => dispatcher.RequestAsync(load.Describe()), stoppingToken)
                    .WaitAsync(stoppingToken);
                if (job is not null)
                {
                    load.Add(job);
                    jobs.RemoveAll(task => task.IsCompleted);
                    jobs.Add(Task.Run(() => HoldAsync(job, stoppingToken), CancellationToken.None));
                    continue;
                }

                // A full silo has no use for news of work: it only keeps up its heartbeat.
                if (load.Describe().FreeThreads == 0)
                {
                    await jobEnded.WaitAsync(settings.Timeouts.Heartbeat, stoppingToken)
                        .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
                    stoppingToken.ThrowIfCancellationRequested();
                    continue;
                }

                if (news.Epoch != epoch || news.Wait.IsCompleted)
                {
                    news = (epoch, faults.TryAsync(() => dispatcher.WaitForWorkAsync(epoch)));
                }

                await Task.WhenAny(jobEnded, news.Wait).WaitAsync(stoppingToken);
            }
        }
        catch (OperationCanceledException) when (stoppingToken.IsCancellationRequested)
        {
            await Task.WhenAll(jobs);
            await SayGoodbyeAsync(() => dispatcher.LeaveAsync(idle.Id));
        }
    }

    private async Task HoldAsync(Job job, CancellationToken stopping)
    {
        ISweepGrain sweep = grains.GetGrain<ISweepGrain>(job.SweepId);
        IAggregatorGrain aggregator = grains.GetGrain<IAggregatorGrain>(job.SweepId);
        using var held = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        Task renewing = RenewAsync(sweep, job, held);
        int rows = 0;
        try
        {
            ResultBatch batch = await ComputeAsync(job, held.Token);
            Tally tally = await faults.OutlastAsync(() => aggregator.AddAsync(batch), held.Token).WaitAsync(held.Token);
            rows = batch.Rows.Count;
            LogFinished(job.SweepId, rows);
            await faults.OutlastAsync(() => sweep.CompleteAsync(job.LeaseId, tally), held.Token).WaitAsync(held.Token);
        }
        catch (OperationCanceledException) when (held.IsCancellationRequested)
        {
            if (rows == 0)
            {
                LogDropped(job.SweepId);
            }

            if (stopping.IsCancellationRequested)
            {
                await SayGoodbyeAsync(() => sweep.ReleaseAsync(job.LeaseId));
            }
        }
        finally
        {
            load.Remove(job, rows);
            await held.CancelAsync();
            await renewing.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    // Faults of storage and of the network never end a job, so what does would end it on any silo.
    private async Task<ResultBatch> ComputeAsync(Job job, CancellationToken cancellation)
    {
        try
        {
            return await runner.RunAsync(job, cancellation);
        }
        catch (Exception error)
        {
            cancellation.ThrowIfCancellationRequested();
            string cause = new RowFailedException(error).Message;
            return new ResultBatch(
                NumericsVersion.Current,
                [.. job.Fields.SelectMany(field => field.Rows).Select(row => RowResult.Failed(row.Index, cause))],
                []);
        }
    }

    private Task SayGoodbyeAsync(Func<Task> call) => faults.TryAsync(() => call().WaitAsync(GoodbyePatience));

    // Only the sweep's own "no" stops a job: while it cannot be reached, nobody else is given the work.
    private async Task RenewAsync(ISweepGrain sweep, Job job, CancellationTokenSource held)
    {
        CancellationToken ended = held.Token;
        do
        {
            await Task.Delay(Timeouts.Renewal, ended);
        }
        while (await faults.OutlastAsync(() => sweep.RenewAsync(job.LeaseId), ended).WaitAsync(ended));

        await held.CancelAsync();
    }

    [LoggerMessage(LogLevel.Information, "Silo {Silo} takes work for {Threads} threads and {Mebibytes} MiB")]
    private partial void LogReady(string silo, int threads, long mebibytes);

    [LoggerMessage(LogLevel.Information, "Finished a job of sweep {SweepId} with {Rows} rows")]
    private partial void LogFinished(string sweepId, int rows);

    [LoggerMessage(LogLevel.Information, "Dropped a job of sweep {SweepId}")]
    private partial void LogDropped(string sweepId);
}

using System.Diagnostics;
using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Grains.Solving;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace DualScm.Silo;

/// <summary>
/// Stops the silo once no sweep has run for a while. A silo without a job stays while one runs, since it may have to
/// take over from another.
/// </summary>
internal sealed partial class IdleExit(
    TimeSpan limit,
    IGrainFactory grains,
    WorkerLoad load,
    Faults faults,
    IHostApplicationLifetime lifetime,
    ILogger<IdleExit> logger) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Timeouts.Renewal);
        var idle = Stopwatch.StartNew();
        long rows = 0;
        while (idle.Elapsed < limit && await timer.WaitForNextTickAsync(stoppingToken))
        {
            // A cluster that cannot say what runs has no work to give either.
            CatalogEntry[] sweeps = [];
            await faults.TryAsync(async () => sweeps = await grains.Catalog().ListAsync()).WaitAsync(stoppingToken);
            WorkerStatus worker = load.Describe();
            if (sweeps.Any(sweep => sweep.Running) || worker.FreeThreads < worker.Threads || worker.RowsDone > rows)
            {
                rows = worker.RowsDone;
                idle.Restart();
            }
        }

        LogIdle(limit.TotalSeconds);
        lifetime.StopApplication();
    }

    [LoggerMessage(LogLevel.Information, "No sweep has run for {Seconds} s, so the silo stops")]
    private partial void LogIdle(double seconds);
}

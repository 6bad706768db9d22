using System.Diagnostics;
using DualScm.Grains.Runtime;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Numerics.Method;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using Microsoft.Extensions.Logging;

namespace DualScm.Grains.Solving;

/// <summary>Runs, times and stores field solves.</summary>
internal sealed partial class FieldSolver(
    Archive archive,
    SolverThreads threads,
    SolverMemory memory,
    SiloSettings settings,
    SweepMetrics metrics,
    ILogger<FieldSolver> logger)
{
    public Task<StoredField?> FindAsync(string key) => archive.Fields.FindAsync(key);

    /// <summary>It throws a <see cref="RowFailedException"/> if the solve gives no result.</summary>
    public Task<StoredField> SolveAsync(
        string key, Problem problem, SeriesKey series, int threadCount, CancellationToken cancellation)
    {
        return threads.RunAsync(Solve, cancellation);

        StoredField Solve()
        {
            LogSolving(key, series.OmegaDegrees, problem.Level, threadCount);
            long start = Stopwatch.GetTimestamp();
            SolveEvents.OnStarting(problem.Level, cancellation);
            FieldSummary summary = memory.Solve(problem, series.ToRule(), threadCount, cancellation);
            double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
            metrics.Solves.Add(1);
            metrics.SolveSeconds.Record(seconds);
            return new StoredField(summary, new SolveTiming(
                series.OmegaDegrees,
                series.Datum,
                problem.Regularization,
                problem.Level,
                summary.Nodes,
                summary.Iterations,
                seconds,
                Cost.FieldBytes(problem),
                threadCount,
                settings.Name,
                DateTimeOffset.UtcNow).NamedAs(series));
        }
    }

    public async Task StoreAsync(string key, StoredField field)
    {
        await archive.Fields.TryAddAsync(key, field);
        LogStored(key, field.Timing.Seconds);
    }

    [LoggerMessage(LogLevel.Debug, "Solving field {Field}: omega {OmegaDegrees}, level {Level}, {Threads} threads")]
    private partial void LogSolving(string field, double omegaDegrees, int level, int threads);

    [LoggerMessage(LogLevel.Debug, "Stored field {Field}, solved in {Seconds:0.000} s")]
    private partial void LogStored(string field, double seconds);
}

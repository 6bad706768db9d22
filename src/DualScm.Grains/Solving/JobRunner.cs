using System.Diagnostics;
using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using Microsoft.Extensions.Logging;

namespace DualScm.Grains.Solving;

/// <summary>Computes a job's rows. Each call is retried on its own, so that no fault wastes a finished solve.</summary>
internal sealed partial class JobRunner(
    IGrainFactory grains,
    Archive archive,
    CompiledData data,
    SolverThreads threads,
    Faults faults,
    SiloSettings settings,
    SweepMetrics metrics,
    ILogger<JobRunner> logger)
{
    public async Task<ResultBatch> RunAsync(Job job, CancellationToken cancellation)
    {
        // The job has room for one solve at a time. Storage and corrections go on beside it.
        using var room = new SemaphoreSlim(1);
        FieldResults[] fields =
            await Task.WhenAll(job.Fields.Select(field => RunFieldAsync(job, field, room, cancellation)));
        RowResult[] rows = [.. fields.SelectMany(field => field.Rows)];
        metrics.Rows.Add(rows.Length);
        metrics.FailedRows.Add(rows.Count(row => row.Outcome is null));
        return new ResultBatch(
            NumericsVersion.Current, rows, [.. fields.Select(field => field.Solve).OfType<SolveResult>()]);
    }

    private async Task<FieldResults> RunFieldAsync(
        Job job, FieldRows field, SemaphoreSlim room, CancellationToken cancellation)
    {
        Configuration first = field.Rows[0].Configuration;
        string key = Keys.Field(first, field.DatumHash);
        StoredField? stored = await faults.OutlastAsync(() => archive.Fields.FindAsync(key), cancellation);
        if (stored is null)
        {
            Problem problem = await faults.OutlastAsync(
                () => data.GetProblemAsync(job.SweepId, first, field.DatumHash), cancellation);
            await room.WaitAsync(cancellation);
            try
            {
                stored = await threads.RunAsync(
                    () => Solve(key, problem, first.Series.Datum, job.Threads, cancellation), cancellation);
            }
            catch (RowFailedException failure)
            {
                return new FieldResults([.. field.Rows.Select(row => RowResult.Failed(row.Index, failure.Message))], null);
            }
            finally
            {
                room.Release();
            }

            await faults.OutlastAsync(() => archive.Fields.TryAddAsync(key, stored), cancellation);
            LogStored(key, stored.Timing.Seconds);
        }

        RowResult[] rows = await Task.WhenAll(field.Rows.Select(row =>
            EvaluateAsync(new Evaluation(job.SweepId, field.DatumHash, row, stored.Summary), cancellation)));
        return new FieldResults(rows, stored.ToResult(key, first.Series.Datum));
    }

    private Task<RowResult> EvaluateAsync(Evaluation evaluation, CancellationToken cancellation)
    {
        string key = Keys.Configuration(evaluation.Row.Configuration, evaluation.DatumHash);
        IConfigurationGrain configuration = grains.GetGrain<IConfigurationGrain>(key);
        return faults.OutlastAsync(() => configuration.EvaluateAsync(evaluation, cancellation), cancellation);
    }

    private StoredField Solve(string key, Problem problem, string datum, int threadCount, CancellationToken cancellation)
    {
        LogSolving(key, problem.Sector.Degrees, problem.Level, threadCount);
        long start = Stopwatch.GetTimestamp();
        FieldSummary summary =
            DualSingularComplement.SolveFields(problem, new SolverOptions { Threads = threadCount }, cancellation);
        double seconds = Stopwatch.GetElapsedTime(start).TotalSeconds;
        metrics.Solves.Add(1);
        metrics.SolveSeconds.Record(seconds);
        return new StoredField(summary, new SolveTiming(
            problem.Sector.Degrees,
            datum,
            problem.Regularization,
            problem.Level,
            summary.Nodes,
            summary.Iterations,
            seconds,
            Cost.FieldBytes(problem),
            threadCount,
            settings.Name,
            DateTimeOffset.UtcNow));
    }

    [LoggerMessage(LogLevel.Debug, "Solving field {Field}: omega {OmegaDegrees}, level {Level}, {Threads} threads")]
    private partial void LogSolving(string field, double omegaDegrees, int level, int threads);

    [LoggerMessage(LogLevel.Debug, "Stored field {Field}, solved in {Seconds:0.000} s")]
    private partial void LogStored(string field, double seconds);

    private sealed record FieldResults(RowResult[] Rows, SolveResult? Solve);
}

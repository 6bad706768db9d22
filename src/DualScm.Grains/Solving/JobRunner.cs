using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Solving;

/// <summary>Computes a job's rows. Each call is retried on its own, so that no fault wastes a finished solve.</summary>
internal sealed class JobRunner(
    IGrainFactory grains, FieldSolver solver, CompiledData data, Faults faults, SweepMetrics metrics)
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
        string key = Keys.Field(first, field.Content);
        StoredField? stored = await faults.OutlastAsync(() => solver.FindAsync(key), cancellation);
        if (stored is null)
        {
            Problem problem = await faults.OutlastAsync(
                () => data.GetProblemAsync(job.SweepId, first, field.Content), cancellation);
            await room.WaitAsync(cancellation);
            try
            {
                stored = await solver.SolveAsync(key, problem, first.Series, job.Threads, cancellation);
            }
            catch (RowFailedException failure)
            {
                return new FieldResults(
                    [.. field.Rows.Select(row => RowResult.Failed(row.Index, failure.Message))], null);
            }
            finally
            {
                room.Release();
            }

            await faults.OutlastAsync(() => solver.StoreAsync(key, stored), cancellation);
        }

        RowResult[] rows = await Task.WhenAll(field.Rows.Select(row =>
            EvaluateAsync(new Evaluation(job.SweepId, field.Content, row, stored.Summary), cancellation)));
        return new FieldResults(rows, stored.ToResult(key, first.Series));
    }

    private Task<RowResult> EvaluateAsync(Evaluation evaluation, CancellationToken cancellation)
    {
        string key = Keys.Configuration(evaluation.Row.Configuration, evaluation.Content);
        IConfigurationGrain configuration = grains.GetGrain<IConfigurationGrain>(key);
        return faults.OutlastAsync(() => configuration.EvaluateAsync(evaluation, cancellation), cancellation);
    }

    private sealed record FieldResults(RowResult[] Rows, SolveResult? Solve);
}

using System.Globalization;
using DualScm.Grains.Contracts;
using DualScm.Grains.Storage;
using DualScm.Reports.Formats;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Grains.Aggregation;

/// <summary>
/// A sweep's results as numbered pages, each written once. Two activations that append at the same time both see every
/// page, and a row counts the first time that it appears.
/// </summary>
internal sealed class ResultLog(Shelf<ResultPage> pages, string sweepId, SweepPlan plan)
{
    private readonly RowResult?[] rows = new RowResult?[plan.Configurations.Count];
    private readonly Dictionary<string, SolveTiming> solves = [];
    private string? closingMessage;

    public int PageCount { get; private set; }

    public Tally Tally { get; private set; } = new(plan.Configurations.Count);

    public bool IsClosed => closingMessage is not null;

    public int[] OpenRows => IsClosed ? [] : [.. Enumerable.Range(0, rows.Length).Where(row => rows[row] is null)];

    public static string PageKey(string sweepId, int page) =>
        string.Create(CultureInfo.InvariantCulture, $"{sweepId}.{page}");

    public static async IAsyncEnumerable<ResultPage> ReadAsync(Shelf<ResultPage> pages, string sweepId, int first = 0)
    {
        for (int number = first; await pages.FindAsync(PageKey(sweepId, number)) is { } page; number++)
        {
            yield return page;
        }
    }

    public async Task CatchUpAsync()
    {
        await foreach (ResultPage page in ReadAsync(pages, sweepId, PageCount))
        {
            Apply(page);
        }
    }

    public async Task AppendAsync(ResultPage page)
    {
        while (!IsClosed && HasNews(page))
        {
            if (await pages.TryAddAsync(PageKey(sweepId, PageCount), page))
            {
                Apply(page);
            }
            else
            {
                await CatchUpAsync();
            }
        }
    }

    /// <summary>The rows so far. Once the log is closed, those without a result are there as cancelled.</summary>
    public SweepResults ToResults()
    {
        List<ConfigurationResult> results = new(rows.Length);
        foreach ((RowResult? row, Configuration configuration) in rows.Zip(plan.Configurations))
        {
            if (row is not null)
            {
                ResultStatus status = row.Outcome is null ? ResultStatus.Failed : ResultStatus.Ok;
                results.Add(new ConfigurationResult(configuration, status, row.Outcome, row.Failure));
            }
            else if (IsClosed)
            {
                results.Add(new ConfigurationResult(configuration, ResultStatus.Cancelled, null, closingMessage));
            }
        }

        return new SweepResults(plan, results, [.. solves.Values]);
    }

    private bool HasNews(ResultPage page) =>
        page.ClosingMessage is not null || page.Rows.Any(result => rows[result.Row] is null);

    private void Apply(ResultPage page)
    {
        (int total, int ok, int failed, int reused) = Tally;
        foreach (RowResult result in page.Rows.Where(result => rows[result.Row] is null))
        {
            rows[result.Row] = result;
            ok += result.Outcome is null ? 0 : 1;
            failed += result.Outcome is null ? 1 : 0;
            reused += result.Reused ? 1 : 0;
        }

        foreach (SolveResult solve in page.Solves)
        {
            solves.TryAdd(solve.Key, solve.Timing);
        }

        Tally = new Tally(total, ok, failed, reused);
        closingMessage = page.ClosingMessage;
        PageCount++;
    }
}

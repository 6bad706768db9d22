using DualScm.Grains.Contracts;
using DualScm.Grains.Storage;

namespace DualScm.Grains.Aggregation;

/// <summary>A sweep's dealings with the results that all sweeps share.</summary>
internal sealed class StoredResults(Archive archive)
{
    // Enough requests at a time to hide the latency of Redis.
    private const int Pipeline = 512;

    // Corners and quantities make rows long, and a page is one value in Redis.
    private const int ValuesPerPage = 20_000;

    /// <summary>
    /// Pages of the plan's rows that are computed already. A new field costs one read, whatever its rows.
    /// </summary>
    public async IAsyncEnumerable<ResultPage> FindAsync(KeyedPlan plan)
    {
        int corners = plan.Plan.Domains.Select(domain => domain.Key.Corners).DefaultIfEmpty().Max();
        int pageRows = Math.Clamp(ValuesPerPage / (1 + corners + plan.Plan.Quantities.Count), 1, Pipeline);
        foreach (int[][] fields in plan.ByField(Enumerable.Range(0, plan.Plan.Configurations.Count)).Chunk(Pipeline))
        {
            SolveResult?[] solves = await Task.WhenAll(fields.Select(rows => FindSolveAsync(plan, rows[0])));
            IEnumerable<Candidate> candidates = fields.SelectMany((rows, field) =>
                solves[field] is { } solve ? rows.Select(row => new Candidate(row, solve)) : []);
            foreach (Candidate[] page in candidates.Chunk(pageRows))
            {
                RowResult[] rows = await Task.WhenAll(page.Select(candidate => FindRowAsync(plan, candidate.Row)));
                yield return new ResultPage(
                    [.. rows.Where(row => row.Outcome is not null)],
                    [.. page.Select(candidate => candidate.Solve).Distinct()]);
            }
        }
    }

    /// <summary>Removes a sweep's pages, and before them the results that none of the others holds.</summary>
    public async Task RemoveAsync(string sweepId, IEnumerable<string> otherSweeps)
    {
        List<ResultPage> pages = await ResultLog.ReadAsync(archive.Pages, sweepId).ToListAsync();
        HashSet<string> outcomes = [.. pages.SelectMany(OutcomeKeys)];
        HashSet<string> fields = [.. pages.SelectMany(FieldKeys)];
        foreach (string other in otherSweeps)
        {
            await foreach (ResultPage page in ResultLog.ReadAsync(archive.Pages, other))
            {
                outcomes.ExceptWith(OutcomeKeys(page));
                fields.ExceptWith(FieldKeys(page));
            }
        }

        await RemoveAllAsync(archive.Outcomes, outcomes);
        await RemoveAllAsync(archive.Fields, fields);

        // Last page first, so that a second try finds what the first has left.
        for (int page = pages.Count - 1; page >= 0; page--)
        {
            await archive.Pages.RemoveAsync(ResultLog.PageKey(sweepId, page));
        }
    }

    private static IEnumerable<string> OutcomeKeys(ResultPage page) =>
        page.Rows.Select(row => row.Key).OfType<string>();

    private static IEnumerable<string> FieldKeys(ResultPage page) => page.Solves.Select(solve => solve.Key);

    private static async Task RemoveAllAsync<T>(Shelf<T> shelf, IEnumerable<string> keys)
        where T : class
    {
        foreach (string[] some in keys.Chunk(Pipeline))
        {
            await Task.WhenAll(some.Select(shelf.RemoveAsync));
        }
    }

    private async Task<SolveResult?> FindSolveAsync(KeyedPlan plan, int row)
    {
        string key = plan.FieldKey(row);
        return (await archive.Fields.FindAsync(key))?.ToResult(key, plan[row].Series);
    }

    private async Task<RowResult> FindRowAsync(KeyedPlan plan, int row)
    {
        string key = plan.ConfigurationKey(row);
        return new RowResult(row, key, await archive.Outcomes.FindAsync(key), Reused: true);
    }

    private sealed record Candidate(int Row, SolveResult Solve);
}

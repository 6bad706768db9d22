using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Storage;

/// <summary>A plan's rows, by index, with the keys under which their results are stored.</summary>
internal sealed class KeyedPlan(SweepPlan plan)
{
    private readonly Dictionary<string, string> data =
        plan.Data.ToDictionary(datum => datum.Key, datum => datum.Value.ComputeHash());

    private readonly Dictionary<DomainKey, string> domains =
        plan.Domains.ToDictionary(domain => domain.Key, domain => domain.ComputeHash());

    private readonly string? quantities = QuantityDefinition.ComputeHash(plan.Quantities);

    public SweepPlan Plan => plan;

    // Listing and fetching a sweep never compile it, so they work whatever release wrote its formulas.
    private CompiledPlan Compiled => field ??= new CompiledPlan(plan);

    public Configuration this[int row] => plan.Configurations[row];

    public ContentHashes ContentOf(int row)
    {
        SeriesKey series = this[row].Series;
        return new(data[series.Datum], series.Polygon is null ? null : domains[series.Domain], quantities);
    }

    public Problem ProblemOf(int row) => Compiled.ProblemOf(this[row]);

    public double CorrectionSeconds(int row) => Compiled.CorrectionSeconds(this[row]);

    public string FieldKey(int row) => Keys.Field(this[row], ContentOf(row));

    public string ConfigurationKey(int row) => Keys.Configuration(this[row], ContentOf(row));

    /// <summary>The rows, in groups that share a field solve.</summary>
    public IEnumerable<int[]> ByField(IEnumerable<int> rows) =>
        rows.GroupBy(row => (this[row].Series.OfField(), this[row].Level)).Select(group => group.ToArray());
}

using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Storage;

/// <summary>A plan's rows, by index, with the keys under which their results are stored.</summary>
internal sealed class KeyedPlan(SweepPlan plan)
{
    private readonly Dictionary<string, string> hashes =
        plan.Data.ToDictionary(datum => datum.Key, datum => datum.Value.ComputeHash());

    public SweepPlan Plan => plan;

    public Configuration this[int row] => plan.Configurations[row];

    public string DatumHash(int row) => hashes[this[row].Series.Datum];

    public string FieldKey(int row) => Keys.Field(this[row], DatumHash(row));

    public string ConfigurationKey(int row) => Keys.Configuration(this[row], DatumHash(row));

    /// <summary>The rows, in groups that share a field solve.</summary>
    public IEnumerable<int[]> ByField(IEnumerable<int> rows) => rows.GroupBy(FieldOf).Select(group => group.ToArray());

    private Field FieldOf(int row) =>
        new(this[row].Series.OmegaDegrees, this[row].Level, DatumHash(row), this[row].Series.Regularization);

    private sealed record Field(double OmegaDegrees, int Level, string DatumHash, Regularization Regularization);
}

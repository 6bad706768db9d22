using DualScm.Numerics;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>Reads quantities.csv back, unless its estimates have lost digits that their bars vouch for.</summary>
internal static class QuantityReader
{
    /// <summary>The share of its bar by which an estimate may have moved.</summary>
    private const double Tolerance = 0.05;

    /// <summary>A spreadsheet keeps 15 digits.</summary>
    private const double Rounding = 1e-14;

    /// <summary>The sum of the estimates, each in units of its bar. It does not depend on the rows' order.</summary>
    public static double Checksum(IEnumerable<QuantitySeries> all) => all
        .SelectMany(series => series.Rows, (_, row) => row.Estimate)
        .Sum(estimate => estimate is null or { Value: 0 } ? 0
            : Math.Abs(estimate.Value) / Math.Max(estimate.ErrorBar, 100 * Rounding * Math.Abs(estimate.Value)));

    public static IReadOnlyList<QuantitySeries> Read(string path, Manifest manifest)
    {
        var table = new ResultTable(path, Columns.AfterLevel(Columns.Quantity), manifest.Sweep);
        string[] names = [.. manifest.Sweep.Quantities.Select(quantity => quantity.Name)];
        Dictionary<string, string> written = ResultTable.AsWritten(names);
        Dictionary<(SeriesKey Key, string Name), SortedList<int, QuantityRow>> series = [];
        table.ForEachRow(() =>
        {
            (SeriesKey key, int level) = table.ReadConfiguration();
            Estimate? estimate = table.Number("estimate") is double value
                ? new Estimate(value, table.Required("error_bar", bar => bar >= 0, "an error bar"))
                : null;
            var row = new QuantityRow(
                level, table.Number("value_fem"), table.Number("value_dscm"), estimate, table.Number("exact"));
            string name = table.Name("quantity", written);
            series.TryAdd((key, name), []);
            if (!series[(key, name)].TryAdd(level, row))
            {
                throw table.Fault("", "the same quantity of the same configuration stands on an earlier line.");
            }
        });

        Dictionary<string, int> places = names.Index().ToDictionary(name => name.Item, name => name.Index);
        QuantitySeries[] all =
        [
            .. series.Select(each => new QuantitySeries(each.Key.Key, each.Key.Name, [.. each.Value.Values]))
                .OrderBy(each => each.Key, Comparer<SeriesKey>.Create(SeriesOrder.Compare))
                .ThenBy(each => places[each.Name]),
        ];
        (long rows, long counted) = (all.Sum(each => each.Rows.Count), (long)manifest.Rows * names.Length);
        double checksum = Checksum(all);
        string? damage = rows != counted ? $"there are {rows} rows, but the manifest counts {counted}."
            : Math.Abs(checksum - manifest.QuantityChecksum ?? 0) > Tolerance + (Rounding * checksum)
                ? "the estimates or their bars were rounded or edited."
            : null;
        return damage is null ? all : throw new Place(path).Error($"{damage} {ResultTable.Remedy}");
    }
}

using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Results;

/// <summary>A quantity on one level. A configuration without a result has the level alone.</summary>
/// <param name="Level">The level.</param>
/// <param name="Fem">The value for y_h.</param>
/// <param name="Dscm">The value for z_h, on a domain with a corner.</param>
/// <param name="Estimate">The limit, from the levels up to this one, if they support it.</param>
/// <param name="Exact">The value for the exact solution, if that is known.</param>
internal sealed record QuantityRow(
    int Level, double? Fem = null, double? Dscm = null, Estimate? Estimate = null, double? Exact = null);

/// <summary>One quantity on the levels of one series, coarsest first.</summary>
internal sealed record QuantitySeries(SeriesKey Key, string Name, IReadOnlyList<QuantityRow> Rows)
{
    /// <summary>Each quantity of each series.</summary>
    public static QuantitySeries[] Of(IReadOnlyList<Series> series, IReadOnlyList<QuantityDefinition> all) =>
        all.Count == 0 ? [] : [.. series.SelectMany(each => Of([.. each.Rows.Select(row => row.Result)], all))];

    /// <summary>Each quantity of a series, from its results in ascending order of level.</summary>
    public static QuantitySeries[] Of(
        IReadOnlyList<ConfigurationResult> results, IReadOnlyList<QuantityDefinition> all) =>
    [
        .. all.Select((quantity, index) =>
            new QuantitySeries(results[0].Configuration.Series, quantity.Name, RowsOf(results, index))),
    ];

    /// <summary>The finest level that has a value.</summary>
    public QuantityRow? Finest() => Rows.LastOrDefault(row => row.Fem is not null);

    private static List<QuantityRow> RowsOf(IReadOnlyList<ConfigurationResult> results, int quantity)
    {
        List<QuantityRow> rows = [];
        List<QuantityValue> consecutive = [];
        foreach (((_, int level), _, Outcome? outcome, _) in results)
        {
            if (outcome is null || (rows is [.., QuantityRow before] && before.Level != level - 1))
            {
                consecutive.Clear();
            }

            if (outcome?.Quantities[quantity] is QuantityValue value)
            {
                consecutive.Add(value);
                rows.Add(new QuantityRow(level, value.Fem, value.Dscm, Estimate.From(consecutive), value.Exact));
            }
            else
            {
                rows.Add(new QuantityRow(level));
            }
        }

        return rows;
    }
}

using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Text;

/// <summary>Each quantity on its finest level, as the terminal and the report show it.</summary>
/// <param name="Heading">What the rows share, in <see cref="Markup"/>.</param>
/// <param name="Rows">Their cells in <see cref="Markup"/>, under <see cref="Header"/>.</param>
/// <param name="Notes">Sentences on what is missing.</param>
internal sealed record QuantityDigest(string Heading, IReadOnlyList<string[]> Rows, IReadOnlyList<string> Notes)
{
    /// <summary>How many columns, from the first, hold words.</summary>
    public const int WordColumns = 2;

    public static string[] Header =>
        ["series", "quantity", "level", "estimate", "error_bar", "value_fem", "value_dscm", "exact"];

    /// <summary>At least one of the series must have a value.</summary>
    public static QuantityDigest Of(IEnumerable<QuantitySeries> all, int mostRows)
    {
        QuantitySeries[] computed = [.. all.Where(series => series.Finest() is not null)];
        IReadOnlyList<QuantitySeries> shown = computed.Spread(mostRows);
        SeriesKey[] keys = [.. computed.Select(series => series.Key).Distinct()];
        Factors varying = Labels.Varying(keys);
        string[] RowOf(QuantitySeries series)
        {
            var digits = Digits.Of(series.Finest()!);
            return
            [
                Labels.Of(series.Key, varying), Markup.Literal(series.Name), Numbers.Grouped(series.Finest()!.Level),
                digits.Estimate == "" ? "none" : digits.Estimate, digits.ErrorBar,
                digits.Fem, digits.Dscm, digits.Exact,
            ];
        }

        string?[] notes =
        [
            shown.Any(series => series.Finest()!.Estimate is null) ? Digits.WithoutEstimate : null,
            shown.Count < computed.Length
                ? $"These are {shown.Count} of {Numbers.Grouped(computed.Length)} rows. quantities.csv has them all."
                : null,
        ];
        return new QuantityDigest(Labels.Shared(keys), [.. shown.Select(RowOf)], [.. notes.OfType<string>()]);
    }
}

using DualScm.Reports.Text;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Html;

/// <summary>The report's table of each quantity on its finest level.</summary>
internal static class QuantityTable
{
    private const int MostRows = 1000;

    public static string Render(IReadOnlyList<QuantitySeries> all)
    {
        var digest = QuantityDigest.Of(all, MostRows);
        int[] shown = [.. Enumerable.Range(0, QuantityDigest.Header.Length)
            .Where(column => digest.Rows.Any(row => row[column] != ""))];
        string Row(string tag, string[] cells) => "<tr>" + string.Concat(shown.Select(column =>
            $"<{tag}{(column < QuantityDigest.WordColumns ? "" : " class=\"number\"")}>"
            + $"{Markup.ToHtml(cells[column])}</{tag}>")) + "</tr>\n";

        string about = "The values end at the first digit of their error bar"
            + (digest.Heading == "" ? "" : $". All are for {digest.Heading}");
        return $"""
            <p class="note">{Markup.ToHtml(string.Join(' ', digest.Notes.Prepend(about + ".")))}</p>
            <div class="scroll data"><table>
            <thead>{Row("th", QuantityDigest.Header)}</thead>
            <tbody>
            {string.Concat(digest.Rows.Select(row => Row("td", row)))}</tbody>
            </table></div>

            """;
    }
}

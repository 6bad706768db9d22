using System.Buffers;
using System.Text;
using System.Text.Json;
using DualScm.Reports.Results;
using DualScm.Reports.Storage;
using DualScm.Reports.Text;

namespace DualScm.Reports.Html;

/// <summary>The summary and the rows as JSON inside the page, from which report.js makes the tables.</summary>
internal sealed record DataTables(string Series, string Rows)
{
    // Beyond this the page would take a browser many seconds to open.
    private const int MostRows = 100_000;

    public static DataTables Of(StoredSweep sweep) => new(
        Embed(FileNames.Summary, Columns.Summary, sweep.Series.Select(Columns.CellsOf), sweep.Series.Count),
        Embed(FileNames.Convergence, Columns.Convergence, sweep.Rows.Select(Columns.CellsOf), sweep.Manifest.Rows));

    private static string Embed(string file, string[] columns, IEnumerable<Cell[]> rows, int count)
    {
        // The writer escapes <, > and &, so no text can end the script element.
        var bytes = new ArrayBufferWriter<byte>();
        using var json = new Utf8JsonWriter(bytes);
        json.WriteStartObject();
        json.WriteStartArray("columns");
        Array.ForEach(columns, json.WriteStringValue);
        json.WriteEndArray();
        json.WriteStartArray("rows");
        int nodes = Array.IndexOf(columns, "nodes");
        foreach (Cell[] row in rows.Take(MostRows))
        {
            json.WriteStartArray();
            for (int column = 0; column < row.Length; column++)
            {
                // Results are only shown, so single precision halves the page. Keys and counts must stay exact.
                if (row[column].Number is not double number)
                {
                    json.WriteStringValue(row[column].Text);
                }
                else if (column < Columns.KeyCount || column == nodes || !float.IsNormal((float)number))
                {
                    json.WriteNumberValue(number);
                }
                else
                {
                    json.WriteNumberValue((float)number);
                }
            }

            json.WriteEndArray();
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        string cut = count <= MostRows ? ""
            : $"<p class=\"note\">These are the first {Numbers.Grouped(MostRows)} of the {Numbers.Grouped(count)} rows of {file}.</p>\n";
        return $"""
            {cut}<noscript><p>This table needs JavaScript. {file} has the same numbers.</p></noscript>
            <script type="application/json">{Encoding.UTF8.GetString(bytes.WrittenSpan)}</script>

            """;
    }
}

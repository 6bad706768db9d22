using System.Buffers;
using System.Text;
using System.Text.Json;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;

namespace DualScm.Reports.Html;

/// <summary>The summary and the rows as JSON inside the page, from which report.js makes the tables.</summary>
internal sealed record DataTables(ReadOnlyMemory<byte> Series, ReadOnlyMemory<byte> Rows)
{
    // Beyond this the page would take a browser many seconds to open.
    private const int MostRows = 100_000;
    private const int BytesPerCell = 10;

    public static DataTables Of(StoredSweep sweep) => new(
        Embed(FileNames.Summary, Columns.Summary, sweep.Series.Select(Columns.CellsOf), sweep.Series.Count),
        Embed(FileNames.Convergence, Columns.Convergence, sweep.Rows.Select(Columns.CellsOf), sweep.Manifest.Rows));

    private static ReadOnlyMemory<byte> Embed(string file, string[] columns, IEnumerable<Cell[]> rows, int count)
    {
        var bytes = new ArrayBufferWriter<byte>(1000 + (BytesPerCell * columns.Length * Math.Min(count, MostRows)));
        string cut = count <= MostRows ? "" : $"<p class=\"note\">These are the first {Numbers.Grouped(MostRows)} of "
            + $"the {Numbers.Grouped(count)} rows of {file}.</p>\n";
        bytes.Write(Encoding.UTF8.GetBytes(
            $"{cut}<noscript><p>This table needs JavaScript. {file} has the same numbers.</p></noscript>\n"));

        // The writer escapes <, > and &, so no text can end the script element.
        bytes.Write("<script type=\"application/json\">"u8);
        using var json = new Utf8JsonWriter(bytes);
        json.WriteStartObject();
        json.WriteStartArray("columns");
        Array.ForEach(columns, json.WriteStringValue);
        json.WriteEndArray();
        json.WriteStartArray("rows");
        bool[] isExact = [.. columns.Select(column => column == "nodes" || Columns.Key.Contains(column))];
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
                else if (isExact[column] || !float.IsNormal((float)number))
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
        bytes.Write("</script>\n"u8);
        return bytes.WrittenMemory;
    }
}

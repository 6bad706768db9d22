using System.Globalization;
using System.Text;
using DualScm.Numerics;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Cli.Printing;

/// <summary>
/// One configuration's row on standard output. It uses no JSON library, since loading one takes longer than a small
/// solve.
/// </summary>
internal sealed class RowPrinter(ConfigurationResult result, QuantitySeries[] quantities, TimeSpan time)
{
    private readonly string[] names = [.. Columns.Convergence, "seconds"];
    private readonly Cell[] cells =
        [.. Columns.CellsOf(new SeriesRow(result, default)), Math.Round(time.TotalSeconds, 4)];

    /// <summary>A sector's only corner stands in the row itself.</summary>
    private IReadOnlyList<CornerOutcome>? Corners =>
        result.Configuration.Series.Polygon is null ? null : result.Outcome?.Corners ?? [];

    public void Print(bool asJson)
    {
        Console.Out.Write(asJson ? ToJson() : ToText());
        if (Corners is not null && CoarseLevels.NoticeOn([result.Configuration]) is { } notice)
        {
            Messages.Notice(notice);
        }
    }

    /// <summary>A line for each column that applies, and a table of the quantities.</summary>
    private string ToText()
    {
        var text = new StringWriter();
        for (int i = 0; i < names.Length; i++)
        {
            string? value = cells[i].Number?.ToString("g10", CultureInfo.InvariantCulture) ?? cells[i].Text;
            if (value is not null)
            {
                text.Write(names[i].PadRight(16));
                text.WriteLine(names[i] is "datum" or "domain" ? Messages.Printable(value) : value);
            }
        }

        if (quantities.Length > 0)
        {
            text.WriteLine();
            QuantityPrinter.WriteTable(text, QuantityDigest.Of(quantities, quantities.Length));
        }

        return text.ToString();
    }

    /// <summary>Every column, with null where it does not apply, and lists of the corners and the quantities.</summary>
    private string ToJson()
    {
        var json = new StringBuilder("{\n  ");
        AppendMembers(json, names, cells, ",\n  ");
        if (Corners is not null)
        {
            AppendList(json, "corners", Columns.Corner, Corners.Select(Columns.CellsOf));
        }

        if (quantities.Length > 0)
        {
            IEnumerable<Cell[]> rows = quantities.Select(each => Columns.CellsOf(each.Name, each.Rows[^1]));
            AppendList(json, "quantities", Columns.Quantity, rows);
        }

        return json.Append("\n}\n").ToString();
    }

    private static void AppendList(StringBuilder json, string name, string[] keys, IEnumerable<Cell[]> rows)
    {
        json.Append(",\n  \"").Append(name).Append("\": [");
        string separator = "";
        foreach (Cell[] row in rows)
        {
            AppendMembers(json.Append(separator).Append("\n    {"), keys, row, ", ");
            json.Append('}');
            separator = ",";
        }

        json.Append(separator == "" ? "]" : "\n  ]");
    }

    private static void AppendMembers(StringBuilder json, string[] keys, Cell[] values, string separator)
    {
        for (int i = 0; i < keys.Length; i++)
        {
            json.Append(i == 0 ? "" : separator).Append('"').Append(keys[i]).Append("\": ");
            json.Append(values[i].Number?.ToString("r", CultureInfo.InvariantCulture)
                ?? (keys[i] == "resolved" ? values[i].Text : Quote(values[i].Text)));
        }
    }

    private static string Quote(string? text)
    {
        if (text is null)
        {
            return "null";
        }

        var quoted = new StringBuilder("\"");
        foreach (char letter in text)
        {
            quoted.Append(letter is < ' ' or > '~' or '"' or '\\' ? $"\\u{(int)letter:x4}" : letter.ToString());
        }

        return quoted.Append('"').ToString();
    }
}

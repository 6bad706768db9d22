using System.Globalization;
using System.Text;
using DualScm.Reports.Formats;
using DualScm.Sweeps.Results;

namespace DualScm.Cli.Printing;

/// <summary>
/// One configuration's row on standard output. It uses no JSON library, since loading one takes longer than a small
/// solve.
/// </summary>
internal static class RowPrinter
{
    /// <summary>A line for each column that applies.</summary>
    public static void PrintText(ConfigurationResult result, TimeSpan time)
    {
        (string[] names, Cell[] cells) = RowOf(result, time);
        var text = new StringBuilder();
        for (int i = 0; i < names.Length; i++)
        {
            string? value = cells[i].Number?.ToString("g10", CultureInfo.InvariantCulture) ?? cells[i].Text;
            if (value is not null)
            {
                text.Append(names[i].PadRight(16)).AppendLine(names[i] == "datum" ? Messages.Printable(value) : value);
            }
        }

        Console.Out.Write(text.ToString());
    }

    /// <summary>Every column, with null where it does not apply.</summary>
    public static void PrintJson(ConfigurationResult result, TimeSpan time)
    {
        (string[] names, Cell[] cells) = RowOf(result, time);
        var json = new StringBuilder();
        for (int i = 0; i < names.Length; i++)
        {
            json.Append(i == 0 ? "{\n  \"" : ",\n  \"").Append(names[i]).Append("\": ");
            json.Append(cells[i].Number?.ToString("r", CultureInfo.InvariantCulture) ?? Quote(cells[i].Text));
        }

        Console.Out.Write(json.Append("\n}\n").ToString());
    }

    private static (string[] Names, Cell[] Cells) RowOf(ConfigurationResult result, TimeSpan time) => (
        [.. Columns.Convergence, "seconds"],
        [.. Columns.CellsOf(new SeriesRow(result, default)), Math.Round(time.TotalSeconds, 4)]);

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

using System.Buffers;
using System.Globalization;
using System.Text;

namespace DualScm.Reports.Formats;

/// <summary>CSV in UTF-8 with LF, whose numbers round-trip and whose texts no spreadsheet takes for formulas.</summary>
/// <remarks>CsvHelper would make a string of each of 25 million cells. This writes their bytes in place.</remarks>
internal static class Csv
{
    // A spreadsheet runs a cell that starts with one of the first six. Guarding the guard keeps it reversible.
    private const string GuardedStarts = "=+-@\t\r'";

    // Semicolons and tabs too, because in many locales a spreadsheet splits at them.
    private static readonly SearchValues<char> NeedQuotes = SearchValues.Create(",;\t\"\r\n");

    public static byte[] Render(IEnumerable<string> header, IEnumerable<Cell[]> rows)
    {
        var bytes = new MemoryStream();
        Span<byte> digits = stackalloc byte[32];
        bytes.Write(Encoding.UTF8.GetBytes(string.Join(',', header) + "\n"));
        foreach (Cell[] row in rows)
        {
            for (int column = 0; column < row.Length; column++)
            {
                if (row[column].Number is double number)
                {
                    number.TryFormat(digits, out int length, "r", CultureInfo.InvariantCulture);
                    bytes.Write(digits[..length]);
                }
                else if (row[column].Text is { Length: > 0 } text)
                {
                    bytes.Write(Encoding.UTF8.GetBytes(Quote(Guard(text))));
                }

                bytes.WriteByte((byte)(column < row.Length - 1 ? ',' : '\n'));
            }
        }

        return bytes.ToArray();
    }

    /// <summary>A text as it is written: after an apostrophe if it could be taken for a formula.</summary>
    public static string Guard(string text) =>
        text is [char start, ..] && GuardedStarts.Contains(start) ? "'" + text : text;

    public static string Unguard(string text) =>
        text is ['\'', char start, ..] && GuardedStarts.Contains(start) ? text[1..] : text;

    private static string Quote(string text) => text.AsSpan().ContainsAny(NeedQuotes)
        ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\""
        : text;
}

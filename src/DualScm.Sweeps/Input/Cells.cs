using System.Text.RegularExpressions;
using CsvHelper;
using DualScm.Formulas;

namespace DualScm.Sweeps.Input;

/// <summary>A row of a table.</summary>
/// <param name="Line">The line on which it starts, counted from 1.</param>
/// <param name="Cells">Its cells, trimmed and without quotes.</param>
/// <param name="IsMisquoted">
/// Whether a quoted cell does not end at its closing quote, and may have swallowed lines.
/// </param>
internal sealed record Row(int Line, string[] Cells, bool IsMisquoted = false)
{
    /// <summary>Whether an empty row stands between this one and the one before.</summary>
    public bool FollowsGap { get; init; }
}

/// <summary>Cuts text into rows and cells.</summary>
internal static partial class Cells
{
    public static string[] SplitLine(string line, char delimiter) =>
        Split(line, delimiter, 1).FirstOrDefault()?.Cells ?? [];

    public static IEnumerable<Row> Split(string text, char delimiter, int firstLine) =>
        delimiter == ' ' ? SplitAtBlanks(text, firstLine) : SplitAt(text, delimiter, firstLine);

    /// <summary>Parts the numbers that fill their fields in a Fortran format, as in 0.5000-1.0000.</summary>
    public static string[] Unfuse(string[] cells) => [.. cells.SelectMany(cell => Seam().Split(cell))];

    private static IEnumerable<Row> SplitAt(string text, char delimiter, int firstLine)
    {
        bool misquoted = false;
        using var reader = CsvReader.FromText(text, new CsvReaderOptions
        {
            Separator = delimiter,
            HasHeader = false,
            TrimWhitespace = true,
            TrackLineNumbers = true,
            DetectSeparatorHint = false,
            SkipEmptyLines = false,

            // A quote in the middle of a cell, as in 5", is only text.
            OnMalformedRecord = record => misquoted |= record.Reason != CsvMalformedReason.StrayQuote,
        });
        while (reader.Read())
        {
            string[] cells = new string[reader.Current.FieldCount];
            for (int i = 0; i < cells.Length; i++)
            {
                cells[i] = Trim(reader.Current[i].ToString());
            }

            yield return new Row(firstLine - 1 + (int)reader.LineNumber, cells, misquoted);
            misquoted = false;
        }
    }

    private static IEnumerable<Row> SplitAtBlanks(string text, int line)
    {
        using var reader = new StringReader(text);
        while (reader.ReadLine() is string content)
        {
            string[] words = content.Contains('"') && content.Count('"') % 2 == 0
                ? [.. QuotedOrWord().Matches(content).Select(word => word.Value)]
                : content.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries);
            yield return new Row(line++, Array.ConvertAll(words, word => Trim(word.Trim('"'))));
        }
    }

    private static string Trim(string cell)
    {
        int start = 0;
        int end = cell.Length;
        while (start < end && Spelling.IsBlank(cell[start]))
        {
            start++;
        }

        while (start < end && Spelling.IsBlank(cell[end - 1]))
        {
            end--;
        }

        return cell[start..end];
    }

    [GeneratedRegex(@"(?<=\d)(?=-\d{0,20}\.\d)")]
    private static partial Regex Seam();

    [GeneratedRegex(@"""[^""]*""(?!\S)|\S+")]
    private static partial Regex QuotedOrWord();
}

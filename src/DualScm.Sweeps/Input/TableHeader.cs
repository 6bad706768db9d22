using System.Text.RegularExpressions;

namespace DualScm.Sweeps.Input;

/// <summary>The header of a table, which is found by its names and tells the delimiter.</summary>
/// <param name="Line">Its line, counted from 1.</param>
/// <param name="End">The position in the text after it.</param>
/// <param name="Delimiter">What separates cells. A space stands for any run of white space.</param>
/// <param name="Columns">Its cells.</param>
internal sealed partial record TableHeader(int Line, int End, char Delimiter, IReadOnlyList<Column> Columns)
{
    /// <summary>What marks the header as a comment, as NumPy's # and COMSOL's % do, or empty.</summary>
    public string CommentMark { get; private init; } = "";

    public int KnownCount => Columns.Count(column => column.Name is not null);

    private int UnknownCount => Columns.Count(column => column is { Name: null, Text.Length: > 0 });

    /// <summary>
    /// Of the lines above the first row of numbers, takes the one with the most known names, so that a title or
    /// comments may stand above it. Null if the text starts with numbers, or is empty.
    /// </summary>
    public static TableHeader? Find(TableStart start, IReadOnlyList<string> known)
    {
        TableHeader? best = null;
        (int, bool, int, int) bestRank = default;
        foreach (TextLine line in start.Above.Where(line => !line.Content.All(TableStart.Delimiters.Contains)))
        {
            foreach (char delimiter in TableStart.Delimiters)
            {
                TableHeader header = Read(line, delimiter, start, known);

                // With no known name at all, the widest line is the header whose misspellings are worth naming.
                bool fits = header.Columns.Count == start.Width;
                bool isProse = delimiter == ' ' && header.UnknownCount >= header.KnownCount && !fits;
                (int, bool, int, int) rank = (
                    header.KnownCount,
                    line.CommentMark.Length == 0,
                    header.KnownCount > 0 ? -header.UnknownCount : header.Columns.Count,
                    fits ? line.Number : 0);
                if (!isProse && (best is null || rank.CompareTo(bestRank) > 0))
                {
                    (best, bestRank) = (header, rank);
                }
            }
        }

        return best;
    }

    private static TableHeader Read(TextLine line, char delimiter, TableStart start, IReadOnlyList<string> known)
    {
        string content = Label().Replace(line.Content, "");
        string[] cells =
            delimiter == ' ' ? Column.SplitAtBlanks(content, start.Width) : Cells.SplitLine(content, delimiter);

        // NumPy writes a header as it was typed, whatever separates the numbers below it.
        if (start.Numbers is { } numbers && cells.Length == start.Width && delimiter != start.Delimiter
            && (delimiter == ' ' ? start.Delimiter != '\t' : !numbers.Content.Contains(delimiter)))
        {
            delimiter = start.Delimiter;
        }

        return new TableHeader(line.Number, line.End, delimiter, [.. cells.Select(cell => Column.Read(cell, known))])
        {
            CommentMark = line.CommentMark,
        };
    }

    [GeneratedRegex(
        @"^\s*(?:columns?|fields|variables)\s*[:=]\s*", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Label();
}

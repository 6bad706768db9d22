using DualScm.Formulas;

namespace DualScm.Sweeps.Input;

/// <summary>The heading of one column.</summary>
/// <param name="Text">The heading as it was written.</param>
/// <param name="Name">The known name that it stands for, or null.</param>
/// <param name="Unit">What follows the name in brackets, as in "omega [rad]", or empty.</param>
internal sealed record Column(string Text, string? Name, string Unit)
{
    public static Column Read(string text, IReadOnlyList<string> known)
    {
        int bracket = text.AsSpan().IndexOfAny('(', '[');
        (string name, string unit) = bracket > 0 && text[^1] is ')' or ']'
            ? (text[..bracket], text[(bracket + 1)..^1].Trim())
            : (text, "");
        name = name.Trim().Replace(' ', '_').Replace('-', '_');
        return new Column(text, Spelling.Find(name, known) is int index ? known[index] : null, unit);
    }
}

/// <summary>The header of a table, which is found by its names and tells the delimiter.</summary>
/// <param name="Line">Its line, counted from 1.</param>
/// <param name="End">The position in the text after it.</param>
/// <param name="Delimiter">What separates cells. A space stands for any run of white space.</param>
/// <param name="Columns">Its cells.</param>
internal sealed record TableHeader(int Line, int End, char Delimiter, IReadOnlyList<Column> Columns)
{
    private const int MaxLinesAbove = 100;
    private const int MaxLength = 10_000;
    private const string Delimiters = ",;\t| ";

    private int KnownCount => Columns.Count(column => column.Name is not null);

    private int UnknownCount => Columns.Count(column => column is { Name: null, Text.Length: > 0 });

    /// <summary>
    /// Of the lines above the first row of numbers, takes the one with the most known names, so that a title or
    /// comments may stand above it. Null if the text starts with numbers, or is empty.
    /// </summary>
    public static TableHeader? Find(string text, IReadOnlyList<string> known)
    {
        TableHeader? best = null;
        (int, bool, int) bestRank = default;
        for (int line = 1, start = 0; line <= MaxLinesAbove && start < text.Length; line++)
        {
            int end = text.IndexOf('\n', start) is int lineEnd and >= 0 ? lineEnd + 1 : text.Length;
            string content = text[start..Math.Min(end, start + MaxLength)].TrimEnd('\n');
            start = end;

            // NumPy writes the header as a comment.
            bool isComment = content.TrimStart().StartsWith('#');
            content = isComment ? content.TrimStart().TrimStart('#') : content;
            string[] words = content.Split([.. Delimiters, '"'], StringSplitOptions.RemoveEmptyEntries);
            if (!isComment && words.Length > 1 && words.All(word => Scalar.ParseNumber(word) is not null))
            {
                break;
            }

            foreach (char delimiter in words.Length > 0 ? Delimiters : "")
            {
                Column[] columns = [.. Cells.SplitLine(content, delimiter).Select(cell => Column.Read(cell, known))];
                var header = new TableHeader(line, end, delimiter, columns);

                // With no known name at all, the widest line is the header whose misspellings are worth naming.
                bool isProse = delimiter == ' ' && header.UnknownCount >= header.KnownCount;
                (int, bool, int) rank =
                    (header.KnownCount, !isComment, header.KnownCount > 0 ? -header.UnknownCount : columns.Length);
                if (!isProse && (best is null || rank.CompareTo(bestRank) > 0))
                {
                    (best, bestRank) = (header, rank);
                }
            }
        }

        return best;
    }
}

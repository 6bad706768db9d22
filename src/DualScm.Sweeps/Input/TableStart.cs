using System.Text.RegularExpressions;

namespace DualScm.Sweeps.Input;

/// <summary>A line near the top of a table.</summary>
/// <param name="Number">Counted from 1.</param>
/// <param name="Start">Its position in the text.</param>
/// <param name="End">The position after it.</param>
/// <param name="CommentMark">What makes it a comment, or empty.</param>
/// <param name="Content">What follows that mark.</param>
internal sealed record TextLine(int Number, int Start, int End, string CommentMark, string Content);

/// <summary>The top of a table: the lines above its first row of numbers, and that row.</summary>
internal sealed partial class TableStart
{
    public const string Delimiters = ",;\t| ";

    private const int MaxLinesAbove = 200;
    private const int MaxLength = 10_000;

    public TableStart(string text)
    {
        for (int number = 1, start = 0; number <= MaxLinesAbove && start < text.Length; number++)
        {
            int end = text.IndexOf('\n', start) is int lineEnd and >= 0 ? lineEnd + 1 : text.Length;
            string content = text[start..Math.Min(end, start + MaxLength)].TrimEnd('\n');
            Match mark = Comment().Match(content);
            var line = new TextLine(number, start, end, mark.Value.Trim(), content[mark.Length..]);
            string[] words = Cells.Unfuse(
                content.Split(" #")[0].Split([.. Delimiters, '"'], StringSplitOptions.RemoveEmptyEntries));
            if (!mark.Success && words.Length > 1 && words.All(word => NumberText.Parse(word) is not null))
            {
                Numbers = line with { Content = content.Split(" #")[0] };
                Delimiter = DelimiterOf(Numbers.Content.Trim());
                FirstCells = Cells.Unfuse(Cells.SplitLine(Numbers.Content, Delimiter));
                Width = Array.FindLastIndex(FirstCells, cell => cell.Length > 0) + 1;
                break;
            }

            Above.Add(line);
            start = end;
        }
    }

    public List<TextLine> Above { get; } = [];

    /// <summary>The first row of nothing but numbers, or null if there is none near the top.</summary>
    public TextLine? Numbers { get; }

    /// <summary>What separates the cells of that row, judged by it alone.</summary>
    public char Delimiter { get; } = ',';

    public string[] FirstCells { get; } = [];

    /// <summary>How many cells that row has, up to its last number.</summary>
    public int? Width { get; }

    // Commas between digits are decimal ones if blanks separate the numbers too.
    private static char DelimiterOf(string row) =>
        row.Contains(';') ? ';'
        : row.Contains('|') ? '|'
        : row.Contains(',') && (!row.AsSpan().ContainsAny(' ', '\t') || SeparatingComma().IsMatch(row)) ? ','
        : row.Contains('\t') && !row.Contains(' ') && !row.Contains("\t\t") ? '\t'
        : ' ';

    [GeneratedRegex(@"^\s*(?:#+|%+|!+|//)")]
    private static partial Regex Comment();

    [GeneratedRegex(@",\s|\s,|"",""")]
    private static partial Regex SeparatingComma();
}

namespace DualScm.Cli.Printing;

/// <summary>Aligned columns of plain text, which read the same on a terminal, in a pipe and in a log.</summary>
/// <remarks>Spectre.Console's tables wrap their cells to the terminal's width, which would split numbers.</remarks>
internal sealed class TextTable(params string[] header)
{
    private readonly List<string[]> rows = [];

    /// <summary>How many columns, from the first, hold words and so align left.</summary>
    public int WordColumns { get; init; }

    /// <summary>Lines that stand above each two columns after the first.</summary>
    public IReadOnlyList<string[]> TitlesOfPairs { get; init; } = [];

    public void Add(params string[] cells) => rows.Add(cells);

    /// <summary>Writes the columns that have a value in some row.</summary>
    public void WriteTo(TextWriter output)
    {
        int[] shown = [.. Enumerable.Range(0, header.Length).Where(column =>
            TitlesOfPairs.Count > 0 || rows.Any(row => row[column] != ""))];
        int[] widths = [.. header.Select((name, column) => rows.Append(header).Max(row => row[column].Length))];
        WriteTitles(output, widths);
        string[] rule = [.. widths.Select(width => new string('-', width))];
        foreach (string[] row in rows.Prepend(rule).Prepend(header))
        {
            IEnumerable<string> cells = shown.Select(column =>
                column < WordColumns ? row[column].PadRight(widths[column]) : row[column].PadLeft(widths[column]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }

    /// <summary>It widens the columns that are too narrow for their title.</summary>
    private void WriteTitles(TextWriter output, int[] widths)
    {
        int Span(int pair) => widths[(2 * pair) + 1] + 2 + widths[(2 * pair) + 2];
        foreach ((int pair, string[] lines) in TitlesOfPairs.Index())
        {
            widths[(2 * pair) + 1] += Math.Max(0, lines.Max(line => line.Length) - Span(pair));
        }

        for (int line = 0; TitlesOfPairs.Any(lines => line < lines.Length); line++)
        {
            IEnumerable<string> titles =
                TitlesOfPairs.Select((lines, pair) => (lines.ElementAtOrDefault(line) ?? "").PadLeft(Span(pair)));
            output.WriteLine(string.Join("  ", titles.Prepend(new string(' ', widths[0]))).TrimEnd());
        }
    }
}

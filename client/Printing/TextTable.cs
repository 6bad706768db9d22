namespace DualScm.Cli.Printing;

/// <summary>Aligned columns of plain text, which read the same on a terminal, in a pipe and in a log.</summary>
internal sealed class TextTable(params string[] header)
{
    private readonly List<string[]> rows = [];

    /// <summary>How many columns, from the first, hold words and so align left.</summary>
    public int WordColumns { get; init; }

    public void Add(params string[] cells) => rows.Add(cells);

    /// <summary>Writes the columns that have a value in some row.</summary>
    public void WriteTo(TextWriter output)
    {
        int[] shown = [.. Enumerable.Range(0, header.Length).Where(column => rows.Any(row => row[column] != ""))];
        int[] widths = [.. header.Select((name, column) => rows.Append(header).Max(row => row[column].Length))];
        string[] rule = [.. widths.Select(width => new string('-', width))];
        foreach (string[] row in rows.Prepend(rule).Prepend(header))
        {
            IEnumerable<string> cells = shown.Select(column =>
                column < WordColumns ? row[column].PadRight(widths[column]) : row[column].PadLeft(widths[column]));
            output.WriteLine(string.Join("  ", cells).TrimEnd());
        }
    }
}

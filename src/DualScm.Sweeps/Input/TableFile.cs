namespace DualScm.Sweeps.Input;

/// <summary>A table of cases or samples, as spreadsheets, instruments and people save it.</summary>
internal sealed class TableFile
{
    public const int MaxBytes = 64 << 20;
    public const int MaxRows = 1_000_000;

    private readonly string path;
    private readonly string text;
    private readonly TableHeader header;
    private readonly Findings findings;

    /// <param name="path">The file's name in messages.</param>
    /// <param name="text">The file's text, with LF as its line end.</param>
    /// <param name="known">The names that columns may have.</param>
    /// <param name="findings">Takes the errors of single rows.</param>
    public TableFile(string path, string text, IReadOnlyList<string> known, Findings findings)
    {
        (this.path, this.text, this.findings) = (path, text, findings);
        header = TableHeader.Find(text, known) ?? throw new Place(path, 1).Error(
            $"the table has no header. Its first row must name the columns, from {string.Join(", ", known)}.");
        foreach (IGrouping<string?, Column> same in Columns.GroupBy(column => column.Name))
        {
            if (same.Key is not null && same.Count() > 1)
            {
                throw PlaceOf(same.Last()).Error("two columns have this name.");
            }
        }
    }

    public IReadOnlyList<Column> Columns => header.Columns;

    public Place HeaderPlace => new(path, header.Line);

    public static TableFile Open(Node name, IReadOnlyList<string> known, Findings findings)
    {
        string path = name.AsScalar("the name of a CSV file").ToPath();
        return new TableFile(path, TextFile.Read(path, MaxBytes, name.Place, findings), known, findings);
    }

    public Place PlaceOf(Column column, int? line = null) => new(path, line ?? header.Line, column.Text);

    /// <summary>The rows below the header that are not empty, with decimal points in the known columns.</summary>
    public IEnumerable<Row> ReadRows()
    {
        var marks = new DecimalMarks(path, header.Delimiter);
        int count = 0;
        int needed = Columns.Select((column, index) => column.Name is null ? 0 : index + 1).Max();
        int named = Columns.Select((column, index) => column.Text.Length == 0 ? 0 : index + 1).Max();
        foreach (Row row in Cells.Split(text[header.End..], header.Delimiter, header.Line + 1))
        {
            int filled = Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;
            if (row.IsMisquoted)
            {
                throw new Place(path, row.Line).Error("a quoted cell is not closed properly.");
            }

            if (filled == 0 || IsComment(row.Cells[0]))
            {
                continue;
            }

            if (++count > MaxRows)
            {
                throw new Place(path, row.Line).Error($"the table has more rows than the limit of {MaxRows:N0}.");
            }

            if (row.Cells.Length < needed || filled > named)
            {
                string advice = row.Cells.Length > needed && header.Delimiter == ','
                    ? " Where commas separate cells, decimals take a point."
                    : "";
                findings.Error(
                    new Place(path, row.Line),
                    $"the header has {named} cells, but this row has {row.Cells.Length}.{advice}");
                continue;
            }

            for (int i = 0; i < needed; i++)
            {
                row.Cells[i] =
                    Columns[i].Name is null ? row.Cells[i] : marks.Read(row.Cells[i], row.Line, Columns[i].Text);
            }

            yield return row;
        }

        marks.Check();
        if (count == 0)
        {
            throw HeaderPlace.Error("the table has no rows below its header.");
        }
    }

    // A spreadsheet's #N/A or #DIV/0! is a bad value, and must not make its row vanish.
    private static bool IsComment(string cell) => cell is ['#', .. string rest]
        && !(rest is [>= 'A' and <= 'Z', ..] && !rest.Any(c => char.IsLower(c) || c == ' '));
}

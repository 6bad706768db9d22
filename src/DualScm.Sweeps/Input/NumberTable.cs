using System.Text.RegularExpressions;

namespace DualScm.Sweeps.Input;

/// <summary>A table of samples or vertices, which unlike one of cases may lack its header.</summary>
internal sealed partial class NumberTable
{
    /// <summary>What programs call the two coordinates, with our own names first.</summary>
    private static readonly (string X, string Y)[] Points =
    [
        ("x", "y"), ("points_0", "points_1"), ("point_x", "point_y"), ("x_coordinate", "y_coordinate"),
        ("coordinatex", "coordinatey"), ("x_coord", "y_coord"), ("xcoord", "ycoord"), ("x_m", "y_m"), ("x_mm", "y_mm"),
        ("easting", "northing"), ("east", "north"), ("longitude", "latitude"), ("lon", "lat"),
    ];

    private readonly TableFile table;
    private readonly Findings findings;

    private NumberTable(TableFile table, Findings findings) => (this.table, this.findings) = (table, findings);

    public static string[] ZHeadings { get; } = ["z", "points_2"];

    public static string[] PointHeadings { get; } =
        [.. Points.SelectMany(pair => (string[])[pair.X, pair.Y]), .. ZHeadings];

    public IReadOnlyList<Column> Columns => table.Columns;

    /// <summary>The columns that have a heading, but no known one. In a table without a header, that is all.</summary>
    public int[] UnknownColumns =>
        [.. Enumerable.Range(0, Columns.Count).Where(i => Columns[i] is { Name: null, Text.Length: > 0 })];

    /// <summary>False too if the header only counts the columns, as those of pandas and MATLAB may.</summary>
    public bool HasHeader { get; private init; }

    /// <summary>What marks the header as a comment, or empty.</summary>
    public string CommentMark { get; private init; } = "";

    public Place HeaderPlace => table.HeaderPlace;

    /// <summary>The header for a message, in quotes.</summary>
    public string Headings => Scalar.Quote(string.Join(", ", Columns.Select(column => column.Text)));

    /// <summary>The table in a text, or null if that has neither a known heading nor a row of numbers.</summary>
    public static NumberTable? Find(string path, string text, IReadOnlyList<string> known, Findings findings)
    {
        NumberTable Open(TableHeader header, bool hasHeader, IEnumerable<Row>? rows = null) =>
            new(new TableFile(path, text, header, (_, cell) => IsUnit(cell), findings, rows), findings)
            {
                HasHeader = hasHeader,
                CommentMark = header.CommentMark,
            };

        if (PastedArray.IsIn(text))
        {
            IEnumerable<Row> rows = PastedArray.Rows(path, text);
            return Open(new TableHeader(0, text.Length, ',', Counted(rows.First().Cells)), false, rows);
        }

        var start = new TableStart(text);
        TableHeader? header = TableHeader.Find(start, known);
        if (header is { KnownCount: > 0 }
            && (header.CommentMark.Length == 0 || header.KnownCount > 1 || Fits(header, start)))
        {
            return Open(header, true);
        }

        if (start.Numbers is not { } numbers)
        {
            return null;
        }

        // A row with a typing error must not pass for a title.
        if (start.Above.Find(line => IsDamagedRow(line, start)) is { } damaged)
        {
            throw new Place(path, damaged.Number).Error(
                $"{Scalar.Quote(damaged.Content.Trim())} is neither a row of numbers nor a header with known names.");
        }

        if (header is { CommentMark.Length: 0 } && Fits(header, start)
            && !header.Columns.Any(column => NumberText.Parse(column.Text) is not null))
        {
            return Open(header, !header.Columns.All(column => AutomaticName().IsMatch(column.Text)));
        }

        Column[] columns = Counted(start.FirstCells[..start.Width!.Value]);
        return Open(
            IsCountingRow(start, text)
                ? new TableHeader(numbers.Number, numbers.End, start.Delimiter, columns)
                : new TableHeader(numbers.Number - 1, numbers.Start, start.Delimiter, columns),
            false);
    }

    /// <summary>The column with the first of these names that the table has, or −1.</summary>
    public int Find(params IEnumerable<string> names) =>
        names.Select(name => Columns.Select(column => column.Name).ToList().IndexOf(name))
            .FirstOrDefault(i => i >= 0, -1);

    /// <summary>The columns of the two coordinates, or null.</summary>
    public (int X, int Y)? FindPoint()
    {
        foreach ((int x, int y) in Points.Select(pair => (Find(pair.X), Find(pair.Y))))
        {
            if (x >= 0 && y >= 0)
            {
                return Length().IsMatch(Columns[x].Unit) && Length().IsMatch(Columns[y].Unit)
                    && Columns[x].Unit != Columns[y].Unit
                    ? throw HeaderPlace.Error(
                        $"x is in {Columns[x].Unit} and y in {Columns[y].Unit}, but units are not converted.")
                    : (x, y);
            }
        }

        return null;
    }

    public IEnumerable<Row> ReadRows(params int[] used) => table.ReadRows(used);

    /// <summary>The number in a cell. If it is none, the error is noted and the result is 0.</summary>
    public double Number(Row row, int column)
    {
        string cell = row.Cells[column];
        double? number = NumberText.Parse(cell) ?? NumberText.Parse(cell.Split(" #")[0]);
        if (number is null)
        {
            findings.Error(
                table.PlaceOf(Columns[column], row.Line),
                cell.Length == 0 ? "the cell is empty." : $"{Scalar.Quote(cell)} is not a finite number.");
        }

        return number ?? 0;
    }

    private static bool Fits(TableHeader header, TableStart start) => header.Columns.Count == start.Width;

    /// <summary>Whether a line has the cells of a row, and only one of them is no number.</summary>
    private static bool IsDamagedRow(TextLine line, TableStart start) =>
        line.CommentMark.Length == 0
        && Cells.SplitLine(line.Content, start.Delimiter) is string[] cells && cells.Length == start.Width
        && cells.Count(cell => NumberText.Parse(cell.Replace(',', '.')) is null) == 1
        && !(cells[0].Length > 3 && cells[0].All(char.IsLetter));

    // An empty first cell stands above a column that counts the rows.
    private static Column[] Counted(string[] firstRow) =>
        [.. firstRow.Select((cell, i) => new Column(cell.Length == 0 ? "" : $"column {i + 1}", null, ""))];

    /// <summary>pandas heads the columns 0, 1, 2, and writes a point into each number below.</summary>
    private static bool IsCountingRow(TableStart start, string text)
    {
        string[] cells = start.FirstCells is ["", .. var rest] ? rest : start.FirstCells;
        Row? next = Cells.Split(text[start.Numbers!.End..], start.Delimiter, 1).FirstOrDefault();
        return cells.Index().All(cell => cell.Item == $"{cell.Index}")
            && (cells != start.FirstCells || next?.Cells.All(cell => cell.Contains('.') || cell.Contains('e')) == true);
    }

    private static bool IsUnit(string cell) => Unit().IsMatch(cell) && !Missing().IsMatch(cell);

    [GeneratedRegex(@"^(?:[(\[].{0,20}[)\]]|(?:1/)?[\p{L}°%][^\n]{0,20})$")]
    private static partial Regex Unit();

    [GeneratedRegex(
        @"^(?:nan|n/?a|inf(?:inity)?|null|none|error)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Missing();

    [GeneratedRegex("^(?:[ckmnuµμ]?m|in|ft)$")]
    private static partial Regex Length();

    [GeneratedRegex(@"^(?:(?:Var|V|Column|col|Field) ?\d+)?$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex AutomaticName();
}

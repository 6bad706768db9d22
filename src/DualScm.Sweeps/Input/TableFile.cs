using System.Text.RegularExpressions;

namespace DualScm.Sweeps.Input;

/// <summary>A table of cases, samples or vertices, as spreadsheets, instruments and people save it.</summary>
internal sealed partial class TableFile
{
    public const int MaxBytes = 64 << 20;
    public const int MaxRows = 1_000_000;

    private readonly string path;
    private readonly TableHeader header;
    private readonly IEnumerable<Row> body;
    private readonly Findings findings;

    /// <summary>Whether cells may have commas beside their points, so that either may group thousands.</summary>
    private readonly bool mayGroup;

    /// <summary>The line of a row of units below the header, or 0.</summary>
    private readonly int unitLine;

    /// <param name="path">The file's name in messages.</param>
    /// <param name="text">The file's text, with LF as its line end.</param>
    /// <param name="known">The names that columns may have.</param>
    /// <param name="findings">Takes the errors of single rows.</param>
    public TableFile(string path, string text, IReadOnlyList<string> known, Findings findings)
        : this(
            path,
            text,
            TableHeader.Find(new TableStart(text), known) ?? throw new Place(path, 1).Error(
                $"the table has no header. Its first row must name the columns, from {string.Join(", ", known)}."),
            (column, cell) => column.Name is "omega" or "omega_deg" && UnitOfAngle().IsMatch(cell),
            findings)
    {
    }

    /// <param name="path">The file's name in messages.</param>
    /// <param name="text">The file's text, with LF as its line end.</param>
    /// <param name="header">Its header.</param>
    /// <param name="isUnit">Whether a cell below the header is a unit, and can be no value.</param>
    /// <param name="findings">Takes the errors of single rows.</param>
    /// <param name="rows">The rows, if they are not simply the lines below the header.</param>
    public TableFile(
        string path,
        string text,
        TableHeader header,
        Func<Column, string, bool> isUnit,
        Findings findings,
        IEnumerable<Row>? rows = null)
    {
        (this.path, this.header, this.findings, Columns) = (path, header, findings, header.Columns);
        string below = text[header.End..];
        body = rows ?? Cells.Split(below, header.Delimiter, header.Line + 1);
        mayGroup = below.Contains(header.Delimiter == ',' ? '"' : ',');
        if (Columns.Where(column => column.Name is not null).GroupBy(column => column.Name)
            .FirstOrDefault(same => same.Count() > 1) is { } twice)
        {
            throw PlaceOf(twice.Last()).Error("two columns have this name.");
        }

        if (body.FirstOrDefault(row => Filled(row) > 0 && !IsFiller(row, 0)) is { } first && HasUnits(first, isUnit))
        {
            unitLine = first.Line;
            Columns = [.. Columns.Select((column, i) => WithUnit(column, first.Cells.ElementAtOrDefault(i)))];
        }
    }

    public IReadOnlyList<Column> Columns { get; }

    public Place HeaderPlace => new(path, header.Line);

    /// <summary>Whether the file is no Unicode, so that a cell's letters may have been misread.</summary>
    private bool IsGuessed { get; init; }

    private int[] KnownColumns => [.. Enumerable.Range(0, Columns.Count).Where(i => Columns[i].Name is not null)];

    public static TableFile Open(Node name, IReadOnlyList<string> known, Findings findings)
    {
        string path = name.AsScalar("the name of a CSV file").ToPath();
        (string text, bool isGuessed) = TextFile.Decode(TextFile.ReadBytes(path, MaxBytes, name.Place), path);
        return new TableFile(path, text, known, findings) { IsGuessed = isGuessed };
    }

    public Place PlaceOf(Column column, int? line = null) => new(path, line ?? header.Line, column.Text);

    /// <summary>The rows below the header that are not empty, with decimal points in the known columns.</summary>
    public IEnumerable<Row> ReadRows() => ReadRows(KnownColumns);

    /// <summary>The rows below the header that are not empty, with decimal points in these columns.</summary>
    public IEnumerable<Row> ReadRows(int[] used)
    {
        var marks = new DecimalMarks(path, header.Delimiter, mayGroup ? FindGroupMark(used) : '\0');
        int needed = used.DefaultIfEmpty(-1).Max() + 1;
        int named = Columns.Select((column, index) => column.Text.Length == 0 ? 0 : index + 1).Max();
        (int count, bool isNoticed) = (0, false);
        foreach (Row row in FilledRows(used, needed, named))
        {
            var place = new Place(path, row.Line);
            if (++count > MaxRows)
            {
                throw place.Error($"the table has more rows than the limit of {MaxRows:N0}.");
            }

            if (row.Cells.Length < needed || Filled(row) > named)
            {
                string advice = row.Cells.Length > needed && header.Delimiter == ','
                    ? " Where commas separate cells, decimals take a point."
                    : "";
                string first = header.Line == 0 || Columns[^1].Text == $"column {named}" ? "first row" : "header";
                findings.Error(place, $"the {first} has {named} cells, but this row has {row.Cells.Length}.{advice}");
                continue;
            }

            foreach (int i in used)
            {
                row.Cells[i] = marks.Read(row.Cells[i], row.Line, Columns[i].Text);
                if (IsGuessed && !isNoticed && (isNoticed = TextFile.HasGuessedLetters(row.Cells[i])))
                {
                    findings.Notice(place, TextFile.GuessNotice);
                }
            }

            yield return row;
        }

        marks.Check();
        if (count == 0)
        {
            throw HeaderPlace.Error("the table has no rows below its header.");
        }
    }

    private static Column WithUnit(Column column, string? unit) =>
        column.Unit.Length == 0 && unit?.Trim('[', ']', '(', ')', ' ') is { } bare and not "-"
            ? column with { Unit = bare }
            : column;

    private static int Filled(Row row) => Array.FindLastIndex(row.Cells, cell => cell.Length > 0) + 1;

    // A spreadsheet's #N/A or #DIV/0! is a bad value, and must not make its row vanish.
    private static bool IsComment(string cell) => cell is ['#', .. string rest]
        && !(rest is [>= 'A' and <= 'Z', ..] && !rest.Any(c => char.IsLower(c) || c == ' '));

    /// <summary>Whether a row is a comment, or a rule as in a Markdown table.</summary>
    /// <param name="row">A row that is not empty.</param>
    /// <param name="freeText">If the first cell is free text, which may start like a comment: the cells needed.</param>
    private static bool IsFiller(Row row, int freeText) => IsComment(row.Cells[0])
        || (row.Cells[0] is ['%' or '!', ..] or ['/', '/', ..] && (freeText == 0 || row.Cells.Length < freeText))
        || (Array.TrueForAll(row.Cells, cell => !cell.AsSpan().ContainsAnyExcept("-=_:+"))
            && Array.Exists(row.Cells, cell => cell.Length >= 3));

    // A pure number has the unit 1, which in an earlier column could as well be a coordinate.
    private bool HasUnits(Row row, Func<Column, string, bool> isUnit)
    {
        int[] known = KnownColumns;
        string Cell(int i) => row.Cells.ElementAtOrDefault(i) ?? "";
        bool IsUnit(int i) => Cell(i) is "-" or "[-]" or "(-)" || isUnit(Columns[i], Cell(i));
        return known.Any(IsUnit)
            && known.All(i => IsUnit(i) || Cell(i) is "" or "[1]" || (Cell(i) == "1" && i == known[^1]));
    }

    private IEnumerable<Row> FilledRows(int[] used, int needed, int named)
    {
        bool followsGap = false;
        foreach (Row row in body)
        {
            if (row.IsMisquoted)
            {
                throw new Place(path, row.Line).Error("a quoted cell is not closed properly.");
            }

            // GMT starts each piece of a line with a row ">".
            if (Filled(row) == 0 || (row.Cells[0] is ['>', ..] && used.Contains(0)))
            {
                followsGap = true;
            }
            else if (row.Line != unitLine && !IsFiller(row, used.Contains(0) ? 0 : needed))
            {
                string[] cells = header.Delimiter == ' ' && row.Cells.Length < named ? Cells.Unfuse(row.Cells)
                    : row.Cells.Length > named && IsComment(row.Cells[named]) ? row.Cells[..named]
                    : row.Cells;
                yield return row with { Cells = cells, FollowsGap = followsGap };
                followsGap = false;
            }
        }
    }

    /// <summary>A number like 1,234 can only be read once the whole table has shown what its commas mean.</summary>
    private char FindGroupMark(int[] used)
    {
        var marks = new DecimalMarks(path, header.Delimiter);
        foreach (Row row in body.Take(2 * MaxRows))
        {
            foreach (int i in used)
            {
                marks.Read(row.Cells.ElementAtOrDefault(i) ?? "", row.Line, "");
            }
        }

        return marks.GroupMark;
    }

    [GeneratedRegex(@"^[(\[]?(?:deg(?:rees?)?|rad(?:ians?)?|°)[)\]]?$", RegexOptions.IgnoreCase)]
    private static partial Regex UnitOfAngle();
}

using DualScm.Formulas;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Catalogs;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Loading;

/// <summary>
/// Reads axes, wherever they stand: at the top of a file, in flags, in [[case]] tables or in a CSV file.
/// </summary>
/// <param name="catalog">The data that may be named.</param>
/// <param name="domains">The domains that may be named.</param>
/// <param name="findings">Takes the errors.</param>
internal sealed class CaseReader(DataCatalog catalog, DomainCatalog domains, Findings findings)
{
    private const int RememberedCells = 10_000;

    private static readonly string[] NoteHeadings =
        ["note", "notes", "comment", "comments", "remark", "remarks", "description", "label", "id", "case"];

    public static IReadOnlyList<string> Axes { get; } =
        ["omega", "level", "h", "datum", "regularization", "quadrature", "mu", "R", "domain"];

    /// <summary>The axes that flags set, and that are therefore not read from files.</summary>
    public HashSet<string> Overridden { get; } = [];

    /// <summary>The axis that a key or a heading sets.</summary>
    public static string AxisOf(string key) => key switch
    {
        "h" => "level",
        "omega_deg" => "omega",
        _ => key,
    };

    /// <summary>The axes among these keys.</summary>
    public Case Read(Dictionary<string, Node> keys)
    {
        if (keys.ContainsKey("level") && keys.TryGetValue("h", out Node? size))
        {
            findings.Error(size.Place, "h stands in place of level. Give one of the two.");
        }

        Case axes = Case.Empty;
        foreach ((string key, Node value) in keys)
        {
            axes = Read(key, value).Over(axes);
        }

        return axes;
    }

    public IEnumerable<(Case Axes, Place Place)> ReadTables(Node tables)
    {
        if (tables.Items.Count == 0)
        {
            findings.Error(tables.Place, "the list is empty.");
        }

        foreach (Node entry in tables.Items)
        {
            if (findings.Try(() => entry.AsTable("[[case]] tables. A CSV file goes under cases")) is Table table)
            {
                yield return (Read(table.Match(Axes, findings, SweepKeys.AdviceBelowTop)), table.Place);
            }
        }
    }

    /// <summary>A case for each row. An empty cell leaves its axis to the sweep file.</summary>
    public IEnumerable<(Case Axes, Place Place)> ReadCsv(Node name)
    {
        var table = TableFile.Open(name, [.. Axes, "omega_deg"], findings);
        IReadOnlyList<Column> columns = table.Columns;
        CheckHeader(table);

        // Most cells repeat, so each text is read once, and its error is given once.
        Dictionary<string, Case>[] known = [.. columns.Select(_ => new Dictionary<string, Case>())];
        Case ReadCell(int column, string key, string cell, int line)
        {
            var value = new Scalar(table.PlaceOf(columns[column], line), cell);
            RefuseDate(value);
            Case axis = Read(key, value, key == "omega_deg" ? "deg" : columns[column].Unit);
            return known[column].Count < RememberedCells ? known[column][cell] = axis : axis;
        }

        foreach (Row row in table.ReadRows())
        {
            Case axes = Case.Empty;
            for (int i = 0; i < columns.Count; i++)
            {
                if (columns[i].Name is string key && row.Cells[i] is { Length: > 0 } cell)
                {
                    axes = (known[i].GetValueOrDefault(cell) ?? ReadCell(i, key, cell, row.Line)).Over(axes);
                }
            }

            yield return (axes, table.HeaderPlace with { Line = row.Line });
        }
    }

    // A misspelt column would leave its axis at the default without a word. A first column without a name is an index.
    private void CheckHeader(TableFile table)
    {
        HashSet<string> axes = [];
        foreach (Column column in table.Columns)
        {
            string? error = column switch
            {
                { Name: null } when column.Text.Length > 0 && Spelling.Find(column.Text, NoteHeadings) is null =>
                    $"unknown column. {Spelling.Advice(column.Text, Axes)} A column of free text is called note.",
                { Name: string key } when !axes.Add(AxisOf(key)) => $"another column gives {AxisOf(key)} already.",
                { Name: "omega", Unit: not "" } when !AngleAxis.IsUnit(column.Unit) => "the unit must be deg or rad.",
                _ => null,
            };
            if (error is not null)
            {
                findings.Error(table.PlaceOf(column), error);
            }
        }

        if (axes.Count == 0)
        {
            throw table.HeaderPlace.Error("the header names no axis.");
        }
    }

    // Spreadsheets turn 1/3 into 1/3/2025, which would pass for a formula.
    private void RefuseDate(Scalar cell)
    {
        if (cell.Text.Split('/', '-') is [_, _, _] parts
            && parts.All(part => part.Length > 0 && part.All(char.IsAsciiDigit)))
        {
            findings.Error(cell.Place, $"{cell.Quoted} looks like a date. Write a fraction as a decimal.");
        }
    }

    private Case Read(string key, Node value, string unit = "") => key switch
    {
        _ when Overridden.Contains(AxisOf(key)) => Case.Empty,
        "omega" or "omega_deg" => new Case { Angles = AngleAxis.Read(value, unit, findings) },
        "domain" => new Case { Domains = domains.Read(value) },
        "level" => new Case { Levels = LevelAxis.FromLevels(value, findings) },
        "h" => new Case { Levels = LevelAxis.FromSizes(value, findings) },
        "datum" => new Case { Data = catalog.Read(value) },
        "regularization" => new Case { Regularizations = Choices.Read(value, Names.Regularizations, findings) },
        "quadrature" => new Case { Quadratures = Choices.Read(value, Names.Quadratures, findings) },
        "mu" => new Case { Mu = GradingAxis.Read(value, findings) },
        "R" => new Case { Radius = GradingAxis.Read(value, findings) },
        _ => Case.Empty,
    };
}

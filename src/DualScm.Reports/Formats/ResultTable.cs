using DualScm.Numerics;
using DualScm.Sweeps;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Reports.Formats;

/// <summary>One of a folder's CSVs, also as a spreadsheet has saved it, and the cells of its present row.</summary>
internal sealed class ResultTable
{
    public const string Remedy = "Run or fetch the sweep again to restore the file.";

    // Room for the million rows that a sweep may have.
    private const int MaxBytes = 900 << 20;

    // A spreadsheet keeps nine digits of an angle at least.
    private const double AngleTolerance = 1e-6;

    private readonly string path;
    private readonly Findings findings = new();
    private readonly TableFile table;
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> data;
    private readonly Dictionary<string, string> domainNames;
    private readonly ILookup<string, DomainKey> polygons;
    private Row row = new(0, []);
    private SeriesKey? previous;

    /// <param name="path">The file.</param>
    /// <param name="header">The columns that it must have.</param>
    /// <param name="sweep">What the manifest says that its rows may name.</param>
    public ResultTable(string path, string[] header, ResolvedSweep sweep)
    {
        this.path = path;

        // A column that the table knows has its commas read as decimal points, which would garble text.
        string[] known = [.. header.Except(["datum", "message", "domain", "quantity"])];
        table = new TableFile(path, TextFile.Read(path, MaxBytes, new Place(null), findings), known, findings);
        foreach ((int index, Column column) in table.Columns.Index())
        {
            columns.TryAdd(column.Name ?? column.Text, index);
        }

        data = AsWritten(sweep.Data.Keys);
        polygons = sweep.Domains.ToLookup(domain => domain.Polygon.Name, domain => domain.Key);
        domainNames = AsWritten(polygons.Select(polygon => polygon.Key).Append(DomainKey.SectorName));

        // The first release wrote neither of these, and the second follows from the level.
        string[] optional = polygons.Count == 0 ? ["domain", "h_max"] : ["h_max"];
        if (header.Except(optional).Where(name => !columns.ContainsKey(name)).ToArray() is [_, ..] missing)
        {
            throw table.HeaderPlace.Error($"the header lacks {string.Join(", ", missing)}. {Remedy}");
        }
    }

    public int Line => row.Line;

    /// <summary>Names by the texts that their cells may have.</summary>
    public static Dictionary<string, string> AsWritten(IEnumerable<string> names)
    {
        Dictionary<string, string> written = [];
        foreach (string name in names)
        {
            written[Csv.Guard(name).Trim()] = written[name.Trim()] = name;
        }

        return written;
    }

    /// <summary>Reads each row, and then throws the errors of all.</summary>
    public void ForEachRow(Action read)
    {
        foreach (Row next in table.ReadRows())
        {
            row = next;
            findings.Try(read);
        }

        if (findings.ErrorCount > 0)
        {
            throw findings.GiveUp();
        }
    }

    public Configuration ReadConfiguration()
    {
        SeriesKey key = ReadKey();
        return new Configuration(
            previous = key == previous ? previous : key,
            (int)Required("level", level => double.IsInteger(level) && level is >= 0 and < 64, "a level"));
    }

    public string Text(string column) => columns[column] < row.Cells.Length ? row.Cells[columns[column]] : "";

    public string Name(string column, Dictionary<string, string> names) =>
        names.GetValueOrDefault(Text(column)) ?? throw NotA(column, $"a {column} of the manifest");

    public int Word(string column, IReadOnlyList<string> words) =>
        Names.IndexIn(words, Text(column)) ?? throw NotA(column, "one of " + string.Join(", ", words));

    // R and pandas write NA and NaN where a cell was empty.
    public double? Number(string column) => Text(column) is "" or "NA" or "NaN" ? null
        : Scalar.ParseNumber(Text(column)) is double number ? number
        : throw NotA(column, "a number");

    public double Required(string column, Func<double, bool> isValid, string what) =>
        Number(column) is double number && isValid(number) ? number : throw NotA(column, what);

    public BadInputException Fault(string column, string message) => new Place(path, row.Line, column).Error(message);

    private SeriesKey ReadKey()
    {
        DomainKey domain = ReadDomain();
        Quadrature? rule = domain.Corners > 0 ? (Quadrature)Word("quadrature", Names.Quadratures) : null;
        double? Grading(string column) =>
            rule is null or Quadrature.Exact ? null : Required(column, value => value is > 0 and <= 1, "in (0, 1]");

        return new SeriesKey(
            domain.OmegaDegrees,
            Name("datum", data),
            (Regularization)Word("regularization", Names.Regularizations),
            rule,
            Grading("mu"),
            Grading("R"))
        {
            Polygon = domain.Polygon,
        };
    }

    private DomainKey ReadDomain()
    {
        double omega = Required("omega_deg", degrees => degrees is > 0 and < 360, "an angle between 0 and 360");
        string name = columns.ContainsKey("domain") ? Name("domain", domainNames) : DomainKey.SectorName;
        if (name == DomainKey.SectorName || (name, omega) == (previous?.Polygon?.Name, previous?.OmegaDegrees))
        {
            return name == DomainKey.SectorName ? new DomainKey(omega) : previous!.Domain;
        }

        DomainKey nearest = polygons[name].MinBy(polygon => Math.Abs(polygon.OmegaDegrees - omega))!;
        return Math.Abs(nearest.OmegaDegrees - omega) <= AngleTolerance
            ? nearest
            : throw NotA("omega_deg", "an angle of this domain in the manifest");
    }

    private BadInputException NotA(string column, string what) =>
        Fault(column, $"'{Text(column)[..Math.Min(Text(column).Length, 40)]}' is not {what}.");
}

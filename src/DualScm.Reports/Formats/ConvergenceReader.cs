using DualScm.Numerics;
using DualScm.Sweeps;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>Reads convergence.csv back, also as a spreadsheet has saved it, if its numbers are intact.</summary>
internal sealed class ConvergenceReader
{
    private const string Remedy = "Run or fetch the sweep again to restore the file.";

    // Room for the million rows that a sweep may have.
    private const int MaxBytes = 900 << 20;

    // Reports give orders to four decimals.
    private const double OrderTolerance = 5e-5;

    private readonly string path;
    private readonly Findings findings = new();
    private readonly TableFile table;
    private readonly Dictionary<string, int> columns = new(StringComparer.OrdinalIgnoreCase);
    private readonly Dictionary<string, string> data = [];
    private Row row = new(0, []);

    private ConvergenceReader(string path, Manifest manifest)
    {
        this.path = path;

        // A column that the table knows has its commas read as decimal points, which would garble text.
        string[] known = [.. Columns.Convergence.Where(name => name is not ("datum" or "message"))];
        table = new TableFile(path, TextFile.Read(path, MaxBytes, new Place(null), findings), known, findings);
        foreach ((int index, Column column) in table.Columns.Index())
        {
            columns.TryAdd(column.Name ?? column.Text, index);
        }

        foreach (string name in manifest.Sweep.Data.Keys)
        {
            data[Csv.Guard(name).Trim()] = data[name.Trim()] = name;
        }

        if (Columns.Convergence.Where(name => !columns.ContainsKey(name)).ToArray() is [_, ..] missing)
        {
            throw table.HeaderPlace.Error($"the header lacks {string.Join(", ", missing)}. {Remedy}");
        }
    }

    public static IReadOnlyList<Series> Read(string path, Manifest manifest) =>
        new ConvergenceReader(path, manifest).ReadSeries(manifest);

    private IReadOnlyList<Series> ReadSeries(Manifest manifest)
    {
        List<ConfigurationResult> results = [];
        Dictionary<Configuration, (int Line, Orders Eoc)> written = [];
        void ReadRow()
        {
            ConfigurationResult result = ReadResult(results.Count > 0 ? results[^1].Configuration.Series : null);
            if (!written.TryAdd(result.Configuration, (row.Line, new Orders(Number("eoc_fem"), Number("eoc_dscm")))))
            {
                throw Fault("", $"the same configuration stands on line {written[result.Configuration].Line}.");
            }

            results.Add(result);
        }

        foreach (Row next in table.ReadRows())
        {
            row = next;
            findings.Try(ReadRow);
        }

        if (findings.ErrorCount > 0)
        {
            throw findings.GiveUp();
        }

        if (results.Count != manifest.Rows)
        {
            throw new Place(path).Error(
                $"there are {results.Count} rows, but the manifest counts {manifest.Rows}. {Remedy}");
        }

        // The orders are computed again from the errors, so the written ones show whether the errors are intact.
        // Releases may differ in which errors are too small for an order, but none gives one for zero.
        static bool Agree(double? written, double? computed, double? error) =>
            written is null || (error > 0 && Math.Abs(written - computed ?? 0) <= OrderTolerance);

        IReadOnlyList<Series> series = Convergence.Analyze(results, manifest.Sweep.Data);
        foreach ((ConfigurationResult result, Orders computed) in series.SelectMany(each => each.Rows))
        {
            (int line, Orders eoc) = written[result.Configuration];
            if (!Agree(eoc.Fem, computed.Fem, result.Outcome?.ErrorFem)
                || !Agree(eoc.Dscm, computed.Dscm, result.Outcome?.ErrorDscm))
            {
                throw new Place(path, line).Error(
                    $"the EOC does not follow from the errors, so numbers were rounded or edited. {Remedy}");
            }
        }

        return series;
    }

    private ConfigurationResult ReadResult(SeriesKey? previous)
    {
        SeriesKey key = ReadKey();
        var configuration = new Configuration(
            key == previous ? previous : key,
            (int)Required("level", level => double.IsInteger(level) && level is >= 0 and < 64, "a level"));
        var status = (ResultStatus)Word("status", Columns.Statuses);
        if (status != ResultStatus.Ok)
        {
            return new(configuration, status, null, Text("message") is "" ? null : Csv.Unguard(Text("message")));
        }

        var outcome = new Outcome
        {
            Nodes = (long)Required("nodes", nodes => double.IsInteger(nodes) && nodes > 0, "a count"),
            ErrorKind = (ErrorKind)Word("error_kind", Names.ErrorKinds),
            ErrorFem = Number("error_fem"),
            ErrorDscm = Number("error_dscm"),
            ErrorBest = Number("error_best"),
            Beta = Number("beta"),
            Alpha = Number("alpha"),
            Gamma = Number("gamma"),
            Delta = Number("delta"),
            Flux = Number("flux"),
            FluxError = Number("flux_error"),
        };
        return new(configuration, status, outcome, null);
    }

    private SeriesKey ReadKey()
    {
        double omega = Required("omega_deg", degrees => degrees is > 0 and < 360, "an angle between 0 and 360");
        Quadrature? rule = omega > 180 ? (Quadrature)Word("quadrature", Names.Quadratures) : null;
        double? Grading(string column) =>
            rule is null or Quadrature.Exact ? null : Required(column, value => value is > 0 and <= 1, "in (0, 1]");

        return new SeriesKey(
            omega,
            data.GetValueOrDefault(Text("datum")) ?? throw NotA("datum", "a datum of the manifest"),
            (Regularization)Word("regularization", Names.Regularizations),
            rule,
            Grading("mu"),
            Grading("R"));
    }

    private string Text(string column) => columns[column] < row.Cells.Length ? row.Cells[columns[column]] : "";

    private int Word(string column, IReadOnlyList<string> words) =>
        Names.IndexIn(words, Text(column)) ?? throw NotA(column, "one of " + string.Join(", ", words));

    // R and pandas write NA and NaN where a cell was empty.
    private double? Number(string column) => Text(column) is "" or "NA" or "NaN" ? null
        : Scalar.ParseNumber(Text(column)) is double number ? number
        : throw NotA(column, "a number");

    private double Required(string column, Func<double, bool> isValid, string what) =>
        Number(column) is double number && isValid(number) ? number : throw NotA(column, what);

    private BadInputException NotA(string column, string what) =>
        Fault(column, $"'{Text(column)[..Math.Min(Text(column).Length, 40)]}' is not {what}.");

    private BadInputException Fault(string column, string message) => new Place(path, row.Line, column).Error(message);
}

using System.Globalization;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using Microsoft.VisualBasic.FileIO;

namespace DualScm.Reports.Results;

/// <summary>Reads convergence.csv back.</summary>
internal static class ConvergenceReader
{
    public static IReadOnlyList<Series> Read(string path, Manifest manifest)
    {
        using var csv = new TextFieldParser(path) { Delimiters = [","] };
        string[] header = csv.ReadFields()!;
        string[] row = [];
        string Text(string column) => Csv.Unguard(row[Array.IndexOf(header, column)]);
        double? Number(string column) => Text(column) == "" ? null : double.Parse(Text(column), CultureInfo.InvariantCulture);
        List<ConfigurationResult> results = [];
        while (!csv.EndOfData)
        {
            row = csv.ReadFields()!;
            var key = new SeriesKey(Number("omega_deg")!.Value, Text("datum"), Names.ToRegularization(Text("regularization"))!.Value, Names.ToQuadrature(Text("quadrature")), Number("mu"), Number("R"));
            var status = (ResultStatus)Names.IndexIn(Columns.Statuses, Text("status"))!;
            Outcome? outcome = status != ResultStatus.Ok ? null : new Outcome
            {
                Nodes = (long)Number("nodes")!,
                ErrorKind = Names.ToErrorKind(Text("error_kind"))!.Value,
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
            results.Add(new(new Configuration(key, (int)Number("level")!), status, outcome, Text("message")));
        }

        return Convergence.Analyze(results, manifest.Sweep.Data);
    }
}

using DualScm.Numerics;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>Reads convergence.csv back, also as a spreadsheet has saved it, if its numbers are intact.</summary>
internal static class ConvergenceReader
{
    // Reports give orders to four decimals.
    private const double OrderTolerance = 5e-5;

    public static IReadOnlyList<Series> Read(string path, Manifest manifest)
    {
        var table = new ResultTable(path, Columns.Convergence, manifest.Sweep);
        List<ConfigurationResult> results = [];
        Dictionary<Configuration, (int Line, Orders Eoc)> written = [];
        table.ForEachRow(() =>
        {
            ConfigurationResult result = ReadResult(table);
            var eoc = new Orders(table.Number("eoc_fem"), table.Number("eoc_dscm"));
            if (!written.TryAdd(result.Configuration, (table.Line, eoc)))
            {
                throw table.Fault("", $"the same configuration stands on line {written[result.Configuration].Line}.");
            }

            results.Add(result);
        });
        if (results.Count != manifest.Rows)
        {
            throw new Place(path).Error(
                $"there are {results.Count} rows, but the manifest counts {manifest.Rows}. {ResultTable.Remedy}");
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
                    "the EOC does not follow from the errors, so numbers were rounded or edited. "
                    + ResultTable.Remedy);
            }
        }

        return series;
    }

    private static ConfigurationResult ReadResult(ResultTable table)
    {
        Configuration configuration = table.ReadConfiguration();
        var status = (ResultStatus)table.Word("status", Columns.Statuses);
        if (status != ResultStatus.Ok)
        {
            string message = Csv.Unguard(table.Text("message"));
            return new(configuration, status, null, message == "" ? null : message);
        }

        var outcome = new Outcome
        {
            Nodes = (long)table.Required("nodes", nodes => double.IsInteger(nodes) && nodes > 0, "a count"),
            ErrorKind = (ErrorKind)table.Word("error_kind", Names.ErrorKinds),
            ErrorFem = table.Number("error_fem"),
            ErrorDscm = table.Number("error_dscm"),
            ErrorBest = table.Number("error_best"),
            Beta = table.Number("beta"),
            Alpha = table.Number("alpha"),
            Gamma = table.Number("gamma"),
            Delta = table.Number("delta"),
            Flux = table.Number("flux"),
            FluxError = table.Number("flux_error"),
        };
        return new(configuration, status, outcome, null);
    }
}

using DualScm.Numerics;
using DualScm.Sweeps.Plans;
using MathNet.Numerics;

namespace DualScm.Sweeps.Results;

/// <summary>Turns results into series with their orders of convergence.</summary>
internal static class Convergence
{
    private const int LevelsInFit = 3;

    /// <summary>The series in the order of convergence.csv, whatever the order of the results.</summary>
    public static IReadOnlyList<Series> Analyze(
        IEnumerable<ConfigurationResult> results, IReadOnlyDictionary<string, DatumDefinition> data)
    {
        List<Series> series =
        [
            .. results.GroupBy(result => result.Configuration.Series)
                .Select(rows => Analyze(rows.Key, [.. rows], data.GetValueOrDefault(rows.Key.Datum))),
        ];
        series.Sort((a, b) => SeriesOrder.Compare(a.Key, b.Key));
        return series;
    }

    private static Series Analyze(SeriesKey key, List<ConfigurationResult> results, DatumDefinition? datum)
    {
        results.Sort((a, b) => a.Configuration.Level - b.Configuration.Level);
        var rows = new List<SeriesRow>(results.Count);
        var known = BuiltInDatum.FromName(datum?.BuiltIn);
        var fem = new ErrorHistory();
        var dscm = new ErrorHistory();
        Orders finest = default;
        foreach (ConfigurationResult result in results)
        {
            Orders eoc = default;
            if (result is { Status: ResultStatus.Ok, Outcome: Outcome outcome })
            {
                int level = result.Configuration.Level;
                finest = eoc = new Orders(fem.Add(level, outcome.ErrorFem), dscm.Add(level, outcome.ErrorDscm));
            }

            rows.Add(new SeriesRow(result, eoc));
        }

        Orders predicted = known is null ? default : Theory.Predict(key, known);
        return new Series(key, rows, finest, new Orders(fem.FitOrder(), dscm.FitOrder()), predicted);
    }

    /// <summary>The errors of one solution as points (−level, log₂ e), whose slopes are orders.</summary>
    private sealed class ErrorHistory
    {
        private readonly List<double> logSizes = [];
        private readonly List<double> logErrors = [];

        /// <summary>Takes the next level's error, and gives its order against the one before.</summary>
        public double? Add(int level, double? error)
        {
            if (error is not (> 0 and < double.PositiveInfinity))
            {
                // No order spans an error that is missing or 0.
                logSizes.Clear();
                logErrors.Clear();
                return null;
            }

            logSizes.Add(-level);
            logErrors.Add(Math.Log2(error.Value));
            return logSizes.Count < 2 ? null : (logErrors[^2] - logErrors[^1]) / (logSizes[^2] - logSizes[^1]);
        }

        public double? FitOrder() => logSizes.Count < LevelsInFit
            ? null
            : Fit.Line([.. logSizes[^LevelsInFit..]], [.. logErrors[^LevelsInFit..]]).B;
    }
}

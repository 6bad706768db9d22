using DualScm.Numerics;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Tests.Support;

/// <summary>Results made up from power laws with known orders, for sweeps of any shape and at no cost.</summary>
internal static class SyntheticSweep
{
    public static SeriesKey Key(
        double omega, Quadrature rule = Quadrature.Exact, double? mu = null, string datum = "paper") =>
        omega <= 180 || rule == Quadrature.Exact
            ? new(omega, datum, Regularization.L2, omega <= 180 ? null : rule, null, null)
            : new(omega, datum, Regularization.L2, rule, mu ?? (360 - omega) / omega, 0.1);

    /// <summary>The axes of the paper's sweep.</summary>
    public static SweepResults Paper() =>
        Of(from omega in new[] { 270.0, 355 } from rule in Enum.GetValues<Quadrature>() select Key(omega, rule));

    /// <summary>Angles from 185° to 355°, crossed with values of μ from 0.01 to 1.</summary>
    public static SweepResults Grading(int angles, int gradings) => Of(
        from angle in Enumerable.Range(0, angles)
        from step in Enumerable.Range(0, gradings)
        let mu = Math.Pow(100, (step / (gradings - 1.0)) - 1)
        select Key(185 + (170.0 * angle / (angles - 1)), Quadrature.Graded, mu));

    public static SweepResults Of(
        IEnumerable<SeriesKey> keys, int coarsest = 2, int finest = 8, string name = "synthetic")
    {
        Configuration[] configurations =
        [
            .. from key in keys.Distinct().Order(Comparer<SeriesKey>.Create(SeriesOrder.Compare))
               from level in Enumerable.Range(coarsest, finest - coarsest + 1)
               select new Configuration(key, level),
        ];
        var data = configurations.Select(row => row.Series.Datum).Distinct().ToDictionary(
            datum => datum,
            datum => BuiltInDatum.FromName(datum) is { } known
                ? new DatumDefinition { BuiltIn = known.Name }
                : new DatumDefinition { U = "if(x < 0, 1, y)" });
        var timing = new SolveTiming(
            270, "paper", Regularization.L2, 2, 113, 7, 0.25, 4096, 1, "embedded", DateTimeOffset.UnixEpoch);
        var plan = new SweepPlan(name, data, configurations, []);
        return new SweepResults(plan, [.. configurations.Select(Result)], [timing]);
    }

    /// <summary>The same sweep, in which some rows have failed.</summary>
    public static SweepResults Failing(this SweepResults sweep, Func<Configuration, bool> fails, string message)
    {
        IEnumerable<ConfigurationResult> results = sweep.Results.Select(result =>
            fails(result.Configuration) ? new(result.Configuration, ResultStatus.Failed, null, message) : result);
        return sweep with { Results = [.. results] };
    }

    /// <summary>Writes the result files, as the end of a run does.</summary>
    public static IReadOnlyList<string> Write(string directory, SweepResults sweep) =>
        OutputFolder.Write(directory, ResultFiles.Render(sweep));

    /// <summary>The sweep as a report sees it, without the way through files.</summary>
    public static StoredSweep Stored(this SweepResults sweep)
    {
        IReadOnlyList<Series> series = Convergence.Analyze(sweep.Results, sweep.Plan.Data);
        QuantitySeries[] quantities = QuantitySeries.Of(series, sweep.Plan.Quantities);
        return new(Manifest.Of(sweep, quantities), series) { Quantities = quantities };
    }

    // y_h has order λ − 1/2 or 1/2, the best correction 1/2, and the flux rule (λ − 1/2)/μ.
    private static ConfigurationResult Result(Configuration row)
    {
        (double h, double lambda) = (Math.ScaleB(1, -row.Level), 180 / row.Series.OmegaDegrees);
        var plain = new Outcome
        {
            Nodes = (6L << (2 * row.Level)) + (4L << row.Level) + 1,
            ErrorKind = ErrorKind.Exact,
            ErrorFem = 0.5 * Math.Pow(h, Math.Min(0.5, lambda - 0.5)),
        };
        double best = 0.4 * Math.Sqrt(h);
        double fluxError = row.Series.Mu is double mu ? -3 * Math.Pow(h, (lambda - 0.5) / mu) : 0;
        Outcome corrected = plain with
        {
            ErrorBest = best,
            ErrorDscm = double.Hypot(best, fluxError * Math.Sqrt(0.625 / Math.PI)),
            Beta = 0.625,
            Alpha = -1 - (fluxError / Math.PI),
            Gamma = -0.75,
            Delta = -0.25 - (fluxError / Math.PI),
            Flux = 1.25 + fluxError,
            FluxError = fluxError,
        };
        return new ConfigurationResult(row, ResultStatus.Ok, lambda < 1 ? corrected : plain, null);
    }
}

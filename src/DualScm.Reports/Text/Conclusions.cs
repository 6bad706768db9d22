using DualScm.Numerics;
using DualScm.Reports.Formats;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Text;

/// <summary>The rows that ended for one reason.</summary>
internal sealed record Failure(ResultStatus Status, string Reason, IReadOnlyList<ConfigurationResult> Results);

/// <summary>What a sweep shows, in sentences of <see cref="Markup"/> that the terminal and the report share.</summary>
internal static class Conclusions
{
    /// <summary>How far an observed order may lie from the predicted one, and still count as that.</summary>
    private const double Agreement = 0.05;

    /// <summary>Errors below this, on a coarse mesh of unit size, are the rounding of a reproduced solution.</summary>
    private const double Negligible = 1e-10;

    private const int MostAnglesNamed = 3;

    public static string Size(StoredSweep sweep)
    {
        int Count(ResultStatus status) => sweep.Rows.Count(row => row.Result.Status == status);
        string? Some(int count, string word) => count > 0 ? $"{Numbers.Grouped(count)} {word}" : null;

        int planned = sweep.Manifest.Sweep.Configurations;
        return Labels.Join(
            $"{Numbers.Count(planned, "configuration")} in {Numbers.Grouped(sweep.Series.Count)} series",
            Some(Count(ResultStatus.Failed), "failed"),
            Some(Count(ResultStatus.Cancelled), "cancelled"),
            Some(planned - sweep.Manifest.Rows, "not computed yet"));
    }

    public static IReadOnlyList<string> Of(StoredSweep sweep) =>
        CoarseLevels.NoticeOn(Computed(sweep)) is string notice
            ? [.. Of(sweep.Series), Markup.Literal(notice)]
            : Of(sweep.Series);

    public static IReadOnlyList<string> Of(IReadOnlyList<Series> series)
    {
        Series[] dominated = [.. series.Where(each => each.QuadratureDominates && each.Key.Mu is not null)];
        string?[] findings =
        [
            Orders($"Plain solution {Labels.Plain}", [.. series.Select(each => (each.Eoc.Fem, each.Predicted.Fem))]),
            Orders(
                $"Corrected solution {Labels.Corrected}",
                [.. series.Select(each => (each.Eoc.Dscm, each.Predicted.Dscm))]),
            Domination(
                [.. dominated.Where(each => Labels.RelativeMu(each.Key) > 1)],
                ">",
                $"Such a grading is too weak to guarantee order 1/2: take *μ* ≤ {Labels.MuCrit}, or the exact rule."),
            Domination(
                [.. dominated.Where(each => Labels.RelativeMu(each.Key) <= 1)],
                "≤",
                "This grading is strong enough for order 1/2, but the exact rule gives smaller errors."),
            Caution(
                series,
                (_, outcome) => outcome.ErrorKind == ErrorKind.Difference,
                "no solution is known, so the errors are differences between successive levels"),
            Caution(
                series,
                (key, outcome) => outcome.ErrorFem < Negligible * (key.Polygon?.LongestEdge ?? 1),
                "the error is so small that rounding and the solver's tolerance can decide the EOC"),
        ];
        return [.. findings.OfType<string>()];
    }

    /// <summary>The rows that are not ok, by reason: failures before cancellations, the commonest first.</summary>
    public static IReadOnlyList<Failure> Failures(StoredSweep sweep) =>
    [
        .. sweep.Rows.Select(row => row.Result)
            .Where(result => result.Status != ResultStatus.Ok)
            .GroupBy(result => (result.Status, Reason: result.Message ?? Columns.Statuses[(int)result.Status]))
            .Select(group => new Failure(group.Key.Status, Markup.Literal(group.Key.Reason), [.. group]))
            .OrderBy(failure => failure.Status).ThenByDescending(failure => failure.Results.Count),
    ];

    /// <summary>The first of a failure's rows, and how many more there are.</summary>
    public static string Where(Failure failure)
    {
        (var key, int level) = failure.Results[0].Configuration;
        int more = failure.Results.Count - 1;
        return $"{Labels.Of(key, key.Polygon is null ? ~Factors.Domain : Factors.All)}, level {level}"
            + (more > 0 ? $", and {Numbers.Grouped(more)} more" : "");
    }

    private static IEnumerable<Configuration> Computed(StoredSweep sweep) =>
        sweep.Rows.Where(row => row.Result.Outcome is not null).Select(row => row.Result.Configuration);

    private static string? Orders(string subject, (double? Observed, double? Predicted)[] orders)
    {
        string range = Numbers.Range(orders.Select(order => order.Observed), order => Numbers.Fixed(order, 3));
        double[] gaps = [.. orders.Select(order => order.Observed - order.Predicted).OfType<double>()];
        int agreeing = gaps.Count(gap => Math.Abs(gap) <= Agreement);
        string comparison = gaps.Length == 0 ? ""
            : $", within {Numbers.Short(Agreement)} of the asymptotic prediction in {Numbers.Grouped(agreeing)} of "
                + $"{Numbers.Grouped(gaps.Length)} series";
        return range == "" ? null : $"{subject}: EOC {range} on the finest level{comparison}.";
    }

    private static string? Domination(Series[] series, string relation, string advice)
    {
        var angles = series.Select(each => each.Key).DistinctBy(key => key.Domain.Widest).ToList();
        IEnumerable<string> critical = angles.Spread(MostAnglesNamed)
            .Select(key => $"{Numbers.Short(Labels.CriticalMu(key))} at {Numbers.Degrees(key.Domain.Widest.Degrees)}");
        return series.Length == 0 ? null
            : $"Quadrature error dominates {Numbers.Grouped(series.Length)} series with *μ* {relation} {Labels.MuCrit} "
                + $"= 2π/*ω* − 1 ({string.Join(", ", critical)}). {advice}";
    }

    private static string? Caution(IReadOnlyList<Series> series, Func<SeriesKey, Outcome, bool> applies, string text) =>
        series.Count(each => each.Finest()?.Result.Outcome is Outcome outcome && applies(each.Key, outcome))
            is > 0 and int count
            ? $"In {Numbers.Grouped(count)} series {text}."
            : null;
}

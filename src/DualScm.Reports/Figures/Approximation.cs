using DualScm.Numerics;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Figures;

/// <summary>The plain or the corrected solution: its name, and where a series keeps its numbers.</summary>
internal sealed record Approximation(
    string Adjective, string Symbol, Func<Outcome, double?> Error, Func<Orders, double?> Order)
{
    public static Approximation Plain { get; } =
        new("plain", Labels.Plain, outcome => outcome.ErrorFem, orders => orders.Fem);

    public static Approximation Corrected { get; } =
        new("corrected", Labels.Corrected, outcome => outcome.ErrorDscm, orders => orders.Dscm);

    public string Title => $"{Adjective} solution {Symbol}";

    /// <summary>The error of a row, if a logarithmic axis can show it.</summary>
    public double? ErrorOf(SeriesRow? row) =>
        row?.Result.Outcome is Outcome outcome && Error(outcome) is > 0 and double error ? error : null;

    /// <summary>The title of the axis that shows a figure's errors.</summary>
    public string ErrorTitle(Facet facet)
    {
        ErrorKind kind = facet.Series.First().KindOfError();
        return $"{(kind == ErrorKind.Exact ? "error" : "difference")} {Labels.ErrorOf(Symbol, kind)}";
    }

    /// <summary>Where the orders and errors of these series are taken, such as "level 8".</summary>
    public static string FinestLevel(IEnumerable<Series> series) =>
        series.Select(each => each.Finest()!.Result.Configuration.Level).Distinct().ToArray() is [int level]
            ? $"level {level}"
            : "the finest level";
}

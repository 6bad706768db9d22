using DualScm.Reports.Drawing;
using DualScm.Reports.Folders;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using OxyPlot;

namespace DualScm.Reports.Figures;

/// <summary>The order and the error of the corrected solution against μ, or against R.</summary>
internal static class GradingFigures
{
    private const int LeastPoints = 3;

    private static readonly Approximation Corrected = Approximation.Corrected;
    private static readonly Pen Critical = Pen.Guide with { Line = LineStyle.Dot };

    private static readonly Parameter Mu = new(
        Factors.Mu, "grading *μ*", "mu", key => key.Mu!.Value, (key, mu) => key with { Mu = mu }, Factors.Omega);

    private static readonly Parameter Radius = new(
        Factors.Radius, "radius *R*", "R", key => key.Radius!.Value, (key, r) => key with { Radius = r }, Factors.Mu);

    public static IEnumerable<Section> Draw(IReadOnlyList<Series> series, Predictions predictions)
    {
        Series[] graded = [.. series.Where(each => each.Key.Mu is not null && each.Eoc.Dscm is not null)];
        return new[] { Mu, Radius }.Select(parameter => Facets.Draw(
            $"Order against the {parameter.Title}",
            $"{FileNames.OrderPlot}-{parameter.Name}",
            Facets.CurvesAlong(parameter.Factor, graded, LeastPoints),
            [Facets.Coarsest(graded), Factors.Datum, Factors.All & ~parameter.Factor & ~parameter.CurvesDifferIn],
            facet => Draw(facet, parameter, predictions)));
    }

    /// <summary>An axis for μ or R: logarithmic if the values are spaced more evenly on such a one.</summary>
    public static Scale ScaleFor(string title, IEnumerable<double> values)
    {
        double[] sorted = [.. values.Distinct().Order()];
        double WidestGap(Func<double, double> place) =>
            sorted.Zip(sorted.Skip(1), (low, high) => place(high) - place(low)).Max()
                / (place(sorted[^1]) - place(sorted[0]));

        return WidestGap(Math.Log) < WidestGap(value => value)
            ? Scale.Logarithmic(title, sorted)
            : Scale.Linear(title, sorted);
    }

    private static Figure Draw(Facet facet, Parameter parameter, Predictions predictions)
    {
        Scale x = ScaleFor(parameter.Title, facet.Series.Select(series => parameter.Of(series.Key)));
        DataPoint[][] predicted = [.. facet.Curves.Select(curve => predictions.Along(
            Predictions.Between(parameter.Of(curve.Series[0].Key), parameter.Of(curve.Series[^1].Key), x),
            value => parameter.With(curve.Key, value),
            Corrected))];
        Scale orders = OrderScale.For(
            [.. facet.Series.Select(each => each.Eoc.Dscm!.Value), .. predicted.SelectMany(p => p, (_, p) => p.Y)]);
        Scale errors = Scale.Logarithmic(
            Corrected.ErrorTitle(facet), [.. facet.Series.Select(series => Corrected.ErrorOf(series.Finest())!.Value)]);

        string level = Approximation.FinestLevel(facet.Series);
        var orderChart = new Chart($"order of {Corrected.Symbol} on {level}", x, orders);
        var errorChart = new Chart($"error of {Corrected.Symbol} on {level}", x, errors);
        Factors others = Factors.All & ~parameter.Factor;
        Factors varying = Labels.Varying(facet.Keys) & others;
        List<LegendEntry> legend = [];
        bool marksCritical = false;
        foreach ((int index, Curve curve) in facet.Curves.Index())
        {
            Pen pen = Pen.ForCurve(index);
            double critical = Labels.CriticalMu(curve.Key);
            if (parameter == Mu && x.Holds(critical))
            {
                Pen marked = varying.HasFlag(Factors.Omega) ? Critical with { Color = pen.Color } : Critical;
                orderChart.AddCurve([new(critical, orders.Min), new(critical, orders.Max)], marked);
                errorChart.AddCurve([new(critical, errors.Min), new(critical, errors.Max)], marked);
                marksCritical = true;
            }

            Pen points = pen.ForPoints(curve.Series.Count) with { Thickness = 0.8 };
            DataPoint At(Series series, double? value) => new(parameter.Of(series.Key), value!.Value);
            orderChart.AddCurve(predicted[index], pen.LineOnly);
            orderChart.AddCurve(curve.Series.Select(series => At(series, series.Eoc.Dscm)), points.MarkersOnly);
            errorChart.AddCurve(curve.Series.Select(series => At(series, Corrected.ErrorOf(series.Finest()))), points);
            string label = Labels.Of(curve.Key, varying);
            legend.Add(new LegendEntry(pen.MarkersOnly, label == "" ? "observed" : label));
        }

        legend.AddRange(predicted.Any(line => line.Length > 0) ? [Predictions.Legend] : []);
        legend.AddRange(marksCritical ? [new LegendEntry(Critical, $"{Labels.MuCrit} = 2π/*ω* − 1")] : []);
        return new Figure(
            Labels.Shared(facet.Keys, others),
            $"The EOC and the error of the corrected solution against the {parameter.Title} of the flux rule."
                + facet.Omissions,
            [orderChart.Draw(), errorChart.Draw()],
            legend);
    }

    private sealed record Parameter(
        Factors Factor,
        string Title,
        string Name,
        Func<SeriesKey, double> Of,
        Func<SeriesKey, double, SeriesKey> With,
        Factors CurvesDifferIn);
}

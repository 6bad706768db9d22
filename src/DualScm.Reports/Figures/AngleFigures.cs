using DualScm.Numerics;
using DualScm.Reports.Drawing;
using DualScm.Reports.Folders;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using OxyPlot;
using Panel = DualScm.Reports.Drawing.Panel;

namespace DualScm.Reports.Figures;

/// <summary>The orders of both solutions against the angle, with the bounds that hold for any datum in L²(Γ).</summary>
internal static class AngleFigures
{
    private const int LeastAngles = 3;
    private const double Straight = 180;

    private const string Caption = "The EOC against the angle. For any datum in *L*^2^(Γ), theory guarantees order 1/2 "
        + $"for {Labels.Corrected} if *μ* ≤ {Labels.MuCrit}. For {Labels.Plain} it guarantees 1/2 up to 180°, "
        + "and beyond that just under *λ* − 1/2, where *λ* = π/*ω*.";

    private static readonly Pen PlainBound = new(OxyColor.FromRgb(0xd4, 0xd4, 0xd4)) { Thickness = 6 };

    public static Section Draw(IReadOnlyList<Series> series, Predictions predictions) => Facets.Draw(
        "Order against the angle *ω*",
        $"{FileNames.OrderPlot}-omega",
        [
            .. series.Where(each => each.Eoc.Fem is not null)
                .GroupBy(each => each.Key.Only(Factors.Domain | Factors.Datum))
                .SelectMany(CurvesOf),
        ],
        [Factors.Datum],
        facet => Draw(facet, predictions));

    // Along a curve either μ or μ/μ_crit is constant. Convex angles have no rule, so they continue every curve.
    private static IEnumerable<Curve> CurvesOf(IEnumerable<Series> series)
    {
        foreach (IGrouping<Regularization, Series> all in series.GroupBy(each => each.Key.Regularization))
        {
            Series[] convex = [.. all.Where(each => each.Key.Quadrature is null)];
            Series[] reentrant = [.. all.Where(each => each.Key.Quadrature is not null)];
            SeriesKey Absolute(Series each) => each.Key.Only(Factors.Rule);
            SeriesKey Relative(Series each) => Absolute(each) with { Mu = Labels.RelativeMu(each.Key) };
            ILookup<SeriesKey, Series> absolute = reentrant.ToLookup(Absolute);
            ILookup<SeriesKey, Series> relative = reentrant.ToLookup(Relative);

            // A group that only chance has made is smaller than the other groups of its members.
            IEnumerable<IEnumerable<Series>> groups = absolute
                .Where(group => group.Any(each => group.Count() >= relative[Relative(each)].Count()))
                .Concat(relative.Where(group => group.Any(each => group.Count() > absolute[Absolute(each)].Count())))
                .DefaultIfEmpty(Enumerable.Empty<Series>());
            foreach (Series[] curve in groups.Select(group => convex.Concat(group).OrderBy(AngleOf).ToArray()))
            {
                if (curve.Length >= LeastAngles)
                {
                    Series named = Array.FindLast(curve, each => each.Key.Quadrature is not null) ?? curve[^1];
                    yield return new Curve(named.Key, curve);
                }
            }
        }
    }

    private static double AngleOf(Series series) => series.Key.OmegaDegrees;

    private static Figure Draw(Facet facet, Predictions predictions)
    {
        const Factors Named = Factors.All & ~Factors.Omega & ~Factors.Mu;
        string[] gradings = [.. facet.Curves.Select(GradingOf).Where(words => words != "").Distinct()];
        var legend = PairedLegend.Of(facet.Curves, Named, gradings.Length > 1 ? GradingOf : null);
        double[] angles = [.. facet.Series.Select(series => series.Key.OmegaDegrees).Distinct().Order()];
        Scale x = Scale.Angles(angles);

        // In a family, omega need not be the widest angle.
        Predictions? theory = facet.Series.All(series => Labels.SweepsWidestAngle(series.Key)) ? predictions : null;
        Line[] lines = [.. legend.Strokes.Select(stroke => LineOf(stroke, x, theory)).OfType<Line>()];
        DataPoint[] bound = angles[^1] <= Straight || theory is null ? []
            : [.. Predictions.Between(Math.Max(Straight, angles[0]), angles[^1], x)
                .Select(angle => new DataPoint(angle, (Straight / angle) - 0.5))];
        IEnumerable<DataPoint> points = lines.SelectMany(line => line.Observed.Concat(line.Predicted)).Concat(bound);
        Scale y = OrderScale.For(points.Select(point => point.Y).Append(0.5));
        y = y with { Title = "EOC on " + Approximation.FinestLevel(facet.Series) };

        IEnumerable<Panel> panels = lines.GroupBy(line => line.Approximation, (solution, side) =>
        {
            var chart = new Chart(solution.Title, x, y);
            chart.AddCurve(bound, PlainBound);
            chart.AddCurve([new(x.Min, 0.5), new(x.Max, 0.5)], Pen.Guide);
            foreach (Line line in side)
            {
                chart.AddCurve(line.Predicted, line.Pen.LineOnly);
                chart.AddCurve(line.Observed, line.Pen.ForPoints(angles.Length).MarkersOnly);
            }

            return chart.Draw();
        });
        List<LegendEntry> entries = [.. legend.Entries.Select(entry => entry with { Pen = entry.Pen.MarkersOnly })];
        entries.AddRange(entries.Count == 0 ? [new LegendEntry(lines[0].Pen.MarkersOnly, "observed")] : []);
        entries.AddRange(lines.Any(line => line.Predicted.Length > 0) ? [Predictions.Legend] : []);
        entries.AddRange(bound.Length > 0 ? [new LegendEntry(PlainBound, "*λ* − 1/2")] : []);
        return new Figure(
            Labels.Join(Labels.Shared(facet.Keys, Named), gradings is [string only] ? only : null),
            (theory is null ? "The EOC against the parameter *ω* of the family." : Caption) + facet.Omissions,
            [.. panels],
            [.. entries, new LegendEntry(Pen.Guide, "1/2")]);
    }

    private static Line? LineOf(Stroke stroke, Scale x, Predictions? predictions)
    {
        (Approximation solution, Curve curve, Pen pen) = stroke;
        DataPoint[] observed =
        [
            .. from series in curve.Series
               let order = solution.Order(series.Eoc)
               where order is not null
               select new DataPoint(series.Key.OmegaDegrees, order.Value),
        ];
        if (observed.Length == 0)
        {
            return null;
        }

        IEnumerable<double> angles = Predictions.Between(observed[0].X, observed[^1].X, x);
        DataPoint[] predicted = predictions?.Along(angles, angle => KeyAt(curve, angle), solution) ?? [];
        return new Line(solution, pen, observed, predicted);
    }

    private static bool FollowsCritical(Curve curve) =>
        curve.Series.Any(each => each.Key.Mu is double mu && mu != curve.Key.Mu);

    private static string GradingOf(Curve curve) => curve.Key.Mu is not double mu ? ""
        : !FollowsCritical(curve) ? $"*μ* = {Numbers.Short(mu)}"
        : Labels.IsCritical(curve.Key) ? $"*μ* = {Labels.MuCrit}"
        : $"*μ* = {Numbers.Short(mu / Labels.CriticalMu(curve.Key))} {Labels.MuCrit}";

    private static SeriesKey KeyAt(Curve curve, double angle)
    {
        SeriesKey key = curve.Key with
        {
            OmegaDegrees = angle,
            Polygon = curve.Key.Polygon is PolygonFacts facts ? facts with { WidestDegrees = angle } : null,
        };
        double change = FollowsCritical(curve) ? Labels.CriticalMu(key) / Labels.CriticalMu(curve.Key) : 1;
        return key with { Mu = key.Mu * change };
    }

    private sealed record Line(Approximation Approximation, Pen Pen, DataPoint[] Observed, DataPoint[] Predicted);
}

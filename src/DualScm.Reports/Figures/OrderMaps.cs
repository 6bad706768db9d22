using DualScm.Reports.Drawing;
using DualScm.Reports.Folders;
using DualScm.Reports.Text;
using DualScm.Sweeps.Results;
using OxyPlot;

namespace DualScm.Reports.Figures;

/// <summary>The order of the corrected solution over the plane of ω and μ, observed beside predicted.</summary>
internal static class OrderMaps
{
    private const int LeastValues = 3;
    private const int MostColumns = 180;
    private const Factors Fixed = Factors.All & ~Factors.Omega & ~Factors.Mu;

    // An EOC takes any value where an error changes sign, so this share at either end does not stretch the colours.
    private const double Outliers = 0.02;

    private static readonly Pen Critical = new(OxyColors.Black, Line: LineStyle.Dash) { Thickness = 1.5 };
    private static readonly Pen Halo = new(OxyColors.White) { Thickness = 3.5 };

    public static Section Draw(IReadOnlyList<Series> series)
    {
        IEnumerable<Series> graded =
            series.Where(each => each.Key.Mu is not null && Labels.SweepsWidestAngle(each.Key));
        IEnumerable<Curve> columns = Facets.CurvesAlong(Factors.Mu, graded, LeastValues)
            .Where(column => column.Series.Any(each => each.Eoc.Dscm is not null))
            .GroupBy(column => column.Key.Only(Fixed))
            .Where(map => map.Count() >= LeastValues)
            .SelectMany(map => map);
        string name = $"{FileNames.OrderPlot}-map";
        return Facets.Draw("Order over *ω* and *μ*", name, [.. columns], [Fixed], Draw, MostColumns);
    }

    private static Figure Draw(Facet facet)
    {
        (ColorScale colors, Panel key) = ColorsFor(facet);
        double[] angles = [.. facet.Curves.Select(column => column.Key.OmegaDegrees)];
        Scale x = Scale.Angles(angles);
        Scale y = GradingFigures.ScaleFor("grading *μ*", facet.Series.Select(each => each.Key.Mu!.Value));
        double[] xEdges = [.. Edges(angles, x).Select(edge => Math.Clamp(edge, 180, 360))];
        double[][] yEdges =
            [.. facet.Curves.Select(column => Edges([.. column.Series.Select(each => each.Key.Mu!.Value)], y))];
        x = x.Over(xEdges[0], xEdges[^1]);
        y = y.Over(yEdges.Min(edges => edges[0]), yEdges.Max(edges => edges[^1]));

        Panel Map(string title, Func<Series, double?> order)
        {
            var chart = new Chart(title, x, y) { HasGrid = false };
            foreach ((int column, Curve curve) in facet.Curves.Index())
            {
                (double, double) across = (xEdges[column], xEdges[column + 1]);
                AddColumn(chart, across, yEdges[column], curve.Series.Select(order), colors);
            }

            // The curve μ = 2π/ω − 1, between the angles at which it enters and leaves the map.
            (double enters, double leaves) = (Math.Max(x.Min, 360 / (1 + y.Max)), Math.Min(x.Max, 360 / (1 + y.Min)));
            DataPoint[] critical = enters >= leaves ? []
                : [.. Predictions.Between(enters, leaves, x).Select(angle => new DataPoint(angle, (360 / angle) - 1))];
            chart.AddCurve(critical, Halo);
            chart.AddCurve(critical, Critical);
            return chart.Draw();
        }

        string level = Approximation.FinestLevel(facet.Series.Where(each => each.Eoc.Dscm is not null));
        List<Panel> panels = [Map($"observed on {level}", each => each.Eoc.Dscm)];
        if (facet.Series.Any(each => each.Predicted.Dscm is not null))
        {
            panels.Add(Map("predicted", each => each.Predicted.Dscm));
        }

        return new Figure(
            Labels.Shared(facet.Keys, Fixed),
            "The EOC of the corrected solution for each angle and grading. "
                + "Below the curve, theory guarantees order 1/2 for any datum in *L*^2^(Γ)." + facet.Omissions
                + (facet.Series.Any(each => each.Eoc.Dscm is null) ? " White cells have no value." : ""),
            panels,
            [new LegendEntry(Critical, $"{Labels.MuCrit} = 2π/*ω* − 1")],
            key);
    }

    private static (ColorScale Colors, Panel Key) ColorsFor(Facet facet)
    {
        double[] orders =
            [.. facet.Series.SelectMany(each => new[] { each.Eoc.Dscm, each.Predicted.Dscm }).OfType<double>().Order()];
        int outliers = (int)(Outliers * orders.Length);
        double high = orders[^(outliers + 1)];
        double low = Math.Min(orders[outliers], facet.Series.Min(each => each.Predicted.Dscm) ?? high);
        var colors = ColorScale.Linear($"EOC of {Labels.Corrected}", Math.Min(low, high - OrderScale.LeastSpan), high);
        return (colors, colors.DrawKey((orders[0], orders[^1])));
    }

    // Neighbours of one colour become one cell, which keeps the file small.
    private static void AddColumn(
        Chart chart, (double, double) across, double[] edges, IEnumerable<double?> orders, ColorScale colors)
    {
        int?[] bands = [.. orders.Select(order => order is double known ? colors.BandOf(known) : (int?)null)];
        for (int first = 0, next = 1; first < bands.Length; next++)
        {
            if (next == bands.Length || bands[next] != bands[first])
            {
                if (bands[first] is int band)
                {
                    chart.AddCell(across, (edges[first], edges[next]), colors.Colors[band]);
                }

                first = next;
            }
        }
    }

    /// <summary>The borders of the cells round ascending values: halfway between, and as far beyond the ends.</summary>
    private static double[] Edges(double[] values, Scale scale)
    {
        double[] places = [.. values.Select(scale.Place)];
        double[] padded = [(2 * places[0]) - places[1], .. places, (2 * places[^1]) - places[^2]];
        return [.. padded.Zip(padded.Skip(1), (low, high) => Math.Max(0, scale.ValueAt((low + high) / 2)))];
    }
}

using DualScm.Reports.Drawing;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;
using DualScm.Sweeps.Results;
using OxyPlot;

namespace DualScm.Reports.Figures;

/// <summary>Errors against the mesh size on logarithmic axes: the plain solution beside the corrected one.</summary>
internal static class ErrorFigures
{
    // A reference slope keeps this share of the axis away from the curves, and its label needs the second.
    private const double Clearance = 0.05;
    private const double LabelRoom = 0.08;

    public static Section Draw(IReadOnlyList<Series> series)
    {
        Series[] drawn = [.. series.Where(each => PointsOf(each, Approximation.Plain).Length > 1)];
        return Facets.Draw(
            "Errors",
            FileNames.ErrorPlot,
            [.. drawn.Select(each => new Curve(each.Key, [each]))],
            [Facets.Coarsest(drawn), Factors.Datum, Factors.Datum | Factors.Omega],
            Draw);
    }

    private static Figure Draw(Facet facet)
    {
        var legend = PairedLegend.Of(facet.Curves, Factors.All);
        Line[] lines = [.. legend.Strokes.Select(LineOf).Where(line => line.Points.Length > 1)];
        double[] sizes = [.. lines.SelectMany(line => line.Points, (_, point) => point.X)];
        double[] errors = [.. lines.SelectMany(line => line.Points, (_, point) => point.Y)];
        double span = Math.Max(2, errors.Max() / errors.Min());
        var sides = lines.GroupBy(line => line.Stroke.Approximation)
            .Select(side => (Solution: side.Key, Lines: side.ToArray(), Slopes: SlopesFor([.. side], span).ToArray()))
            .ToArray();

        Scale x = Scale.MeshSizes(-Math.ILogB(sizes.Max()), -Math.ILogB(sizes.Min()));
        IEnumerable<double> slopeExtents = sides.SelectMany(side => side.Slopes).SelectMany(slope => slope.Extent);
        Scale y = Scale.Logarithmic("", [.. errors, .. slopeExtents]);
        IEnumerable<Panel> panels = sides.Select(side =>
        {
            var chart = new Chart(side.Solution.Title, x, y with { Title = side.Solution.ErrorTitle(facet) });
            Array.ForEach(side.Slopes, slope => slope.AddTo(chart));
            Array.ForEach(side.Lines, line => chart.AddCurve(line.Points, line.Stroke.Pen));
            return chart.Draw();
        });
        return new Figure(
            Labels.Shared(facet.Keys),
            "Errors in *L*^2^(Ω) against the mesh size. The dashed lines are reference slopes." + facet.Omissions,
            [.. panels],
            legend.Entries);
    }

    private static DataPoint[] PointsOf(Series series, Approximation solution) =>
    [
        .. series.Rows.Where(row => solution.ErrorOf(row) is not null)
            .Select(row => new DataPoint(row.Result.Configuration.MeshSize(), solution.ErrorOf(row)!.Value)),
    ];

    // Without a prediction, the nearest multiple of 1/4 is the slope that a reader would compare with.
    private static Line LineOf(Stroke stroke)
    {
        (Series series, Approximation solution) = (stroke.Curve.Series[0], stroke.Approximation);
        double nearest = Math.Clamp(Math.Round(4 * (solution.Order(series.Eoc) ?? 0)) / 4, 0.25, 2);
        return new Line(stroke, PointsOf(series, solution), solution.Order(series.Predicted) ?? nearest);
    }

    // The steepest slope goes below all the curves and the flattest above them, where such curves end up.
    private static IEnumerable<Slope> SlopesFor(Line[] lines, double span)
    {
        DataPoint[] points = [.. lines.SelectMany(line => line.Points)];
        double fine = points.Min(point => point.X);
        double coarsest = points.Max(point => point.X);
        double coarse = Math.Min(coarsest, Math.Max(2 * fine, Math.Sqrt(fine * coarsest)));
        Slope Fit(double order, int side)
        {
            IEnumerable<double> factors = points.Where(point => point.X <= 1.5 * coarse)
                .Select(point => point.Y / Math.Pow(point.X, order));
            double factor = (side < 0 ? factors.Min() : factors.Max()) * Math.Pow(span, side * Clearance);
            return new Slope(order, factor, fine, coarse, Math.Pow(span, side * LabelRoom));
        }

        (double flattest, double steepest) = (lines.Min(line => line.Order), lines.Max(line => line.Order));
        yield return Fit(steepest, -1);
        if (Numbers.Order(flattest) != Numbers.Order(steepest))
        {
            yield return Fit(flattest, +1);
        }
    }

    private sealed record Line(Stroke Stroke, DataPoint[] Points, double Order);

    /// <summary>The line Factor·h^Order from Fine to Coarse. Its label reaches to Room times its height.</summary>
    private sealed record Slope(double Order, double Factor, double Fine, double Coarse, double Room)
    {
        public double[] Extent => [At(Fine).Y, At(Coarse).Y, Middle.Y * Room];

        private DataPoint Middle => At(Math.Sqrt(Fine * Coarse));

        public void AddTo(Chart chart)
        {
            string power = Numbers.Order(Order);
            chart.AddCurve([At(Fine), At(Coarse)], Pen.Guide);
            chart.AddLabel(
                new DataPoint(Middle.X, Middle.Y * Math.Pow(Room, 0.2)),
                power == "1" ? "*h*" : $"*h*^{power}^",
                Room < 1 ? HorizontalAlignment.Left : HorizontalAlignment.Right,
                Room < 1 ? VerticalAlignment.Top : VerticalAlignment.Bottom);
        }

        private DataPoint At(double h) => new(h, Factor * Math.Pow(h, Order));
    }
}

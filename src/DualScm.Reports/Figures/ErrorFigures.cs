using DualScm.Reports.Drawing;
using DualScm.Reports.Storage;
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
        Series[] drawn = [.. series.Where(each => PointsOf(each, Solution.Plain).Length > 1)];
        return Facets.Draw(
            "Errors",
            FileNames.ErrorPlot,
            [.. drawn.Select(each => new Curve(each.Key, [each]))],
            [Facets.Coarsest(drawn), Factors.Datum, Factors.Datum | Factors.Omega],
            Draw);
    }

    private static Figure Draw(Facet facet)
    {
        var legend = new PairedLegend(facet.Curves, Factors.All);
        (Solution Solution, Line[] Lines)[] sides =
        [
            .. new[] { (Solution.Plain, legend.Plain), (Solution.Corrected, legend.Corrected) }
                .Select(side => (side.Item1, LinesOf(side.Item2, side.Item1)))
                .Where(side => side.Item2.Length > 0),
        ];
        DataPoint[] points = [.. sides.SelectMany(side => side.Lines).SelectMany(line => line.Points)];
        double span = Math.Max(2, points.Max(point => point.Y) / points.Min(point => point.Y));
        Slope[][] slopes = [.. sides.Select(side => SlopesFor(side.Lines, span).ToArray())];

        Scale sizes = Scale.MeshSizes(-Math.ILogB(points.Max(point => point.X)), -Math.ILogB(points.Min(point => point.X)));
        Scale errors = Scale.Logarithmic("", [.. points.Select(point => point.Y), .. slopes.SelectMany(s => s).SelectMany(s => s.Extent)]);
        IEnumerable<Panel> panels = sides.Select((side, index) =>
        {
            var chart = new Chart(side.Solution.Title, sizes, errors with { Title = side.Solution.ErrorTitle(facet) });
            Array.ForEach(slopes[index], slope => slope.AddTo(chart));
            Array.ForEach(side.Lines, line => chart.AddCurve(line.Points, line.Pen));
            return chart.Draw();
        });
        return new Figure(
            Labels.Shared(facet.Keys),
            "Errors in *L*^2^(Ω) against the mesh size. The dashed lines are reference slopes." + facet.Omissions,
            [.. panels],
            legend.Entries);
    }

    private static DataPoint[] PointsOf(Series series, Solution solution) =>
    [
        .. series.Rows.Where(row => solution.ErrorOf(row) is not null)
            .Select(row => new DataPoint(Math.ScaleB(1, -row.Result.Configuration.Level), solution.ErrorOf(row)!.Value)),
    ];

    // Without a prediction, the nearest multiple of 1/4 is the slope that a reader would compare with.
    private static Line[] LinesOf(IEnumerable<(Curve Curve, Pen Pen)> curves, Solution solution) =>
    [
        .. from drawn in curves
           let series = drawn.Curve.Series[0]
           let observed = solution.Order(series.Eoc) ?? 0
           let order = solution.Order(series.Predicted) ?? Math.Clamp(Math.Round(4 * observed) / 4, 0.25, 2)
           let line = new Line(PointsOf(series, solution), drawn.Pen, order)
           where line.Points.Length > 1
           select line,
    ];

    // The steepest slope goes below all the curves and the flattest above them, where such curves end up.
    private static IEnumerable<Slope> SlopesFor(Line[] lines, double span)
    {
        DataPoint[] points = [.. lines.SelectMany(line => line.Points)];
        double fine = points.Min(point => point.X);
        double coarse = Math.Min(points.Max(point => point.X), fine * Math.Max(2, Math.Sqrt(points.Max(point => point.X) / fine)));
        Slope Fit(double order, int side)
        {
            double[] factors = [.. points.Where(point => point.X <= 1.5 * coarse).Select(point => point.Y / Math.Pow(point.X, order))];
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

    private sealed record Line(DataPoint[] Points, Pen Pen, double Order);

    /// <summary>The line Factor·h^Order from Fine to Coarse. Its label needs room up to Room times its height.</summary>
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

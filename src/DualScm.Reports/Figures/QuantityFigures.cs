using DualScm.Reports.Drawing;
using DualScm.Reports.Folders;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using OxyPlot;

namespace DualScm.Reports.Figures;

/// <summary>A quantity against the mesh size, plain beside corrected, and how far both are from the limit.</summary>
internal static class QuantityFigures
{
    /// <summary>An axis of values spans at least this share of them, so that the labels of its ticks differ.</summary>
    private const double LeastSpan = 1e-5;

    public static Section Draw(IReadOnlyList<QuantitySeries> all)
    {
        List<QuantitySeries[]> groups =
        [
            .. all.Where(series => series.Rows.Count(row => row.Fem is not null) > 1)
                .GroupBy(series => (series.Key.Only(Factors.Field), series.Name))
                .Select(group => group.ToArray()),
        ];
        Factors varying = Labels.Varying([.. groups.Select(group => group[0].Key)]) & Factors.Field;
        IEnumerable<NamedFigure> figures = groups.Spread(Facets.MostFigures).Select(group => new NamedFigure(
            $"{FileNames.QuantityPlot} {group[0].Name} {Facets.NameOf(group[0].Key, varying)}",
            DrawOne(group.Spread(Pen.Count))));
        return new Section("Quantities against *h*", [.. figures], groups.Count);
    }

    private static Figure DrawOne(IReadOnlyList<QuantitySeries> rules)
    {
        SeriesKey[] keys = [.. rules.Select(series => series.Key)];
        Factors varying = Labels.Varying(keys);
        List<Line> lines =
        [
            new($"plain {Labels.Plain}", Pen.Neutral, PointsOf(rules.MaxBy(each => each.Rows.Count)!, row => row.Fem)),
            .. rules.Select((series, i) => new Line(
                Labels.Join($"corrected {Labels.Corrected}", Labels.Of(series.Key, varying)),
                Pen.ForCurve(i),
                PointsOf(series, row => row.Dscm))),
        ];
        lines.RemoveAll(line => line.Points.Length == 0);

        QuantitySeries best = rules.MinBy(each => each.Finest()!.Estimate?.ErrorBar ?? double.PositiveInfinity)!;
        QuantityRow finest = best.Finest()!;
        double? limit = finest.Exact ?? finest.Estimate?.Value;
        string limitName = finest.Exact is null ? "estimate" : "exact value";
        double[] sizes = [.. lines.SelectMany(line => line.Points, (_, point) => point.X)];
        Scale x = Scale.MeshSizes(-Math.ILogB(sizes.Max()), -Math.ILogB(sizes.Min()));
        List<Panel> panels = [DrawValues(lines, limit, x)];
        List<LegendEntry> legend = [.. lines.Select(line => new LegendEntry(line.Pen, line.Label))];
        if (limit is double known)
        {
            var bars = new Line(
                "error bar", Pen.Guide with { Line = LineStyle.Dot }, PointsOf(best, row => row.Estimate?.ErrorBar));
            Line[] distances =
            [
                .. lines.Select(line => line.Map(value => Math.Abs(value - known))).Append(bars)
                    .Select(line => line with { Points = [.. line.Points.Where(point => point.Y > 0)] })
                    .Where(line => line.Points.Length > 0),
            ];
            panels.AddRange(distances.Length == 0 ? [] : [DrawDistances(distances, limitName, x)]);
            legend.Add(new LegendEntry(Pen.Guide, limitName));
            legend.AddRange(bars.Points.Length > 1 ? [new LegendEntry(bars.Pen, bars.Label)] : []);
        }

        var digits = Digits.Of(finest);
        return new Figure(
            Labels.Join(Markup.Literal(best.Name), Labels.Shared(keys)),
            "The quantity against the mesh size. " + (finest.Estimate is null
                ? "The levels do not support an estimate yet."
                : $"The estimate is {digits.Estimate} ± {digits.ErrorBar}."),
            panels,
            legend);
    }

    private static Panel DrawValues(List<Line> lines, double? limit, Scale x)
    {
        double[] values = [.. lines.SelectMany(line => line.Points, (_, point) => point.Y)];
        double size = values.Max(Math.Abs) is > 0 and double largest ? largest : 1;
        Scale y = Scale.Linear("", [.. values, limit ?? values[0]], LeastSpan * size);
        var chart = new Chart("value", x, y) { Margins = new(88, 28, 18, 50) };
        chart.AddCurve(limit is double known ? [new(x.Min, known), new(x.Max, known)] : [], Pen.Guide);
        lines.ForEach(line => chart.AddCurve(line.Points, line.Pen));
        return chart.Draw();
    }

    private static Panel DrawDistances(Line[] lines, string limit, Scale x)
    {
        Scale y = Scale.Logarithmic("", [.. lines.SelectMany(line => line.Points, (_, point) => point.Y)]);
        var chart = new Chart($"distance from the {limit}", x, y);
        Array.ForEach(lines, line => chart.AddCurve(line.Points, line.Pen));
        return chart.Draw();
    }

    private static DataPoint[] PointsOf(QuantitySeries series, Func<QuantityRow, double?> value) =>
    [
        .. series.Rows.Where(row => value(row) is not null)
            .Select(row => new DataPoint(Math.ScaleB(1, -row.Level), value(row)!.Value)),
    ];

    private sealed record Line(string Label, Pen Pen, DataPoint[] Points)
    {
        public Line Map(Func<double, double> change) =>
            this with { Points = [.. Points.Select(point => new DataPoint(point.X, change(point.Y)))] };
    }
}

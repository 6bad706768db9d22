using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace DualScm.Reports.Drawing;

/// <summary>One pair of axes, in the style that all figures share. What is added must lie within the scales.</summary>
internal sealed class Chart(string title, Scale x, Scale y)
{
    private readonly PlotModel model = new()
    {
        DefaultFontSize = SvgCanvas.FontSize,
        Padding = new OxyThickness(0),
        PlotAreaBorderThickness = new OxyThickness(0.8),
    };

    public double Width { get; init; } = 390;

    public double Height { get; init; } = 320;

    public OxyThickness Margins { get; init; } = new(68, 28, 18, 50);

    public bool HasGrid { get; init; } = true;

    public void AddCurve(IEnumerable<DataPoint> points, Pen pen)
    {
        var series = new LineSeries
        {
            Color = pen.Color,
            LineStyle = pen.Line,
            StrokeThickness = pen.Thickness,
            MarkerType = pen.Marker,
            MarkerSize = pen.MarkerSize,
            MarkerFill = pen.MarkerFill,
            MarkerStroke = pen.Color,
            MarkerStrokeThickness = 1,
            MinimumSegmentLength = 0,
        };
        series.Points.AddRange(points.Select(Place));
        model.Series.Add(series);
    }

    public void AddLabel(DataPoint point, string markup, HorizontalAlignment across, VerticalAlignment down) =>
        model.Annotations.Add(new TextAnnotation
        {
            Text = markup,
            TextPosition = Place(point),
            TextHorizontalAlignment = across,
            TextVerticalAlignment = down,
            StrokeThickness = 0,
        });

    // The outline in the cell's own colour closes the hairlines that viewers leave between neighbours.
    public void AddCell((double From, double To) across, (double From, double To) up, OxyColor color) =>
        model.Annotations.Add(new RectangleAnnotation
        {
            MinimumX = x.Place(across.From),
            MaximumX = x.Place(across.To),
            MinimumY = y.Place(up.From),
            MaximumY = y.Place(up.To),
            Fill = color,
            Stroke = color,
            StrokeThickness = 0.6,
            Layer = AnnotationLayer.BelowAxes,
        });

    /// <summary>Draws the chart, over a drawing that fills the axes if one is given.</summary>
    public Panel Draw(Panel? backdrop = null)
    {
        var canvas = new SvgCanvas();
        OxyRect area = new OxyRect(0, 0, Width, Height).Deflate(Margins);
        model.PlotMargins = Margins;
        model.Axes.Add(new ScaleAxis(x, AxisPosition.Bottom, HasGrid));
        model.Axes.Add(new ScaleAxis(y, AxisPosition.Left, HasGrid));
        ((IPlotModel)model).Update(true);
        ((IPlotModel)model).Render(canvas, new OxyRect(0, 0, Width, Height));
        if (model.GetLastPlotException() is Exception failure)
        {
            throw new InvalidOperationException($"The chart \"{title}\" could not be drawn.", failure);
        }

        if (title != "")
        {
            canvas.Write(new ScreenPoint(area.Center.X, area.Top - 15), title, HorizontalAlignment.Center);
        }

        return new Panel(Width, Height, backdrop?.At(area.Left, area.Top) + canvas);
    }

    private DataPoint Place(DataPoint point) => new(x.Place(point.X), y.Place(point.Y));

    private sealed class ScaleAxis : LinearAxis
    {
        private readonly double[] major;
        private readonly double[] minor;

        public ScaleAxis(Scale scale, AxisPosition position, bool hasGrid)
        {
            Tick[] labelled = [.. scale.Ticks.Where(tick => tick.Label is not null)];
            major = [.. labelled.Select(tick => scale.Place(tick.Value))];
            minor = [.. scale.Ticks.Except(labelled).Select(tick => scale.Place(tick.Value))];
            LabelFormatter = place => labelled[Array.IndexOf(major, place)].Label;
            Position = position;
            Title = scale.Title;
            Minimum = scale.Place(scale.Min);
            Maximum = scale.Place(scale.Max);
            MajorTickSize = 4;
            MinorTickSize = 2;
            AxisTitleDistance = 7;
            MajorGridlineStyle = hasGrid ? LineStyle.Solid : LineStyle.None;
            MajorGridlineColor = OxyColor.FromRgb(0xe8, 0xe8, 0xe8);
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues, out IList<double> majorTickValues, out IList<double> minorTickValues) =>
            (majorLabelValues, majorTickValues, minorTickValues) = (major, major, minor);
    }
}

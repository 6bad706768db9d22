using OxyPlot;

namespace DualScm.Reports.Drawing;

/// <summary>Equal bands of viridis, whose steadily rising lightness survives colour blindness and grey print.</summary>
internal sealed class ColorScale
{
    private const int MostBands = 16;
    private const double BarWidth = 330;

    private readonly Scale scale;
    private readonly double start;
    private readonly double bandsPerUnit;

    private ColorScale(Scale scale, int bands)
    {
        this.scale = scale;
        start = scale.Place(scale.Min);
        bandsPerUnit = bands / (scale.Place(scale.Max) - start);
        IList<OxyColor> viridis = OxyPalettes.Viridis().Colors;
        Colors = [.. Enumerable.Range(0, bands).Select(band => viridis[band * (viridis.Count - 1) / (bands - 1)])];
    }

    public IReadOnlyList<OxyColor> Colors { get; }

    /// <summary>Bands centred on round values, so that a plateau at 1/2 has one colour.</summary>
    public static ColorScale Linear(string title, double min, double max)
    {
        double step = Scale.RoundStep((max - min) / (MostBands - 2));
        double first = Math.Round(min / step);
        int bands = (int)(Math.Round(max / step) - first) + 1;
        Tick[] all = [.. Enumerable.Range(0, bands).Select(band => ((first + band) * step) + 0.0)
            .Select(value => new Tick(value, Scale.Number(value)))];

        // A label needs room for its "≥ " too.
        double width = Math.Max(BarWidth / (MostBands / 2), all.Max(tick => SvgCanvas.WidthOf(tick.Label!)) + 12);
        int stride = (int)Math.Ceiling(width * bands / BarWidth);
        IEnumerable<Tick> ticks = all.Where((_, band) => (first + band) % stride == 0);
        var scale = new Scale(title, (first - 0.5) * step, (first + bands - 0.5) * step, false, [.. ticks]);
        return new ColorScale(scale, bands);
    }

    /// <summary>Two bands to a decade.</summary>
    public static ColorScale Logarithmic(string title, int lowDecade, int highDecade)
    {
        IEnumerable<Tick> ticks = Enumerable.Range(lowDecade, highDecade - lowDecade + 1)
            .Select(decade => new Tick(double.Exp10(decade), Scale.Power(1, decade)));
        var scale = new Scale(title, double.Exp10(lowDecade), double.Exp10(highDecade), true, [.. ticks]);
        return new ColorScale(scale, 2 * (highDecade - lowDecade));
    }

    /// <summary>The band that holds a value. The first and the last also take all that lies beyond them.</summary>
    public int BandOf(double value) =>
        (int)Math.Clamp((scale.Place(value) - start) * bandsPerUnit, 0, Colors.Count - 1);

    /// <summary>The colour bar. Its outer labels show where <paramref name="values"/> go beyond it.</summary>
    public Panel DrawKey((double Min, double Max) values)
    {
        Tick[] ticks = [.. scale.Ticks];
        ticks[0] = ticks[0] with { Label = (values.Min < scale.Min ? "≤ " : "") + ticks[0].Label };
        ticks[^1] = ticks[^1] with { Label = (values.Max > scale.Max ? "≥ " : "") + ticks[^1].Label };
        var chart = new Chart("", scale with { Ticks = ticks }, new Scale("", 0, 1, false, []))
        {
            Width = BarWidth + 60,
            Height = 68,
            HasGrid = false,
            Margins = new OxyThickness(30, 4, 30, 50),
        };
        double Edge(int band) => scale.ValueAt(start + (band / bandsPerUnit));
        for (int band = 0; band < Colors.Count; band++)
        {
            chart.AddCell((Edge(band), Edge(band + 1)), (0, 1), Colors[band]);
        }

        return chart.Draw();
    }
}

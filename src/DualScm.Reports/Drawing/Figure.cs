using System.Text;
using DualScm.Reports.Text;
using OxyPlot;

namespace DualScm.Reports.Drawing;

internal sealed record LegendEntry(Pen Pen, string Label)
{
    public const double Height = 22;

    public double SampleWidth => Pen.Line == LineStyle.None ? 12 : 30;

    public Panel DrawSample()
    {
        var canvas = new SvgCanvas();
        if (Pen.Line != LineStyle.None)
        {
            canvas.DrawLine([new(0, Height / 2), new(SampleWidth, Height / 2)], Pen);
        }

        canvas.DrawMarker(new ScreenPoint(SampleWidth / 2, Height / 2), Pen);
        return new Panel(SampleWidth, Height, canvas.ToString());
    }
}

/// <summary>Panels that belong together. A file sets them side by side; the report lets them wrap.</summary>
/// <param name="Heading">The parameters that hold for the whole figure, in <see cref="Markup"/>.</param>
/// <param name="Caption">What it shows, in <see cref="Markup"/>.</param>
/// <param name="Panels">The charts.</param>
/// <param name="Legend">What the pens stand for.</param>
/// <param name="Key">The colour bar, if there is one.</param>
internal sealed record Figure(
    string Heading, string Caption, IReadOnlyList<Panel> Panels, IReadOnlyList<LegendEntry> Legend, Panel? Key = null)
{
    private const double Margin = 8;
    private const double HeadingHeight = 30;
    private const double SampleGap = 6;
    private const double EntryGap = 22;

    /// <summary>The figure as an SVG file.</summary>
    public byte[] ToFile()
    {
        double panelsWidth = Panels.Sum(panel => panel.Width);
        double widestText = Legend.Select(WidthOf).Append(1.05 * SvgCanvas.WidthOf(Heading)).Max();
        double width = Math.Ceiling(Math.Max(panelsWidth, widestText + (2 * Margin)));
        var texts = new SvgCanvas();
        var elements = new StringBuilder();
        texts.Write(new ScreenPoint(width / 2, HeadingHeight / 2), Heading, HorizontalAlignment.Center);

        (double left, double top) = ((width - panelsWidth) / 2, HeadingHeight);
        foreach (Panel panel in Panels)
        {
            elements.Append(panel.At(left, top));
            left += panel.Width;
        }

        top += Panels.Max(panel => panel.Height);
        elements.Append(Key?.At((width - Key.Width) / 2, top));
        top += Key?.Height ?? 0;
        foreach (LegendEntry[] row in LegendRows(width - (2 * Margin)))
        {
            left = (width - row.Sum(WidthOf) + EntryGap) / 2;
            foreach (LegendEntry entry in row)
            {
                elements.Append(entry.DrawSample().At(left, top));
                var start = new ScreenPoint(left + entry.SampleWidth + SampleGap, top + (LegendEntry.Height / 2));
                texts.Write(start, entry.Label, HorizontalAlignment.Left);
                left += WidthOf(entry);
            }

            top += LegendEntry.Height;
        }

        string description = $"<desc>{Markup.EscapeXml(Markup.ToPlain(Caption))}</desc>\n";
        const string Paper = "<rect width=\"100%\" height=\"100%\" fill=\"#ffffff\"/>\n";
        const string Namespaces = "xmlns=\"http://www.w3.org/2000/svg\" xmlns:xlink=\"http://www.w3.org/1999/xlink\"";
        var drawing = new Panel(width, top + Margin, description + Paper + elements + texts);
        return Encoding.UTF8.GetBytes(drawing.ToSvg(Namespaces));
    }

    private static double WidthOf(LegendEntry entry) =>
        entry.SampleWidth + SampleGap + SvgCanvas.WidthOf(entry.Label) + EntryGap;

    // One row if that fits. Otherwise the lines from theory, which have no markers, start a row of their own.
    private IEnumerable<LegendEntry[]> LegendRows(double width) => Rows([.. Legend], width).Count() <= 1
        ? Rows([.. Legend], width)
        : Legend.GroupBy(entry => entry.Pen.Marker == MarkerType.None).SelectMany(kind => Rows([.. kind], width));

    // The fewest rows of equal count that fit, so that no entry is left alone on the last.
    private static IEnumerable<LegendEntry[]> Rows(LegendEntry[] entries, double width) => Enumerable
        .Range(1, entries.Length)
        .Select(rows => entries.Chunk((entries.Length + rows - 1) / rows))
        .FirstOrDefault(rows => rows.All(row => row.Sum(WidthOf) - EntryGap <= width), []);
}

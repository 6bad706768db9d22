using System.Globalization;
using System.Text;
using DualScm.Reports.Text;
using OxyPlot;

namespace DualScm.Reports.Drawing;

/// <summary>
/// Takes OxyPlot's drawing as SVG elements. Unlike OxyPlot's own exporter it sets <see cref="Markup"/> as one text with
/// true italics and scripts, and it makes no ids, so any number of drawings can share a page. It does not clip.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    public const double FontSize = 14;

    private const double ScriptScale = 0.75;

    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private readonly StringBuilder svg = new();

    /// <summary>About the width in Helvetica. Layouts leave room for wider fonts.</summary>
    public static double WidthOf(string markup, double size = FontSize) => size * Markup.Parse(markup).Sum(run =>
        (run.Script == Script.Base ? 1 : ScriptScale) * run.Text.Sum(letter => letter switch
        {
            ' ' or '.' or ',' or '/' or '(' or ')' or '-' or 'i' or 'j' or 'l' or 't' or 'f' or 'r' => 0.31,
            'm' or 'w' or 'ω' or (>= 'A' and <= 'Z') => 0.78,
            > '\u2e7f' => 1,
            _ => 0.56,
        }));

    public void Write(ScreenPoint start, string markup, HorizontalAlignment alignment) =>
        DrawText(start, markup, OxyColors.Black, null, FontSize, 0, 0, alignment, VerticalAlignment.Middle, null);

    /// <summary>Stretches a PNG over a rectangle.</summary>
    public void DrawPng(OxyRect area, byte[] png) => svg.Append(
        Invariant,
        $"<image x=\"{area.Left:0.##}\" y=\"{area.Top:0.##}\" "
        + $"width=\"{area.Width:0.##}\" height=\"{area.Height:0.##}\" "
        + $"preserveAspectRatio=\"none\" xlink:href=\"data:image/png;base64,{Convert.ToBase64String(png)}\"/>\n");

    public void DrawLine(IList<ScreenPoint> points, Pen pen) => DrawLine(
        points, pen.Color, pen.Thickness, EdgeRenderingMode.Automatic, pen.Line.GetDashArray(), LineJoin.Round);

    /// <summary>Lines from the first point to the second, from the third to the fourth, and so on.</summary>
    public void DrawSegments(IList<ScreenPoint> ends, Pen pen) =>
        DrawLineSegments(ends, pen.Color, pen.Thickness, EdgeRenderingMode.Automatic, null, LineJoin.Round);

    public void DrawMarker(ScreenPoint place, Pen pen) => this.DrawMarker(
        place, pen.Marker, null, pen.MarkerSize, pen.MarkerFill, pen.Color, 1, EdgeRenderingMode.Automatic);

    /// <summary>Fills the first ring, but for the others, which run the other way round.</summary>
    public void FillRings(IEnumerable<IList<ScreenPoint>> rings, OxyColor fill)
    {
        svg.Append("<path d=\"");
        foreach ((int index, ScreenPoint point) in rings.SelectMany(ring => ring.Index()))
        {
            svg.Append(Invariant, $"{(index == 0 ? 'M' : 'L')}{point.X:0.##},{point.Y:0.##}");
        }

        svg.Append('"');
        AppendPaint(fill, OxyColors.Undefined, 0, null);
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        if (stroke.IsVisible() && thickness > 0)
        {
            AppendPoints("polyline", points);
            AppendPaint(OxyColors.Undefined, stroke, thickness, dashArray);
        }
    }

    public override void DrawLineSegments(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        svg.Append("<path d=\"");
        for (int i = 0; i < points.Count; i++)
        {
            svg.Append(Invariant, $"{(i % 2 == 0 ? 'M' : 'L')}{points[i].X:0.##},{points[i].Y:0.##}");
        }

        svg.Append('"');
        AppendPaint(OxyColors.Undefined, stroke, thickness, dashArray);
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin)
    {
        AppendPoints("polygon", points);
        AppendPaint(fill, stroke, thickness, dashArray);
    }

    public override void DrawEllipse(
        OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode)
    {
        ScreenPoint centre = rect.Center;
        svg.Append(Invariant, $"<circle cx=\"{centre.X:0.##}\" cy=\"{centre.Y:0.##}\" r=\"{rect.Width / 2:0.##}\"");
        AppendPaint(fill, stroke, thickness, null);
    }

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotation,
        HorizontalAlignment horizontalAlignment,
        VerticalAlignment verticalAlignment,
        OxySize? maxSize)
    {
        // Baselines are placed by hand, because converters to PDF ignore dominant-baseline and baseline-shift.
        double baseline = p.Y + (fontSize * (0.35 - (0.55 * (int)verticalAlignment)));
        svg.Append(Invariant, $"<text x=\"{p.X:0.##}\" y=\"{baseline:0.##}\"").Append(horizontalAlignment switch
        {
            HorizontalAlignment.Center => " text-anchor=\"middle\"",
            HorizontalAlignment.Right => " text-anchor=\"end\"",
            _ => "",
        });
        if (fill.IsVisible() && fill != OxyColors.Black)
        {
            svg.Append(Invariant, $" fill=\"{Hex(fill)}\"");
        }

        if (rotation != 0)
        {
            svg.Append(Invariant, $" transform=\"rotate({rotation} {p.X:0.##} {p.Y:0.##})\"");
        }

        svg.Append('>');
        double height = 0;
        foreach (Run run in Markup.Parse(text))
        {
            double wanted = fontSize * run.Script switch { Script.Sub => 0.25, Script.Super => -0.4, _ => 0 };
            string style = (run.Italic ? " font-style=\"italic\"" : "")
                + (run.Script == Script.Base ? "" : $" font-size=\"{Numbers.Short(fontSize * ScriptScale)}\"")
                + (wanted == height ? "" : string.Create(Invariant, $" dy=\"{wanted - height:0.##}\""));
            string escaped = Markup.EscapeXml(run.Text);
            svg.Append(style == "" ? escaped : $"<tspan{style}>{escaped}</tspan>");
            height = wanted;
        }

        svg.Append("</text>\n");
    }

    public override OxySize MeasureText(string text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new(WidthOf(text, fontSize), 1.15 * fontSize);

    public override string ToString() => svg.ToString();

    protected override void SetClip(OxyRect clippingRectangle)
    {
    }

    protected override void ResetClip()
    {
    }

    private static string Hex(OxyColor color) => color.IsVisible() ? $"#{color.R:x2}{color.G:x2}{color.B:x2}" : "none";

    private void AppendPoints(string element, IList<ScreenPoint> points)
    {
        svg.Append('<').Append(element).Append(" points=\"");
        foreach (ScreenPoint point in points)
        {
            svg.Append(Invariant, $"{point.X:0.##},{point.Y:0.##} ");
        }

        svg.Append('"');
    }

    private void AppendPaint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes)
    {
        svg.Append(Invariant, $" fill=\"{Hex(fill)}\"");
        if (stroke.IsVisible() && thickness > 0)
        {
            svg.Append(Invariant, $" stroke=\"{Hex(stroke)}\" stroke-width=\"{thickness:0.##}\"");
        }

        if (dashes is { Length: > 0 })
        {
            string lengths = string.Join(' ', dashes.Select(dash => Numbers.Short(dash * thickness)));
            svg.Append(Invariant, $" stroke-dasharray=\"{lengths}\"");
        }

        svg.Append("/>\n");
    }
}

using DualScm.Reports.Text;

namespace DualScm.Reports.Drawing;

/// <summary>A finished drawing, as SVG elements within a size.</summary>
internal sealed record Panel(double Width, double Height, string Elements)
{
    private const string Style =
        "font-family=\"Helvetica, Arial, 'Liberation Sans', 'Nimbus Sans', sans-serif\" stroke-linejoin=\"round\"";

    /// <summary>The panels one below the other, centred.</summary>
    public static Panel Stack(IReadOnlyList<Panel> panels)
    {
        double width = panels.Max(panel => panel.Width);
        return panels.Aggregate(new Panel(width, 0, ""), (stack, panel) => new Panel(
            width, stack.Height + panel.Height, stack.Elements + panel.At((width - panel.Width) / 2, stack.Height)));
    }

    public string At(double left, double top) =>
        $"<g transform=\"translate({Numbers.Short(left, 5)} {Numbers.Short(top, 5)})\">\n{Elements}</g>\n";

    public string ToSvg(string attributes) => FormattableString.Invariant(
        $"<svg {attributes} width=\"{Width}\" height=\"{Height}\" viewBox=\"0 0 {Width} {Height}\" ")
        + $"font-size=\"{Numbers.Short(SvgCanvas.FontSize)}\" {Style}>\n{Elements}</svg>\n";
}

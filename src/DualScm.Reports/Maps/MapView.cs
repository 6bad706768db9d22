using DualScm.Numerics;
using DualScm.Numerics.Geometry;
using DualScm.Reports.Drawing;
using DualScm.Reports.Text;
using OxyPlot;
using Panel = DualScm.Reports.Drawing.Panel;

namespace DualScm.Reports.Maps;

/// <summary>
/// A rectangle of the user's plane on the page: to scale, unless it would be too thin to show anything.
/// </summary>
internal sealed class MapView
{
    private const double Thinnest = 60;

    /// <summary>About 300 to the inch in print.</summary>
    private const int PixelsPerUnit = 3;

    private readonly Box area;
    private readonly bool isStretched;

    /// <summary>The area is drawn as large as fits the size, with a border of that many units round it.</summary>
    public MapView(Box area, OxySize largest, double border = 0)
    {
        Point span = area.High - area.Low;
        double zoom = Math.Min((largest.Width - (2 * border)) / span.X, (largest.Height - (2 * border)) / span.Y);

        // Thin views are still drawn to scale down to a third of the size that they would be stretched to.
        isStretched = zoom * Math.Min(span.X, span.Y) < Thinnest / 3;
        double Extent(double length) => isStretched ? Math.Max(Thinnest, zoom * length) : zoom * length;
        (double width, double height) = (Extent(span.X), Extent(span.Y));
        var padding = new Point(border * span.X / width, border * span.Y / height);
        this.area = new Box(area.Low - padding, area.High + padding);
        Size = new OxySize(Math.Round(width + (2 * border)), Math.Round(height + (2 * border)));
    }

    public OxySize Size { get; }

    public int Columns => (int)Math.Round(PixelsPerUnit * Size.Width);

    public int Rows => (int)Math.Round(PixelsPerUnit * Size.Height);

    public static Box BoundsOf(Domain domain) =>
        new(domain.Placement.ToUser(domain.Bounds.Low), domain.Placement.ToUser(domain.Bounds.High));

    /// <summary>From the top left of the view.</summary>
    public ScreenPoint ToScreen(Point point) => new(
        Size.Width * (point.X - area.Low.X) / (area.High.X - area.Low.X),
        Size.Height * (area.High.Y - point.Y) / (area.High.Y - area.Low.Y));

    /// <summary>In a picture that fills the view, where the centres of pixels have whole coordinates.</summary>
    public Point ToPixels(Point point)
    {
        ScreenPoint place = ToScreen(point);
        return new Point((place.X * Columns / Size.Width) - 0.5, (place.Y * Rows / Size.Height) - 0.5);
    }

    /// <summary>The ends of the part of a segment that lies in the view, or nothing.</summary>
    public ScreenPoint[] Clip(Point from, Point to)
    {
        const double Slack = 0.01;
        (ScreenPoint start, ScreenVector along) = (ToScreen(from), ToScreen(to) - ToScreen(from));
        (double first, double last) = (0, 1);
        void Keep(double place, double step, double extent)
        {
            (double enters, double leaves) = ((-Slack - place) / step, (extent + Slack - place) / step);
            first = Math.Max(first, Math.Min(enters, leaves));
            last = Math.Min(last, Math.Max(enters, leaves));
        }

        Keep(start.X, along.X, Size.Width);
        Keep(start.Y, along.Y, Size.Height);
        return first < last ? [start + (along * first), start + (along * last)] : [];
    }

    /// <summary>
    /// Some coarse boundary edges as lines, without the points that would make no visible difference.
    /// </summary>
    public IEnumerable<List<ScreenPoint>> Trace(Domain domain, IEnumerable<int> edges)
    {
        const double Visible = 0.5;
        List<ScreenPoint> line = [];
        int end = -1;
        foreach (BoundaryEdge edge in edges.Order().Select(edge => domain.Coarse.Boundary[edge]))
        {
            ScreenPoint At(int node) => ToScreen(domain.Placement.ToUser(domain.Coarse.Vertices[node]));
            if (edge.From != end && line.Count > 0)
            {
                yield return line;
                line = [];
            }

            if (line.Count == 0)
            {
                line.Add(At(edge.From));
            }
            else if (line[^1].DistanceTo(line[^2]) < Visible)
            {
                line.RemoveAt(line.Count - 1);
            }

            line.Add(At(edge.To));
            end = edge.To;
        }

        if (line.Count > 0)
        {
            yield return line;
        }
    }

    /// <summary>Stretches a picture of <see cref="Columns"/> × <see cref="Rows"/> over the view.</summary>
    public void DrawPicture(SvgCanvas canvas, byte[] pixels, IReadOnlyList<OxyColor> palette) =>
        canvas.DrawPng(new OxyRect(0, 0, Size.Width, Size.Height), Png.Encode(Columns, pixels, palette));

    /// <summary>Puts axes and a title round what was drawn.</summary>
    public Panel Frame(string title, SvgCanvas content)
    {
        Scale x = Axis("*x*", area.Low.X, area.High.X, Size.Width / 55, Size.Width < Size.Height);
        Scale y = Axis("*y*", area.Low.Y, area.High.Y, Size.Height / 40, Size.Height < Size.Width);
        double labels = y.Ticks.Select(tick => SvgCanvas.WidthOf(tick.Label!)).Append(0).Max();
        double across = (Math.Max(SvgCanvas.WidthOf(title), SvgCanvas.WidthOf(x.Title)) - Size.Width) / 2;
        double up = (SvgCanvas.WidthOf(y.Title) - Size.Height) / 2;
        static double Room(double one, double other) => Math.Ceiling(Math.Max(one, other));
        var margins =
            new OxyThickness(Room(labels + 40, across + 10), Room(30, up), Room(20, across + 10), Room(50, up));
        return new Chart(title, x, y)
        {
            Width = margins.Left + Size.Width + margins.Right,
            Height = margins.Top + Size.Height + margins.Bottom,
            Margins = margins,
            HasGrid = false,
        }.Draw(new Panel(Size.Width, Size.Height, content.ToString()));
    }

    /// <summary>The title takes the digits that all ticks share, and a power of ten, which keeps them short.</summary>
    private Scale Axis(string name, double low, double high, double mostSteps, bool isShorter)
    {
        int decade = (int)Math.Floor(Math.Log10(high - low));
        double round = double.Exp10(decade + 1), middle = (low + high) / 2;
        double offset = Math.Abs(middle) > 10 * round ? Math.Round(middle / round) * round : 0;
        int exponent = decade is < -2 or > 3 ? 3 * (int)Math.Floor(decade / 3.0) : 0;
        string title = offset == 0 ? name : $"{name} {(offset > 0 ? '−' : '+')} {Numbers.Short(Math.Abs(offset), 14)}";
        if (exponent != 0)
        {
            title = $"{(offset == 0 ? title : $"({title})")} / {Scale.Power(1, exponent)}";
        }

        double unit = double.Exp10(exponent);
        title += isStretched && isShorter ? ", stretched" : "";
        return Scale.Between(title, (low - offset) / unit, (high - offset) / unit, Math.Max(2.5, mostSteps));
    }
}

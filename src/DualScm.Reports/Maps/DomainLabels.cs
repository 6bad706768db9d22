using DualScm.Numerics;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;
using DualScm.Reports.Drawing;
using DualScm.Reports.Text;
using OxyPlot;

namespace DualScm.Reports.Maps;

/// <summary>
/// Writes the numbers of a domain's vertices, sides and holes where they cover nothing and mislead no one.
/// </summary>
internal sealed class DomainLabels(SvgCanvas canvas, MapView view, Domain domain)
{
    private const double Size = 11;

    /// <summary>A vertex or side this near to the next, on the page, could not be told from it.</summary>
    private const double Crowded = 7;

    private readonly List<OxyRect> taken = [];

    /// <summary>Tells whether all had room. The widest angle and the other corners come first.</summary>
    public static bool Draw(SvgCanvas canvas, MapView view, Domain domain)
    {
        var labels = new DomainLabels(canvas, view, domain);
        int written = domain.LocalVertices.OrderBy(vertex => (vertex != domain.Pole, !Vertex.IsCorner(vertex.Degrees)))
            .Count(labels.Write);
        written += domain.Sides.OrderByDescending(side => side.Length).Count(labels.Write);
        foreach ((int hole, BoundaryLoop loop) in domain.Coarse.Loops.Index().Skip(1))
        {
            labels.Write(hole, loop);
        }

        return written == domain.LocalVertices.Length + domain.Sides.Length;
    }

    private static ScreenVector Unit(ScreenVector vector) => vector * (1 / vector.Length);

    /// <summary>With the domain on the left of a way in the plane, this points out of it on the page.</summary>
    private static ScreenVector Outwards(ScreenVector along) => Unit(new ScreenVector(-along.Y, along.X));

    private ScreenPoint At(Point local) => view.ToScreen(domain.Placement.ToUser(local));

    private ScreenVector Along(Side side) =>
        At(domain.SegmentOf(side.Edges[^1]).To) - At(domain.SegmentOf(side.Edges[0]).From);

    private bool Write(Vertex vertex)
    {
        ScreenVector before = Along(domain.SideOf(vertex.EdgeIn)), after = Along(domain.SideOf(vertex.EdgeOut));
        if (Math.Max(before.Length, after.Length) < Crowded && vertex != domain.Pole)
        {
            return false;
        }

        // In a notch the number goes inside, and keeps clear of its narrow gap.
        ScreenVector away = Unit(Outwards(before) + Outwards(after)) * (vertex.Degrees > 290 ? -1 : 1);
        double gap = vertex.Degrees is > 230 and <= 290 ? 6 : 4;
        return Place(At(vertex.Position), away, gap, Numbers.Short(vertex.Number, 9), OxyColors.Black);
    }

    private bool Write(Side side)
    {
        ScreenVector along = Along(side);
        ScreenPoint middle = At(domain.SegmentOf(side.Edges[0]).From) + (along * 0.5);
        string number = $"*{Numbers.Short(side.Number, 9)}*";
        return along.Length >= 4 * Crowded && Place(middle, Outwards(along) * -1, 3, number, Pen.ForCurve(0).Color);
    }

    /// <summary>In the middle of the hole, if that lies in it and the words fit.</summary>
    private void Write(int hole, BoundaryLoop loop)
    {
        Segment[] edges = [.. Enumerable.Range(loop.FirstEdge, loop.EndEdge - loop.FirstEdge).Select(domain.SegmentOf)];
        Point centre = 1 / edges.Sum(edge => edge.Length)
            * edges.Aggregate(default(Point), (sum, edge) => sum + (edge.Length / 2 * (edge.From + edge.To)));
        string text = FormattableString.Invariant($"hole {hole}");
        bool IsClear(Segment edge) => (At(edge.From) - At(centre)) is var offset
            && Outwards(At(edge.To) - At(edge.From)) is var inwards
            && -((offset.X * inwards.X) + (offset.Y * inwards.Y)) > SvgCanvas.WidthOf(text, Size) / 2;
        if (edges.All(IsClear))
        {
            Place(At(centre), default, 0, text, OxyColors.DimGray);
        }
    }

    private bool Place(ScreenPoint anchor, ScreenVector away, double gap, string markup, OxyColor color)
    {
        double width = SvgCanvas.WidthOf(markup, Size) + 2;
        ScreenPoint centre = anchor + (away * (gap + (((Math.Abs(away.X) * width) + (Math.Abs(away.Y) * Size)) / 2)));
        var box = new OxyRect(centre.X - (width / 2), centre.Y - (Size / 2), width, Size);
        bool Overlaps(OxyRect other) =>
            other.Left < box.Right && box.Left < other.Right && other.Top < box.Bottom && box.Top < other.Bottom;
        if (!double.IsFinite(centre.X + centre.Y) || taken.Exists(Overlaps))
        {
            return false;
        }

        taken.Add(box);
        canvas.DrawText(
            centre, markup, color, null, Size, 0, 0, HorizontalAlignment.Center, VerticalAlignment.Middle, null);
        return true;
    }
}

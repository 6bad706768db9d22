using DualScm.Numerics;
using DualScm.Reports.Drawing;
using DualScm.Reports.Text;
using OxyPlot;

namespace DualScm.Reports.Maps;

/// <summary>A domain with its coarse mesh, its corners, its named parts and the numbers that formulas use.</summary>
internal static class DomainFigure
{
    /// <summary>A finer mesh is drawn in pixels, which take less room than its lines.</summary>
    private const int MostTrianglesAsLines = 2500;

    private const int LongestName = 40;

    /// <summary>Room for the numbers outside the domain.</summary>
    private const double Border = 26;

    private static readonly OxyColor Ground = OxyColor.FromRgb(0xee, 0xf2, 0xf6);
    private static readonly Pen Mesh = new(OxyColor.FromRgb(0x8c, 0x96, 0xa0)) { Thickness = 0.5 };
    private static readonly Pen Boundary = new(OxyColors.Black) { Thickness = 1.2 };
    private static readonly Pen Corner = new Pen(Pen.ForCurve(1).Color, MarkerType.Circle).MarkersOnly;

    /// <summary>The colours of the curves, but for the corners' one, then dashed.</summary>
    private static readonly Pen[] PartPens =
    [
        .. from line in (LineStyle[])[LineStyle.Solid, LineStyle.Dot]
           from curve in (int[])[0, 2, 3, 4]
           select new Pen(Pen.ForCurve(curve).Color, Line: line) { Thickness = 3 },
    ];

    /// <summary>The heading is in <see cref="Markup"/>.</summary>
    public static Figure Draw(Domain domain, string heading)
    {
        var view = new MapView(MapView.BoundsOf(domain), new OxySize(560, 440), Border);
        var canvas = new SvgCanvas();
        List<ScreenPoint>[] loops = [.. view.Trace(domain, Enumerable.Range(0, domain.Coarse.Boundary.Length))];
        DrawMesh(canvas, view, domain, loops);
        Array.ForEach(loops, loop => canvas.DrawLine(loop, Boundary));

        // Long parts go first, so that one which lies within another shows.
        (string Name, Pen Pen)[] parts = [.. domain.Parts.Keys.Zip(PartPens)];
        foreach ((string name, Pen pen) in parts.OrderByDescending(part => domain.Parts[part.Name].Count))
        {
            view.Trace(domain, domain.Parts[name]).ToList().ForEach(line => canvas.DrawLine(line, pen));
        }

        Pen dot = Corner.ForPoints(domain.Corners.Count / 3);
        foreach (ScreenPoint place in domain.Corners.Select(corner => view.ToScreen(corner.Position))
            .DistinctBy(place => (Math.Round(place.X / 2), Math.Round(place.Y / 2))))
        {
            canvas.DrawMarker(place, dot);
        }

        bool hasAllNumbers = DomainLabels.Draw(canvas, view, domain);
        LegendEntry[] legend =
        [
            .. domain.Corners.Count > 0 ? [new LegendEntry(Corner, "re-entrant corner")] : Array.Empty<LegendEntry>(),
            .. parts.Select(part => new LegendEntry(part.Pen, $"on('{Markup.Literal(Shortened(part.Name))}')")),
        ];
        string counts = $"{Numbers.Count(domain.Corners.Count, "corner")}, {Numbers.Count(domain.Holes, "hole")}, "
            + Numbers.Count(domain.Triangles, "triangle");
        string caption = "The domain and its coarse mesh. Vertices are numbered in black, and sides in blue italics"
            + (hasAllNumbers ? "." : ", where there is room.")
            + (parts.Length < domain.Parts.Count ? $" The first {parts.Length} named parts are marked." : "");
        return new Figure(heading, caption, [view.Frame(counts, canvas)], legend);
    }

    private static string Shortened(string name) => name.Length > LongestName ? name[..LongestName] + "…" : name;

    private static void DrawMesh(SvgCanvas canvas, MapView view, Domain domain, List<ScreenPoint>[] loops)
    {
        Point[] nodes = Array.ConvertAll(domain.Coarse.Vertices, domain.Placement.ToUser);
        (int From, int To)[] edges =
        [
            .. domain.Coarse.Triangles.SelectMany(t => new[] { (t.Apex, t.A), (t.A, t.B), (t.B, t.Apex) })
                .Select(edge => (Math.Min(edge.Item1, edge.Item2), Math.Max(edge.Item1, edge.Item2))).Distinct(),
        ];
        if (domain.Triangles <= MostTrianglesAsLines)
        {
            canvas.FillRings(loops, Ground);
            canvas.DrawSegments([.. edges.SelectMany(edge => view.Clip(nodes[edge.From], nodes[edge.To]))], Mesh);
            return;
        }

        const byte Outside = 0, Inside = 1, OnEdge = 2;
        int[] corners = [.. domain.Coarse.Triangles.SelectMany(t => new[] { t.Apex, t.A, t.B })];
        byte[] pixels = Array.ConvertAll(
            Raster.Sample(view, nodes, corners, _ => 0), value => double.IsNaN(value) ? Outside : Inside);
        foreach ((int from, int to) in edges)
        {
            Raster.MarkLine(view, nodes[from], nodes[to], pixels, OnEdge);
        }

        view.DrawPicture(canvas, pixels, [OxyColors.White, Ground, Mesh.Color]);
    }
}

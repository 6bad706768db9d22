using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Domains;

/// <summary>How much a side may bend, because its coordinates were rounded.</summary>
/// <param name="Degrees">The largest turn from one edge to the next.</param>
/// <param name="Distance">The largest local distance of a node from the line between the side's ends.</param>
internal sealed record Straightness(double Degrees, double Distance)
{
    /// <summary>For coordinates that are exact but for their last bits.</summary>
    public static Straightness Exact { get; } = new(1e-5, 1e-6);

    /// <summary>
    /// For a mesh, which may have been saved with six digits. The bound does not look at the digits or the axes, so
    /// that a turned or moved copy has the same sides.
    /// </summary>
    public static Straightness OfFile(Segment[] edges)
    {
        Point centre = 1.0 / edges.Length * edges.Aggregate(default(Point), (sum, edge) => sum + edge.From);
        return new Straightness(0.1, 2e-5 * edges.Max(edge => (edge.From - centre).Length));
    }

    /// <summary>Marks the edges of a loop at which a side starts.</summary>
    public void MarkBends(Segment[] edges, BoundaryLoop loop, bool[] startsSide)
    {
        int first = -1;
        for (int edge = loop.EndEdge - 1; edge >= loop.FirstEdge; edge--)
        {
            startsSide[edge] = Math.Abs(Vertex.DegreesBetween(edges[loop.Before(edge)], edges[edge]) - 180) > Degrees;
            first = startsSide[edge] ? edge : first;
        }

        first = Math.Max(first, loop.FirstEdge);
        startsSide[first] = true;

        // Slight turns may add up to a curve. That is cut at the node farthest from its chord, until it is straight.
        int start = first;
        while (true)
        {
            int end = loop.After(start);
            while (!startsSide[end])
            {
                end = loop.After(end);
            }

            int farthest = Farthest(edges, loop, start, end);
            if (farthest == start && end == first)
            {
                return;
            }

            startsSide[farthest] = true;
            start = farthest == start ? end : start;
        }
    }

    /// <summary>The edge between two that starts farthest from their chord, or the first if none is too far.</summary>
    private int Farthest(Segment[] edges, BoundaryLoop loop, int start, int end)
    {
        var chord = new Segment(edges[start].From, edges[end].From);
        (int farthest, double distance) = (start, start == end ? 0 : Distance);
        for (int edge = loop.After(start); edge != end; edge = loop.After(edge))
        {
            double away = start == end ? (edges[edge].From - chord.From).Length : chord.DistanceTo(edges[edge].From);
            (farthest, distance) = away > distance ? (edge, away) : (farthest, distance);
        }

        return farthest;
    }
}

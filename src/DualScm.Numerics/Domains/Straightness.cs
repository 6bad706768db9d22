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

    /// <summary>The edges of a loop at which a side starts.</summary>
    public HashSet<int> Bends(Segment[] edges, BoundaryLoop loop)
    {
        int count = loop.EndEdge - loop.FirstEdge;
        int EdgeAt(int place) => loop.FirstEdge + (place % count);
        List<int> turns = [.. Enumerable.Range(0, count).Where(place =>
            Math.Abs(Vertex.DegreesBetween(edges[loop.Before(EdgeAt(place))], edges[EdgeAt(place)]) - 180) > Degrees)];
        turns = turns.Count > 0 ? turns : [0];

        // Slight turns may add up to a curve. That is cut at the node farthest from its chord, until it is straight.
        HashSet<int> bends = [];
        var runs = new Stack<(int Start, int End)>(turns.Zip(turns.Skip(1).Append(turns[0] + count)));
        while (runs.TryPop(out (int Start, int End) run))
        {
            bends.Add(EdgeAt(run.Start));
            var chord = new Segment(edges[EdgeAt(run.Start)].From, edges[EdgeAt(run.End)].From);
            bool isClosed = run.End - run.Start == count;
            (int farthest, double distance) = (run.Start, isClosed ? 0 : Distance);
            for (int place = run.Start + 1; place < run.End; place++)
            {
                Point node = edges[EdgeAt(place)].From;
                double away = isClosed ? (node - chord.From).Length : chord.DistanceTo(node);
                (farthest, distance) = away > distance ? (place, away) : (farthest, distance);
            }

            if (farthest != run.Start)
            {
                runs.Push((run.Start, farthest));
                runs.Push((farthest, run.End));
            }
        }

        return bends;
    }
}

using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;
using NetTopologySuite.Geometries;
using NetTopologySuite.Operation.Valid;

namespace DualScm.Numerics.Meshing;

/// <summary>
/// The closed curves of a boundary, before it is known to be valid, as lists of points. Edges are numbered ring after
/// ring, and edge k leaves the k-th of all those points.
/// </summary>
internal sealed class Rings
{
    private readonly PlacedNodes nodes;
    private readonly int[][] rings;
    private readonly Segment[] segments;
    private readonly SegmentTree tree;

    public Rings(PlacedNodes nodes, int[][] rings)
    {
        (this.nodes, this.rings) = (nodes, rings);
        List<(int From, int To)> edges = [];
        foreach (int[] ring in rings)
        {
            edges.AddRange(Arrays.Of(ring.Length, place => (ring[place], ring[(place + 1) % ring.Length])));
        }

        Edges = [.. edges];
        segments = Array.ConvertAll(Edges, edge => new Segment(nodes.Points[edge.From], nodes.Points[edge.To]));
        tree = new SegmentTree(segments);
    }

    public (int From, int To)[] Edges { get; }

    public static bool IsAnticlockwise(Point[] points, int[] ring) => Enumerable.Range(1, ring.Length - 2)
        .Sum(k => (points[ring[k]] - points[ring[0]]).Cross(points[ring[k + 1]] - points[ring[0]])) > 0;

    /// <summary>Refuses too many corners before any work is spent on them. The domain lies left of the rings.</summary>
    public static void LimitCorners(Point[] points, int[][] rings)
    {
        Segment Edge(int[] ring, int k) => new(points[ring[k % ring.Length]], points[ring[(k + 1) % ring.Length]]);
        bool IsCorner(int[] ring, int k) => Vertex.IsCorner(Vertex.DegreesBetween(Edge(ring, k), Edge(ring, k + 1)));
        int corners = rings.Sum(ring => Enumerable.Range(0, ring.Length).Count(k => IsCorner(ring, k)));
        ShapeLimits.Require(corners, ShapeLimits.MostCorners, "re-entrant corners", "Simplify its boundary.");
    }

    /// <summary>
    /// Each point that lies on an edge other than its own, within a tolerance for the edge that leaves it. Other is the
    /// end of that edge which it lies on, if any.
    /// </summary>
    public IEnumerable<(int Point, int Edge, int? Other)> Contacts(Func<Segment, double> tolerance)
    {
        for (int edge = 0; edge < Edges.Length; edge++)
        {
            (int point, Point place) = (Edges[edge].From, segments[edge].From);
            double reach = tolerance(segments[edge]);
            foreach (int near in tree.Within(place, reach))
            {
                (int from, int to) = Edges[near];
                double least = Math.Min(reach, tolerance(segments[near]));
                bool IsAt(int end) => (nodes.Points[end] - place).Length <= least;
                if (from != point && to != point && segments[near].DistanceTo(place) <= least)
                {
                    yield return (point, near, IsAt(from) ? from : IsAt(to) ? to : null);
                }
            }
        }
    }

    /// <summary>What NetTopologySuite finds wrong with the polygon whose outer boundary is the first ring.</summary>
    public (TopologyValidationErrors Kind, Point Place)? FindFault()
    {
        Coordinate At(int point) => new(nodes.Points[point].X, nodes.Points[point].Y);
        LinearRing[] closed =
            Array.ConvertAll(rings, ring => new LinearRing(Arrays.Of(ring.Length + 1, k => At(ring[k % ring.Length]))));
        return new IsValidOp(new Polygon(closed[0], closed[1..])).ValidationError is { } error
            ? (error.ErrorType, new Point(error.Coordinate.X, error.Coordinate.Y))
            : null;
    }

    public int NearestEdge(Point place) => tree.Nearest(place).Item1;

    /// <summary>Such as "the edge from vertex 3 to vertex 4".</summary>
    public string Describe(int edge) => $"the edge from {nodes.Name(Edges[edge].From)} to {nodes.Name(Edges[edge].To)}";

    public string DescribeCrossing(Point place)
    {
        int[] nearest = [.. Enumerable.Range(0, Edges.Length).OrderBy(k => segments[k].DistanceTo(place)).Take(2)];
        return $"{Describe(nearest.Min())} crosses {Describe(nearest.Max())} at {nodes.Coordinates(place)}";
    }
}

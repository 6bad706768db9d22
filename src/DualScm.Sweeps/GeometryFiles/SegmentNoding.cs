using DualScm.Numerics;
using DualScm.Sweeps.Input;
using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Point = DualScm.Numerics.Point;

namespace DualScm.Sweeps.GeometryFiles;

/// <summary>Makes the segments of a .poly file meet only at their ends.</summary>
internal static class SegmentNoding
{
    /// <summary>A vertex within this share of a segment's length was meant to lie on it.</summary>
    private const double Rounding = 1e-10;

    /// <summary>
    /// Takes vertices at one place for one, and cuts segments where others end on them, as Triangle does. Segments that
    /// cross are refused.
    /// </summary>
    public static List<PolySegment> Node(string path, List<Vertex> vertices, List<PolySegment> segments)
    {
        Dictionary<Point, int> firstAt = [];
        int Merged(int index) => firstAt.TryAdd(vertices[index].Point, index) ? index : firstAt[vertices[index].Point];
        List<PolySegment> merged =
        [
            .. segments.Select(segment => segment with { From = Merged(segment.From), To = Merged(segment.To) })
                .Where(segment => segment.From != segment.To),
        ];

        var ends = new STRtree<int>();
        foreach (int end in firstAt.Values)
        {
            ends.Insert(new Envelope(vertices[end].Coordinate), end);
        }

        // A plane graph has fewer than three edges for each vertex, and two regions may each list an edge.
        int most = segments.Count + (6 * vertices.Count);
        List<PolySegment> pieces = [.. merged.SelectMany(segment => Cut(segment, vertices, ends)).Take(most + 1)];
        if (pieces.Count > most)
        {
            throw new Place(path, pieces[^1].Origin.Line).Error("the segments overlap each other many times.");
        }

        RefuseCrossings(path, vertices, [.. pieces.DistinctBy(piece => piece.Ends)]);
        return pieces;
    }

    private static IEnumerable<PolySegment> Cut(PolySegment segment, List<Vertex> vertices, STRtree<int> ends)
    {
        Point start = vertices[segment.From].Point, along = vertices[segment.To].Point - start;
        double square = along.Dot(along);
        double Share(int index) => (vertices[index].Point - start).Dot(along) / square;
        bool IsOnIt(int index) => Share(index) is > 0 and < 1
            && Math.Abs(along.Cross(vertices[index].Point - start)) <= Rounding * square;
        Envelope box = BoxOf(segment, vertices);
        box.ExpandBy(Rounding * along.Length);
        int[] chain = [segment.From, .. ends.Query(box).Where(IsOnIt).OrderBy(Share), segment.To];
        return chain.Zip(chain.Skip(1), (from, to) => segment with { From = from, To = to });
    }

    private static void RefuseCrossings(string path, List<Vertex> vertices, List<PolySegment> segments)
    {
        var tree = new STRtree<int>();
        for (int i = 0; i < segments.Count; i++)
        {
            tree.Insert(BoxOf(segments[i], vertices), i);
        }

        var intersector = new RobustLineIntersector();
        for (int i = 0; i < segments.Count; i++)
        {
            PolySegment one = segments[i];
            foreach (PolySegment other in tree.Query(BoxOf(one, vertices)).Where(k => k > i).Select(k => segments[k]))
            {
                intersector.ComputeIntersection(
                    vertices[one.From].Coordinate,
                    vertices[one.To].Coordinate,
                    vertices[other.From].Coordinate,
                    vertices[other.To].Coordinate);
                if (intersector.HasIntersection && intersector.IsInteriorIntersection())
                {
                    Coordinate at = intersector.GetIntersection(0);
                    throw new Place(path, one.Origin.Line).Error(
                        $"segment {one.Origin.Tag} crosses {other.Origin.Name("segment")} at {new Point(at.X, at.Y)}.");
                }
            }
        }
    }

    private static Envelope BoxOf(PolySegment segment, List<Vertex> vertices) =>
        new(vertices[segment.From].Coordinate, vertices[segment.To].Coordinate);
}

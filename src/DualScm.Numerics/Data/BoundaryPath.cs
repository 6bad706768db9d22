using System.Globalization;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;
using static System.FormattableString;

namespace DualScm.Numerics.Data;

/// <summary>
/// One loop of a domain's boundary, measured in local arc length from its first vertex with the domain on the left.
/// </summary>
internal sealed class BoundaryPath
{
    private readonly Domain domain;
    private readonly BoundaryLoop loop;
    private readonly int firstEdge;

    /// <summary>The arc length at the start of each edge from the first on, and the loop's length last.</summary>
    private readonly double[] edgeArcs;

    private readonly double[] vertexArcs;

    /// <param name="domain">The domain.</param>
    /// <param name="hole">Which loop: 0 for the outer one.</param>
    /// <param name="vertices">Its vertices, in the order of their numbers.</param>
    public BoundaryPath(Domain domain, int hole, Vertex[] vertices)
    {
        (this.domain, Hole, loop, firstEdge) = (domain, hole, domain.Coarse.Loops[hole], vertices[0].EdgeOut);
        edgeArcs = new double[EdgeCount + 1];
        for (int k = 0; k < EdgeCount; k++)
        {
            edgeArcs[k + 1] = edgeArcs[k] + SegmentAt(k).Length;
        }

        vertexArcs = [.. vertices.Select(vertex => edgeArcs[PlaceOf(vertex.EdgeOut)]).Order(), Length];
        (Point low, Point high) = Box.Around(vertices.Select(vertex => vertex.Position));
        Unit = domain.Sector is null ? Math.Max(high.X - low.X, high.Y - low.Y) / 2 : 1;
    }

    public int Hole { get; }

    public double Length => edgeArcs[^1];

    /// <summary>Half the loop's width, to which tolerances along it are relative.</summary>
    public double Unit { get; }

    public string Name => domain.Holes == 0 ? "the boundary" : Hole == 0 ? "the outer boundary" : $"hole {Hole}";

    private int EdgeCount => loop.EndEdge - loop.FirstEdge;

    /// <summary>A user's point for a message: to six digits, or more if the domain lies far from 0.</summary>
    public static string Describe(Domain domain, Point user)
    {
        double size = Math.Max(Math.Abs(user.X), Math.Abs(user.Y)) / domain.Placement.Scale;
        string format = Invariant($"G{6 + (int)Math.Clamp(Math.Log10(size), 0, 10)}");
        string Text(double value) => (value + 0.0).ToString(format, CultureInfo.InvariantCulture);
        return $"({Text(user.X)}, {Text(user.Y)})";
    }

    public string Describe(double arc) => Describe(domain, domain.Placement.ToUser(At(arc)));

    public double InUserUnits(double length) => length * domain.Placement.Scale;

    /// <summary>The arc length of the point of an edge that is nearest to anchor + offset.</summary>
    public double ArcOf(int edge, Point anchor, Point offset = default)
    {
        (Point from, Point to) = domain.SegmentOf(edge);
        Point along = to - from;
        double share = Math.Clamp((anchor - from + offset).Dot(along) / along.Dot(along), 0, 1);
        int place = PlaceOf(edge);
        return double.Lerp(edgeArcs[place], edgeArcs[place + 1], share);
    }

    /// <summary>Whether a point is nearest to the very end of the loop, which is also its start.</summary>
    public bool IsAtEnd(int edge, Point point) => PlaceOf(edge) == EdgeCount - 1
        && domain.SegmentOf(edge) is var (from, to) && (point - to).Dot(to - from) >= 0;

    public Point At(double arc)
    {
        int place = Math.Clamp(CountUpTo(edgeArcs, arc) - 1, 0, EdgeCount - 1);
        (Point from, Point to) = SegmentAt(place);
        return from + ((arc - edgeArcs[place]) / (edgeArcs[place + 1] - edgeArcs[place]) * (to - from));
    }

    /// <summary>How many vertices lie in (from, to], whose ends may lie up to one turn outside the loop.</summary>
    public int VerticesBetween(double from, double to)
    {
        int UpTo(double arc) => arc < 0 ? CountUpTo(vertexArcs, arc + Length) - (vertexArcs.Length - 1)
            : arc > Length ? CountUpTo(vertexArcs, arc - Length) + vertexArcs.Length - 1
            : CountUpTo(vertexArcs, arc);
        return UpTo(to) - UpTo(from);
    }

    private static int CountUpTo(double[] sorted, double value) =>
        Array.BinarySearch(sorted, value) is int found && found < 0 ? ~found : found + 1;

    private int PlaceOf(int edge) => edge >= firstEdge ? edge - firstEdge : edge - firstEdge + EdgeCount;

    private Segment SegmentAt(int place) =>
        domain.SegmentOf(firstEdge + place < loop.EndEdge ? firstEdge + place : firstEdge + place - EdgeCount);
}

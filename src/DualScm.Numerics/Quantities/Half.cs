using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Quantities;

/// <summary>One of a patch's two coarse triangles.</summary>
internal sealed class Half(int patch, Frame frame, bool isUpper)
{
    private readonly Triangle shape = new(frame.At(1, 0), frame.At(0, 1), frame.Anchor);
    private readonly Point origin = frame.At(0, 0);
    private readonly double area = frame.AlongS.Cross(frame.AlongT);

    public int Patch => patch;

    public Frame Frame => frame;

    public bool IsUpper => isUpper;

    public double LongestEdge { get; } = frame.LongestEdge;

    public static Half[] AllOf(CoarseMesh coarse)
    {
        List<Half> halves = [];
        for (int index = 0; index < coarse.Patches.Length; index++)
        {
            halves.Add(new Half(index, coarse.Patches[index].Lower, isUpper: false));
            if (coarse.Patches[index].Upper is Frame upper)
            {
                halves.Add(new Half(index, upper, isUpper: true));
            }
        }

        return [.. halves];
    }

    /// <summary>The patch coordinates (s, t) of a point.</summary>
    public Point Coordinates(Point point) =>
        1 / area * new Point((point - origin).Cross(frame.AlongT), frame.AlongS.Cross(point - origin));

    /// <summary>The least barycentric coordinate of a point, which is negative outside.</summary>
    public double Depth(Point point)
    {
        (double s, double t) = Coordinates(point);
        return isUpper ? Math.Min(Math.Min(1 - s, 1 - t), s + t - 1) : Math.Min(Math.Min(s, t), 1 - s - t);
    }

    public bool Meets(Disc disc)
    {
        ((Point a, Point b, Point c), (Point centre, double radius)) = (shape, disc);
        double reach = radius + (2 * LongestEdge);
        return (a - centre).Dot(a - centre) < reach * reach
            && (Depth(centre) >= 0 || new Segment(a, b).DistanceTo(centre) < radius
                || new Segment(b, c).DistanceTo(centre) < radius || new Segment(c, a).DistanceTo(centre) < radius);
    }
}

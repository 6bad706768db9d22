using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Features;

/// <summary>A point, segment, triangle or convex quadrilateral, in offsets from an anchor.</summary>
internal readonly struct Region
{
    /// <summary>The corners, from the centre.</summary>
    private readonly Point first, second, third, fourth;

    private Region(Site site, Point centre, Point a, Point b, Point c, Point d, bool hasArea)
    {
        (Site, Centre, HasArea) = (site, centre, hasArea);
        (first, second, third, fourth) = (a - centre, b - centre, c - centre, d - centre);
        X = Interval.Between(a.X, b.X).Hull(Interval.Between(c.X, d.X));
        Y = Interval.Between(a.Y, b.Y).Hull(Interval.Between(c.Y, d.Y));
    }

    public Site Site { get; }

    public Point Centre { get; }

    public Interval X { get; }

    public Interval Y { get; }

    public bool HasArea { get; }

    public static Region At(Site site, Point point) => new(site, point, point, point, point, point, false);

    public static Region Between(Site site, Point a, Point b) => new(site, 0.5 * (a + b), a, b, b, b, false);

    public static Region Around(Site site, Point a, Point b, Point c) =>
        new(site, 1.0 / 3 * (a + b + c), a, b, c, c, true);

    public static Region Around(Site site, Point a, Point b, Point c, Point d) =>
        new(site, 0.25 * (a + b + c + d), a, b, c, d, true);

    /// <summary>One of three inner points, at shares that no formula is likely to single out.</summary>
    public Point Probe(int index) => Centre + (index == 0 ? 0.6180339887 * first
        : index == 1 ? 0.4142135624 * second
        : 0.8660254038 * third);

    /// <summary>By the mean value theorem, bounds on how a function differs from its value at the centre.</summary>
    [MethodImpl(Simd.Inline)]
    public Interval Spread(Interval alongX, Interval alongY) =>
        ((first.X * alongX) + (first.Y * alongY)).Hull((second.X * alongX) + (second.Y * alongY))
        .Hull(((third.X * alongX) + (third.Y * alongY)).Hull((fourth.X * alongX) + (fourth.Y * alongY)));
}

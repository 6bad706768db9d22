using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Domains;

/// <summary>Where two sides meet, or a point on a side that the user listed in an outline. Lengths are local.</summary>
/// <param name="Number">What the user calls it: its place in <see cref="Domain.Vertices"/>, from 1.</param>
/// <param name="Node">Its index in the coarse mesh.</param>
/// <param name="Position">Its local coordinates.</param>
/// <param name="Degrees">The angle ω inside the domain.</param>
/// <param name="Leaving">The direction θ = 0, of the side that starts here.</param>
/// <param name="EdgeIn">The coarse boundary edge that ends here.</param>
/// <param name="EdgeOut">The one that starts here.</param>
internal sealed record Vertex(
    int Number, int Node, Point Position, double Degrees, Point Leaving, int EdgeIn, int EdgeOut)
{
    public double Radians => Degrees / 180 * Math.PI;

    public double Lambda => 180 / Degrees;

    /// <summary>The unit vector along the outer bisector.</summary>
    public Point Outwards
    {
        get
        {
            (double sine, double cosine) = double.SinCosPi(Degrees / 360);
            return new Point((sine * Leaving.Y) - (cosine * Leaving.X), -(sine * Leaving.X) - (cosine * Leaving.Y));
        }
    }

    /// <summary>
    /// Flatter corners than 181° gain under 0.006 in order, and near 180° the correction does harm. The margin keeps
    /// rounding from choosing among the vertices of a hole with 360 sides.
    /// </summary>
    public static bool IsCorner(double degrees) => degrees > 181 + 1e-4;

    /// <summary>The angle on the left where one edge ends and the next starts.</summary>
    public static double DegreesBetween(Segment arriving, Segment leaving)
    {
        (Point before, Point after) = (arriving.Direction, leaving.Direction);
        return 180 - (180 * double.Atan2Pi(before.Cross(after), before.Dot(after)));
    }
}

/// <summary>A longest straight piece of the boundary.</summary>
/// <param name="Number">The value of `side` on it, from 1.</param>
/// <param name="Hole">The value of `hole` on it: 0 on the outer boundary.</param>
/// <param name="Edges">Its coarse boundary edges, with the domain to their left.</param>
/// <param name="Length">Its local length.</param>
/// <param name="IsBackwards">Whether the vertices of its loop are numbered against the direction of its edges.</param>
internal sealed record Side(int Number, int Hole, int[] Edges, double Length, bool IsBackwards);

/// <summary>
/// The cut of a vertex's coordinate ζ, which runs along the outer bisector and so lies outside the domain.
/// </summary>
/// <param name="Vertex">Where it starts.</param>
/// <param name="Length">ρ, which may be ∞.</param>
/// <param name="Unit">The shorter of the vertex's two sides, in which the flux rules measure r and R.</param>
/// <param name="Gap">The distance from its far end to the boundary.</param>
/// <param name="NearestEdge">The coarse boundary edge at that distance.</param>
internal sealed record Cut(Vertex Vertex, double Length, double Unit, double Gap, int NearestEdge)
{
    public Point Outwards { get; } = Vertex.Outwards;

    public bool IsFinite => double.IsFinite(Length);

    /// <summary>The far end of a finite cut, where ζ has its pole.</summary>
    public Point End => Vertex.Position + (Length * Outwards);
}

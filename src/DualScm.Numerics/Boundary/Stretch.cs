namespace DualScm.Numerics.Boundary;

/// <summary>
/// A piece of a boundary edge inside which u is smooth. Its points lie Start + Sense · ρ along the edge from the
/// anchor, for ρ from 0 to Length.
/// </summary>
/// <param name="Anchor">A local point nearby, so that the offsets have digits however short the stretch is.</param>
/// <param name="AnchorDistance">The anchor's distance from the edge's start.</param>
/// <param name="Start">The offset of one end.</param>
/// <param name="Sense">1 or −1.</param>
/// <param name="Length">Its length.</param>
/// <param name="Law">How u behaves next to that end, if u or a weight is singular there.</param>
internal readonly record struct Stretch(
    Point Anchor, double AnchorDistance, double Start, int Sense, double Length, PowerLaw? Law)
{
    /// <summary>From the edge's start, to rounding.</summary>
    public double FarDistance => AnchorDistance + Start + (Sense > 0 ? Length : 0);

    public double NearDistance => FarDistance - Length;

    /// <summary>The ρ of a distance from the edge's start, or of the nearer end.</summary>
    public double Along(double distance) => Math.Clamp(Sense * (distance - AnchorDistance - Start), 0, Length);
}

/// <summary>A place on an edge where u is not smooth, or where it is cut for a narrow peak.</summary>
/// <param name="Offset">Along the edge from an anchor.</param>
/// <param name="IsSingular">Whether u may follow a power of the distance there.</param>
/// <param name="Blur">How far off it may be.</param>
/// <param name="Named">Its local coordinates, if it was given as a point.</param>
internal readonly record struct Break(double Offset, bool IsSingular = false, double Blur = 0, Point Named = default);

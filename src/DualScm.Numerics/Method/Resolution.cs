using DualScm.Numerics.Domains;

namespace DualScm.Numerics.Method;

/// <summary>
/// A finite cut ends in a pole of ζ, just outside the domain. Until the boundary's elements resolve the gap to it, the
/// correction falls short of the best, and can do harm.
/// </summary>
internal static class Resolution
{
    /// <summary>
    /// An element may be as long as the gap if ω exceeds 180° by this much, and in proportion otherwise: the flatter a
    /// corner, the less there is to gain. From 189° to 355°, z_h is then within about 10% of the best.
    /// </summary>
    private const double DegreesPerGap = 120;

    /// <summary>The first level that resolves all corners of a domain.</summary>
    public static int FirstLevel(Domain domain) =>
        domain.Cuts.Length == 0 ? 0 : domain.Cuts.Max(cut => FirstLevel(domain, cut));

    public static int FirstLevel(Domain domain, Cut cut)
    {
        double element = cut.IsFinite
            ? domain.EdgesNear(cut.End, 1.1 * cut.Gap).Max(
                edge => domain.SegmentOf(edge).Length / (domain.Coarse.Boundary[edge].IsRefinementEdge ? 2 : 1))
            : 0;
        double longest = cut.Gap * (cut.Vertex.Degrees - 180) / DegreesPerGap;
        return (int)Math.Max(0, Math.Ceiling(Math.Log2(element / longest) - 1e-6));
    }
}

using DualScm.Numerics.Domains;

namespace DualScm.Numerics.Method;

/// <summary>
/// A finite cut ends in a pole of ζ, just outside the domain. Until the boundary's elements resolve the gap to it, the
/// correction falls short of the best, and can do harm.
/// </summary>
internal static class Resolution
{
    /// <summary>The longest boundary element, in units of the gap, with which a corner counts as resolved.</summary>
    private const double LongestElement = 0.25;

    /// <summary>The first level that resolves all corners of a domain.</summary>
    public static int FirstLevel(Domain domain) =>
        domain.Cuts.Length == 0 ? 0 : domain.Cuts.Max(cut => FirstLevel(domain, cut));

    public static int FirstLevel(Domain domain, Cut cut)
    {
        double element = domain.SegmentOf(cut.NearestEdge).Length
            / (domain.Coarse.Boundary[cut.NearestEdge].IsRefinementEdge ? 2 : 1);
        return (int)Math.Max(0, Math.Ceiling(Math.Log2(element / (LongestElement * cut.Gap)) - 1e-6));
    }
}

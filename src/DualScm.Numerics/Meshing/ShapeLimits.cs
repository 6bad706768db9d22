using DualScm.Numerics.Domains;

namespace DualScm.Numerics.Meshing;

/// <summary>How large a shape may be.</summary>
internal static class ShapeLimits
{
    /// <summary>Of a user's mesh, and of the one made for an outline.</summary>
    public const int MostTriangles = 400_000;

    /// <summary>A smooth outline's mesh has about three triangles for each.</summary>
    public const int MostOutlineVertices = 100_000;

    /// <summary>Each corner's singular function is evaluated on the whole mesh.</summary>
    public const int MostCorners = 4_000;

    /// <summary>Between this width and its inverse, squared norms stay within the range of numbers.</summary>
    public const double Widest = 1e30;

    public static void Require(int count, int most, string things, string advice)
    {
        if (count > most)
        {
            throw new ShapeException(FormattableString.Invariant(
                $"the domain has {count:N0} {things}, but the limit is {most:N0}. {advice}"));
        }
    }
}

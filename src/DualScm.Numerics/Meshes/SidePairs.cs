using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Meshes;

/// <summary>Finds the sides of quadrilaterals that coincide, in time linear in their number.</summary>
internal static class SidePairs
{
    /// <summary>The bottom, top, left and right side, each by its first and last corner.</summary>
    [MethodImpl(Simd.Inline)]
    public static (int First, int Last) CornersOf(int side) =>
        side < 2 ? (2 * side, (2 * side) + 1) : (side - 2, side);

    /// <summary>
    /// For four vertices of each quadrilateral, of which −1 is a missing one: the partner of each of its four sides,
    /// as 4 · quadrilateral + side, or −1.
    /// </summary>
    public static int[] Match(int[] corners, int vertexCount)
    {
        // The sides are chained by their lower vertex. Within a chain the higher vertex tells them apart.
        int[] chains = new int[vertexCount], next = new int[corners.Length], higher = new int[corners.Length];
        int[] waiting = new int[vertexCount], partners = new int[corners.Length];
        Array.Fill(chains, -1);
        Array.Fill(waiting, -1);
        Array.Fill(partners, -1);
        for (int side = 0; side < corners.Length; side++)
        {
            (int first, int last) = CornersOf(side & 3);
            int a = corners[(side & ~3) + first], b = corners[(side & ~3) + last], lower = Math.Min(a, b);
            if (lower >= 0)
            {
                (next[side], higher[side]) = (chains[lower], Math.Max(a, b));
                chains[lower] = side;
            }
        }

        foreach (int chain in chains)
        {
            for (int side = chain; side >= 0; side = next[side])
            {
                if (waiting[higher[side]] is int other and >= 0)
                {
                    (partners[side], partners[other]) = (other, side);
                }

                waiting[higher[side]] = side;
            }

            for (int side = chain; side >= 0; side = next[side])
            {
                waiting[higher[side]] = -1;
            }
        }

        return partners;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>Adds up the copies of the unknowns on the tiles' rims. Boundary nodes are left as they are.</summary>
internal sealed unsafe class Seams<T>
    where T : unmanaged
{
    private readonly int cells;

    /// <summary>For each pair of sides: their first places among the rims. A complement runs backwards.</summary>
    private readonly int[] sides;

    /// <summary>For each copy of an inner corner: its place among the rims, and the corner.</summary>
    private readonly int[] corners;
    private readonly T[] cornerSums;

    [MethodImpl(Simd.Kernel)]
    public Seams(Lattice lattice)
    {
        Tiling tiling = lattice.Tiling;
        int n = cells = lattice.Cells, sideCount = 0, cornerCount = 0;
        ReadOnlySpan<int> sideSlots = [1, 3 * n, n + 1, 2 * n], cornerSlots = [0, n, (3 * n) - 1, (4 * n) - 1];
        int Place(int index, int slot) => checked((int)(Lattice.At<T>(null, 4 * n, index / 4, slot) - (T*)null));
        int FirstCorner(int side) => tiling.Corners[(side & ~3) + SidePairs.CornersOf(side & 3).First];
        (sides, corners) = (new int[n > 1 ? tiling.Partners.Length : 0], new int[2 * tiling.Corners.Length]);
        for (int index = 0; index < tiling.Partners.Length; index++)
        {
            if (n > 1 && tiling.Partners[index] is int partner && partner > index)
            {
                sides[sideCount++] = Place(index, sideSlots[index & 3]);
                sides[sideCount++] = FirstCorner(index) == FirstCorner(partner)
                    ? Place(partner, sideSlots[partner & 3])
                    : ~Place(partner, sideSlots[partner & 3] + n - 2);
            }

            if (tiling.Corners[index] >= tiling.FirstInnerCorner)
            {
                corners[cornerCount++] = Place(index, cornerSlots[index & 3]);
                corners[cornerCount++] = tiling.Corners[index] - tiling.FirstInnerCorner;
            }
        }

        (sides, corners, cornerSums) = (sides[..sideCount], corners[..cornerCount], new T[tiling.InnerCorners]);
    }

    /// <summary>The unknowns on all rims.</summary>
    public int Count => cornerSums.Length + (sides.Length / 2 * (cells - 1));

    /// <summary>Leaves the sum in every copy.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Sum(Vector<T>* rims)
    {
        (int[] pairs, int[] copies, T[] sums) = (sides, corners, cornerSums);
        T* values = (T*)rims;
        for (int pair = 0; pair < pairs.Length; pair += 2)
        {
            int second = pairs[pair + 1];
            nint step = second < 0 ? -Vector<T>.Count : Vector<T>.Count;
            T* one = values + pairs[pair], other = values + (second < 0 ? ~second : second);
            for (T* end = one + ((cells - 1) * Vector<T>.Count); one < end; one += Vector<T>.Count, other += step)
            {
                *one = *other = Add(*one, *other);
            }
        }

        Array.Clear(sums);
        for (int copy = 0; copy < copies.Length; copy += 2)
        {
            sums[copies[copy + 1]] = Add(sums[copies[copy + 1]], values[copies[copy]]);
        }

        for (int copy = 0; copy < copies.Length; copy += 2)
        {
            values[copies[copy]] = sums[copies[copy + 1]];
        }
    }

    /// <summary>By place among the rims: a number that an unknown's copies share, or −1.</summary>
    [MethodImpl(Simd.Kernel)]
    public int[] NumberUnknowns(int places)
    {
        int[] numbers = new int[places];
        Array.Fill(numbers, -1);
        for (int copy = 0; copy < corners.Length; copy += 2)
        {
            numbers[corners[copy]] = corners[copy + 1];
        }

        for (int pair = 0, next = cornerSums.Length; pair < sides.Length; pair += 2)
        {
            for (int way = 0, second = sides[pair + 1]; way < (cells - 1) * Vector<T>.Count; way += Vector<T>.Count)
            {
                numbers[sides[pair] + way] = numbers[second < 0 ? ~second - way : second + way] = next++;
            }
        }

        return numbers;
    }

    /// <summary>The runtime's generic operators cannot be precompiled.</summary>
    [MethodImpl(Simd.Inline)]
    private static T Add(T a, T b) => typeof(T) == typeof(float)
        ? (T)(object)((float)(object)a + (float)(object)b)
        : (T)(object)((double)(object)a + (double)(object)b);
}

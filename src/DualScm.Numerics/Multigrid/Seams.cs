using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>Adds up the copies of the unknowns on the tiles' rims. Boundary nodes are left as they are.</summary>
internal sealed unsafe class Seams(Lattice lattice)
{
    private readonly Tiling tiling = lattice.Tiling;
    private readonly double[] cornerSums = new double[lattice.Tiling.InnerCorners];

    /// <summary>Leaves the sum in every copy.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Sum<T>(Vector<T>* rims)
        where T : unmanaged
    {
        int[] partners = tiling.Partners, corners = tiling.Corners;
        int n = lattice.Cells, slots = 4 * n;
        for (int side = 0; side < partners.Length && n > 1; side++)
        {
            if (partners[side] > side)
            {
                (int slot, int step) = Along(side, isReversed: false);
                (int otherSlot, int otherStep) = Along(partners[side], IsReversed(side));
                T* one = Lattice.At(rims, slots, side >> 2, slot);
                T* other = Lattice.At(rims, slots, partners[side] >> 2, otherSlot);
                for (int left = n - 1; left > 0; left--)
                {
                    *one = *other = Add(*one, *other);
                    one += step * Vector<T>.Count;
                    other += otherStep * Vector<T>.Count;
                }
            }
        }

        Array.Clear(cornerSums);
        Span<T> sums = MemoryMarshal.Cast<double, T>(cornerSums.AsSpan());
        for (int copy = 0, first = tiling.FirstInnerCorner; copy < corners.Length; copy++)
        {
            if (corners[copy] >= first)
            {
                ref T sum = ref sums[corners[copy] - first];
                sum = Add(sum, *Lattice.At(rims, slots, copy >> 2, Slot(copy)));
            }
        }

        for (int copy = 0, first = tiling.FirstInnerCorner; copy < corners.Length; copy++)
        {
            if (corners[copy] >= first)
            {
                *Lattice.At(rims, slots, copy >> 2, Slot(copy)) = sums[corners[copy] - first];
            }
        }
    }

    /// <summary>
    /// By 4n · tile + slot, a number below <paramref name="count"/> that the copies of an unknown share, or −1.
    /// </summary>
    public int[] NumberUnknowns(out int count)
    {
        int slots = 4 * lattice.Cells;
        int[] numbers = new int[tiling.Tiles.Length * slots];
        Array.Fill(numbers, -1);
        count = tiling.InnerCorners;
        for (int side = 0; side < tiling.Partners.Length; side++)
        {
            int partner = tiling.Partners[side];
            numbers[(side / 4 * slots) + Slot(side)] = Math.Max(-1, tiling.Corners[side] - tiling.FirstInnerCorner);
            if (partner > side)
            {
                (int slot, int step) = Along(side, isReversed: false);
                (int otherSlot, int otherStep) = Along(partner, IsReversed(side));
                for (int left = lattice.Cells - 1; left > 0; left--, slot += step, otherSlot += otherStep)
                {
                    numbers[(side / 4 * slots) + slot] = numbers[(partner / 4 * slots) + otherSlot] = count++;
                }
            }
        }

        return numbers;
    }

    /// <summary>The runtime's generic operators cannot be precompiled.</summary>
    [MethodImpl(Simd.Inline)]
    private static T Add<T>(T a, T b)
        where T : unmanaged => typeof(T) == typeof(float)
        ? Unsafe.BitCast<float, T>(Unsafe.BitCast<T, float>(a) + Unsafe.BitCast<T, float>(b))
        : Unsafe.BitCast<double, T>(Unsafe.BitCast<T, double>(a) + Unsafe.BitCast<T, double>(b));

    /// <summary>The slot of 4 · tile + corner.</summary>
    [MethodImpl(Simd.Inline)]
    private int Slot(int copy) => ((copy & 1) * lattice.Cells) + (((copy >> 1) & 1) * ((3 * lattice.Cells) - 1));

    /// <summary>The slots between a side's corners.</summary>
    [MethodImpl(Simd.Inline)]
    private (int First, int Step) Along(int side, bool isReversed)
    {
        int n = lattice.Cells, step = (side & 2) == 0 ? 1 : 2;
        int first = (side & 2) == 0 ? 1 + ((side & 1) * ((3 * n) - 1)) : n + 1 + (side & 1);
        return isReversed ? (first + ((n - 2) * step), -step) : (first, step);
    }

    [MethodImpl(Simd.Inline)]
    private bool IsReversed(int side) => FirstCorner(side) != FirstCorner(tiling.Partners[side]);

    [MethodImpl(Simd.Inline)]
    private int FirstCorner(int side) => tiling.Corners[(side & ~3) + SidePairs.CornersOf(side & 3).First];
}

using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>
/// A square of Size × Size cells in one of a patch's triangles, or the half of it on that side of the diagonal.
/// </summary>
internal readonly record struct Tile(int I, int J, int Size, bool IsUpper, bool IsHalf)
{
    /// <summary>Where the tile begins and how wide it is, in cells, at a height above its bottom.</summary>
    [MethodImpl(Simd.Inline)]
    public (double Start, double Width) Across(double height) =>
        !IsHalf ? (0, Size) : IsUpper ? (Size - height, height) : (0, Size - height);

    /// <summary>The cells in a row that belong to the tile with all four quarters.</summary>
    [MethodImpl(Simd.Inline)]
    public (int First, int Count) WholeCellsIn(int row) =>
        !IsHalf ? (0, Size) : IsUpper ? (Size - row, row) : (0, Size - 1 - row);

    /// <summary>The cells in a row of the tile whose quarter belongs to it.</summary>
    [MethodImpl(Simd.Inline)]
    public (int First, int Count) CellsIn(int row, Quarter quarter)
    {
        int count = WholeCellsIn(row).Count + (IsHalf && quarter.IsUpper == IsUpper ? 1 : 0);
        return (IsUpper ? Size - count : 0, count);
    }

    /// <summary>The cells in a row of which the tile holds any part.</summary>
    public int CellsTouched(int row) => !IsHalf ? Size : IsUpper ? row + 1 : Size - row;

    public Tile[] Split()
    {
        int half = Size / 2;
        Tile lowerLeft = this with { Size = half, IsHalf = false };
        Tile upperRight = lowerLeft with { I = I + half, J = J + half };
        Tile lowerRight = this with { I = I + half, Size = half }, upperLeft = this with { J = J + half, Size = half };
        return IsHalf
            ? [IsUpper ? upperRight : lowerLeft, lowerRight, upperLeft]
            : [lowerLeft, lowerRight, upperLeft, upperRight];
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>Consecutive vertices in a row or column of a tile that lie between the same kinds of cell.</summary>
internal readonly struct Run(int n, int i, int j, int length, bool isUniform, bool isColumn = false)
{
    public const int Bands = 5;

    public readonly int I = i, J = j, Length = length;

    /// <summary>The first vertex's offset in a plane, and the way to the next.</summary>
    public readonly int Start = (j * (n + 1)) + i, Step = isColumn ? n + 1 : 1;

    /// <summary>The <see cref="CellKind"/> of the four cells round each vertex.</summary>
    public readonly byte SouthWest = Kind(n, i - 1, j - 1, isUniform), SouthEast = Kind(n, i, j - 1, isUniform),
        NorthWest = Kind(n, i - 1, j, isUniform), NorthEast = Kind(n, i, j, isUniform);

    /// <summary>Whether it lies on or above the diagonal, where a half tile has no unknowns.</summary>
    public readonly bool IsUpper = !isUniform && i + j >= n;

    /// <summary>Below the diagonal's cells, on one of the three lines of their vertices, or above them.</summary>
    public readonly byte Band = (byte)(isUniform ? 0 : Math.Clamp(i + j - n + 2, 0, Bands - 1));

    public int End => Start + (Length * Step);

    /// <summary>The sum of what the four cells hold for the vertex, from a plane's values by kind and corner.</summary>
    [MethodImpl(Simd.Inline)]
    public unsafe Vector<T> SumOf<T>(Vector<T>* corners)
        where T : unmanaged =>
        corners[(4 * SouthWest) + 3] + corners[(4 * SouthEast) + 2]
        + (corners[(4 * NorthWest) + 1] + corners[4 * NorthEast]);

    private static byte Kind(int n, int i, int j, bool isUniform) => (byte)(Mesh.KindInSquare(n, i, j) switch
    {
        not CellKind.Outside when isUniform => CellKind.Lower,
        CellKind kind => kind,
    });
}

/// <summary>
/// A tile's part of one row of a matrix: (Au)₀ = Σ w_k (u₀ − u_k) over eight neighbours. Taking the differences first
/// keeps the digits that a smooth u would otherwise cancel. Neighbours outside the tile are read, and weigh nothing.
/// </summary>
internal readonly unsafe struct Stencil<T>
    where T : unmanaged
{
    public readonly Vector<T> SouthWest, South, SouthEast, West, East, NorthWest, North, NorthEast;

    /// <summary>From a plane's weights by kind and link.</summary>
    [MethodImpl(Simd.Inline)]
    public Stencil(Vector<T>* links, in Run run)
    {
        Vector<T>* southWest = links + (Link.Count * run.SouthWest), southEast = links + (Link.Count * run.SouthEast);
        Vector<T>* northWest = links + (Link.Count * run.NorthWest), northEast = links + (Link.Count * run.NorthEast);
        SouthWest = southWest[Link.Rising];
        South = southWest[Link.Right] + southEast[Link.Left];
        SouthEast = southEast[Link.Falling];
        West = southWest[Link.Top] + northWest[Link.Bottom];
        East = southEast[Link.Top] + northEast[Link.Bottom];
        NorthWest = northWest[Link.Falling];
        North = northWest[Link.Right] + northEast[Link.Left];
        NorthEast = northEast[Link.Rising];
    }

    /// <summary>load − (Au)₀.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector<T> Defect(Vector<T> load, Vector<T>* u, nint stride) =>
        Defect(load, u - stride, u[-1], u, u + stride);

    /// <summary>The same, with the row below and the left neighbour from elsewhere.</summary>
    [MethodImpl(Simd.Inline)]
    public Vector<T> Defect(Vector<T> load, Vector<T>* below, Vector<T> left, Vector<T>* u, Vector<T>* above)
    {
        Vector<T> here = *u, lower = West * (here - left), upper = East * (here - u[1]);
        lower = Simd.MulAdd(SouthWest, here - below[-1], lower);
        upper = Simd.MulAdd(NorthEast, here - above[1], upper);
        lower = Simd.MulAdd(South, here - below[0], lower);
        upper = Simd.MulAdd(North, here - above[0], upper);
        lower = Simd.MulAdd(SouthEast, here - below[1], lower);
        upper = Simd.MulAdd(NorthWest, here - above[-1], upper);
        return load - (lower + upper);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>Consecutive vertices in a row of a tile that lie between the same kinds of cell.</summary>
internal readonly struct Run(int n, int i, int j, int length, bool isUniform)
{
    public readonly int I = i, J = j, Length = length;

    /// <summary>The first vertex's offset in a plane.</summary>
    public readonly int Start = (j * (n + 1)) + i;

    /// <summary>The <see cref="CellKind"/> of the four cells round each vertex.</summary>
    public readonly byte SouthWest = Kind(n, i - 1, j - 1, isUniform), SouthEast = Kind(n, i, j - 1, isUniform),
        NorthWest = Kind(n, i - 1, j, isUniform), NorthEast = Kind(n, i, j, isUniform);

    /// <summary>Whether it lies on or above the diagonal, where a half tile has no unknowns.</summary>
    public readonly bool IsUpper = !isUniform && i + j >= n;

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
    public Vector<T> Defect(Vector<T> load, Vector<T>* u, nint stride)
    {
        Vector<T> here = *u;
        Vector<T>* below = u - stride, above = u + stride;
        Vector<T> lower = West * (u[-1] - here), upper = East * (u[1] - here);
        lower = Simd.MulAdd(SouthWest, below[-1] - here, lower);
        upper = Simd.MulAdd(NorthEast, above[1] - here, upper);
        lower = Simd.MulAdd(South, below[0] - here, lower);
        upper = Simd.MulAdd(North, above[0] - here, upper);
        lower = Simd.MulAdd(SouthEast, below[1] - here, lower);
        upper = Simd.MulAdd(NorthWest, above[-1] - here, upper);
        return load + (lower + upper);
    }
}

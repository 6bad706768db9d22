using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// One row of the stiffness matrix, from the cells of one patch round a vertex: (Au)₀ = Σ w_k (u₀ − u_k) over its eight
/// neighbours. Taking the differences first keeps the digits that a smooth u would otherwise cancel.
/// </summary>
/// <remarks>
/// It also holds that row of the smoother's matrix M. A cell with stiffness X along s and Y along t gives an operator
/// whose largest eigenvalue is 4 max(X, Y), so M = Σ max(X, Y) over the four cells. If Y ≫ X that damps too little, and
/// M becomes Σ X plus a coupling (Y − X)/2 on each side along t: tridiagonal on the lattice's columns. Either way M⁻¹A
/// is between about 1/2 and 1 on the modes that the next level cannot hold.
/// </remarks>
internal sealed unsafe class Stencil
{
    /// <summary>Row by row from the lower left. The middle one is unused.</summary>
    public double[] Weights { get; } = new double[9];

    public float[] SingleWeights { get; } = new float[9];

    public double Mass { get; private set; }

    public double CouplingBelow { get; private set; }

    public double CouplingAbove { get; private set; }

    /// <summary>Adds a cell in which the vertex is the given corner.</summary>
    public void Add(CellMatrix cell, int corner, bool solvesLines)
    {
        for (int other = 0; other < 4; other++)
        {
            int neighbour = 4 + ((other & 1) - (corner & 1)) + (3 * ((other >> 1) - (corner >> 1)));
            Weights[neighbour] += cell[corner, other];
            SingleWeights[neighbour] = (float)Weights[neighbour];
        }

        Mass += Math.Max(cell.StiffnessAlongS, solvesLines ? 0 : cell.StiffnessAlongT);
        double coupling = solvesLines ? cell.ExcessAlongT(corner & 1) : 0;
        CouplingAbove += corner < 2 ? coupling : 0;
        CouplingBelow += corner < 2 ? 0 : coupling;
    }

    [MethodImpl(Simd.Kernel)]
    public double Apply<T>(T* u, int stride)
        where T : unmanaged, INumberBase<T>
    {
        T[] w = (T[])(typeof(T) == typeof(float) ? (object)SingleWeights : Weights);
        T* below = u - stride, above = u + stride;
        return double.CreateTruncating(
            (w[8] * (*u - above[1])) + (w[7] * (*u - above[0])) + (w[6] * (*u - above[-1]))
            + ((w[5] * (*u - u[1])) + (w[3] * (*u - u[-1])))
            + ((w[2] * (*u - below[1])) + (w[1] * (*u - below[0])) + (w[0] * (*u - below[-1]))));
    }
}

/// <summary>A stencil's weights in vector registers, to apply it to consecutive vertices of a row.</summary>
internal readonly unsafe struct StencilLanes<T>
    where T : unmanaged
{
    private readonly Vector<T> southWest, south, southEast, west, east, northWest, north, northEast;
    private readonly nint stride;

    [MethodImpl(Simd.Inline)]
    public StencilLanes(T[] weights, int stride)
    {
        (southWest, south, southEast) = (new(weights[0]), new(weights[1]), new(weights[2]));
        (west, east) = (new(weights[3]), new(weights[5]));
        (northWest, north, northEast) = (new(weights[6]), new(weights[7]), new(weights[8]));
        this.stride = stride;
    }

    [MethodImpl(Simd.Inline)]
    public Vector<T> Apply(T* u)
    {
        Vector<T> here = Vector.Load(u);
        T* below = u - stride, above = u + stride;
        Vector<T> lower = west * (here - Vector.Load(u - 1)), upper = east * (here - Vector.Load(u + 1));
        lower = MulAdd(southWest, here - Vector.Load(below - 1), lower);
        upper = MulAdd(northEast, here - Vector.Load(above + 1), upper);
        lower = MulAdd(south, here - Vector.Load(below), lower);
        upper = MulAdd(north, here - Vector.Load(above), upper);
        lower = MulAdd(southEast, here - Vector.Load(below + 1), lower);
        upper = MulAdd(northWest, here - Vector.Load(above - 1), upper);
        return lower + upper;
    }

    [MethodImpl(Simd.Inline)]
    private static Vector<T> MulAdd(Vector<T> a, Vector<T> b, Vector<T> c) => typeof(T) == typeof(float)
        ? Simd.MulAdd(a.As<T, float>(), b.As<T, float>(), c.As<T, float>()).As<float, T>()
        : Simd.MulAdd(a.As<T, double>(), b.As<T, double>(), c.As<T, double>()).As<double, T>();
}

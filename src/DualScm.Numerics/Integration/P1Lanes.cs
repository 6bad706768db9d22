using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>A P1 function on consecutive triangles of a row, one in each SIMD lane.</summary>
internal readonly unsafe struct P1Lanes
{
    private readonly Vector<double> centre, toFirst, toSecond;

    [MethodImpl(Simd.Inline)]
    public P1Lanes(NodalValues function, in TriangleRow row, int triangle, double factor = 1)
    {
        if (!function.IsZero)
        {
            Simd.Prefetch(function.Centres + row.Centre + triangle + (3 * row.Stride));
            Simd.Prefetch(function.Vertices + row.Centre + triangle + (4 * row.Stride));
            centre = factor * Vector.Load(function.Centres + row.Centre + triangle);
            toFirst = (factor * Vector.Load(function.Vertices + row.First + triangle)) - centre;
            toSecond = (factor * Vector.Load(function.Vertices + row.Second + triangle)) - centre;
        }
    }

    [MethodImpl(Simd.Inline)]
    public Vector<double> At(Vector<double> first, Vector<double> second) =>
        Simd.MulAdd(first, toFirst, Simd.MulAdd(second, toSecond, centre));
}

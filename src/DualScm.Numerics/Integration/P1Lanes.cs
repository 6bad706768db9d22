using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>A P1 function on consecutive triangles of a row, one in each SIMD lane.</summary>
internal readonly unsafe struct P1Lanes
{
    private readonly Vector<double> centre, toFirst, toSecond;

    /// <summary>A function that is null is zero.</summary>
    [MethodImpl(Simd.Inline)]
    public P1Lanes(MeshFunction? function, in TriangleRow row, int triangle)
    {
        if (function is not null)
        {
            centre = Vector.Load(function.Centres + row.Centre + triangle);
            toFirst = Vector.Load(function.Vertices + row.First + triangle) - centre;
            toSecond = Vector.Load(function.Vertices + row.Second + triangle) - centre;
        }
    }

    [MethodImpl(Simd.Inline)]
    public Vector<double> At(Vector<double> first, Vector<double> second) =>
        Simd.MulAdd(first, toFirst, Simd.MulAdd(second, toSecond, centre));
}

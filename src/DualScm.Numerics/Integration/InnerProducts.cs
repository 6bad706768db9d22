using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>
/// For two fields g, d and two P1 functions v_h, q_h, with b = d + q_h and a = g − v_h − shift · b, the sums are
/// (a, a), (a, b), (b, b) and (v_h, b). All use the same points, so the rule's error in ‖a − δb‖² is as small as that
/// norm itself, however much cancels in its expansion.
/// </summary>
internal sealed unsafe class InnerProducts(MeshFunction v, MeshFunction? q, double shift = 0) : IIntegrand
{
    [MethodImpl(Simd.Kernel)]
    public Sums Add(in TriangleRow row)
    {
        // Before the loop: a call after it would make the compiler keep the sums in memory.
        double area = row.Shape.Area;
        Vector<double> aa = default, ab = default, bb = default, vb = default, minusShift = new(-shift);
        nint pitch = row.Pitch;
        for (int triangle = 0; triangle < row.Count; triangle += Vector<double>.Count)
        {
            P1Lanes vLanes = new(v, row, triangle), qLanes = new(q, row, triangle);
            Vector<double> inRow = Simd.FirstDoubles(row.Count - triangle);
            double* values = row.Values + triangle;
            foreach (ref readonly RulePoint point in row.Rule)
            {
                Vector<double> first = new(point.First), second = new(point.Second), weight = new(point.Weight);
                Vector<double> vh = vLanes.At(first, second);
                Vector<double> b = inRow & (Vector.Load(values + pitch) + qLanes.At(first, second));
                Vector<double> a = inRow & Simd.MulAdd(minusShift, b, Vector.Load(values) - vh);
                Vector<double> weighted = weight * b;
                aa = Simd.MulAdd(weight * a, a, aa);
                ab = Simd.MulAdd(weighted, a, ab);
                bb = Simd.MulAdd(weighted, b, bb);
                vb = Simd.MulAdd(weighted, vh, vb);
                values += 2 * pitch;
            }
        }

        return new Sums(area * Vector.Sum(aa), area * Vector.Sum(ab), area * Vector.Sum(bb), area * Vector.Sum(vb));
    }
}

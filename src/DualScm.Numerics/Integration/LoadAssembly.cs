using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>
/// For the four fields g, f, F₁, F₂ and a P1 function q_h, adds (f + q_h, φᵢ) − (F, ∇φᵢ) to a load vector. The sum is
/// ∫ g. Without <paramref name="hasDivergence"/> there are only the first two fields.
/// </summary>
internal sealed unsafe class LoadAssembly(MeshFunction load, MeshFunction? q, bool hasDivergence) : IIntegrand
{
    [MethodImpl(Simd.Kernel)]
    public Sums Add(in TriangleRow row)
    {
        double area = row.Shape.Area;
        Point firstGradient = row.Shape.FirstGradient, secondGradient = row.Shape.SecondGradient;
        nint pitch = row.Pitch;
        Vector<double> integral = default;
        for (int triangle = 0; triangle < row.Count; triangle += Vector<double>.Count)
        {
            var qLanes = new P1Lanes(q, row, triangle);
            Vector<double> mean = default, atFirst = default, atSecond = default, atCentre = default;
            Vector<double> alongX = default, alongY = default;
            double* values = row.Values + triangle;
            foreach (ref readonly RulePoint point in row.Rule)
            {
                Vector<double> first = new(point.First), second = new(point.Second), weight = new(point.Weight);
                Vector<double> source = weight * (Vector.Load(values + pitch) + qLanes.At(first, second));
                mean = Simd.MulAdd(weight, Vector.Load(values), mean);
                atFirst = Simd.MulAdd(source, first, atFirst);
                atSecond = Simd.MulAdd(source, second, atSecond);
                atCentre = Simd.MulAdd(source, Vector<double>.One - first - second, atCentre);
                values += 2 * pitch;
                if (hasDivergence)
                {
                    alongX = Simd.MulAdd(weight, Vector.Load(values), alongX);
                    alongY = Simd.MulAdd(weight, Vector.Load(values + pitch), alongY);
                    values += 2 * pitch;
                }
            }

            Vector<double> fluxFirst = (firstGradient.X * alongX) + (firstGradient.Y * alongY);
            Vector<double> fluxSecond = (secondGradient.X * alongX) + (secondGradient.Y * alongY);
            Vector<double> inRow = Simd.FirstDoubles(row.Count - triangle);
            AddTo(load.Vertices + row.First + triangle, inRow & (area * (atFirst - fluxFirst)));
            AddTo(load.Vertices + row.Second + triangle, inRow & (area * (atSecond - fluxSecond)));
            AddTo(load.Centres + row.Centre + triangle, inRow & (area * (atCentre + fluxFirst + fluxSecond)));
            integral += inRow & mean;
        }

        return new Sums(area * Vector.Sum(integral));
    }

    [MethodImpl(Simd.Inline)]
    private static void AddTo(double* target, Vector<double> terms) => (Vector.Load(target) + terms).Store(target);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Singular;

namespace DualScm.Numerics.Integration;

/// <summary>
/// For the fields f, F₁, F₂ and a P1 function q_h, adds (f + q_h, φᵢ) − (F, ∇φᵢ) to a load vector, and
/// (f, s_k) − (F, ∇s_k) to the <paramref name="moments"/>. Without <paramref name="hasDivergence"/> there is only f.
/// </summary>
internal sealed unsafe class LoadAssembly(
    MeshFunction? load, MeshFunction? q, bool hasDivergence, CornerMoments? moments = null) : IIntegrand
{
    public CornerMoments? Moments => moments;

    public bool IsLinear => true;

    public bool TakesPoints => moments is not null;

    public void Add(PointBatch points, ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        int count = points.Count, dipoles = hasDivergence ? count : 0;
        Span<double> masses = stackalloc double[count];
        Span<double> alongX = stackalloc double[dipoles], alongY = stackalloc double[dipoles];
        for (int k = 0; k < count; k++)
        {
            masses[k] = weights[k] * values[k];
        }

        for (int k = 0; k < dipoles; k++)
        {
            alongX[k] = -weights[k] * values[PointBatch.Capacity + k];
            alongY[k] = -weights[k] * values[(2 * PointBatch.Capacity) + k];
        }

        moments!.Add(points, masses, alongX, alongY);
    }

    [MethodImpl(Simd.Kernel)]
    public void Add(in TriangleRow row)
    {
        if (load is null)
        {
            return;
        }

        if (row.Count == 1 && q is null && !hasDivergence)
        {
            AddSourceOnOne(row, load);
            return;
        }

        double area = row.Area;
        (Point firstGradient, Point secondGradient) =
            hasDivergence ? (row.Shape.FirstGradient, row.Shape.SecondGradient) : default;
        nint pitch = row.Pitch, perPoint = row.PointPitch;
        for (int triangle = 0; triangle < row.Count; triangle += Vector<double>.Count)
        {
            var qLanes = new P1Lanes(NodalValues.Of(q), row, triangle);
            Vector<double> atFirst = default, atSecond = default, atCentre = default;
            Vector<double> alongX = default, alongY = default;
            double* values = row.Values + triangle;
            foreach (ref readonly RulePoint point in row.Rule)
            {
                Vector<double> first = new(point.First), second = new(point.Second), weight = new(point.Weight);
                Vector<double> source = weight * (Vector.Load(values) + qLanes.At(first, second));
                atFirst = Simd.MulAdd(source, first, atFirst);
                atSecond = Simd.MulAdd(source, second, atSecond);
                atCentre = Simd.MulAdd(source, Vector<double>.One - first - second, atCentre);
                if (hasDivergence)
                {
                    alongX = Simd.MulAdd(weight, Vector.Load(values + pitch), alongX);
                    alongY = Simd.MulAdd(weight, Vector.Load(values + (2 * pitch)), alongY);
                }

                values += perPoint;
            }

            Vector<double> fluxFirst = (firstGradient.X * alongX) + (firstGradient.Y * alongY);
            Vector<double> fluxSecond = (secondGradient.X * alongX) + (secondGradient.Y * alongY);
            Vector<double> inRow = Simd.FirstDoubles(row.Count - triangle);
            AddTo(load.Vertices + row.First + triangle, inRow & (area * (atFirst - fluxFirst)));
            AddTo(load.Vertices + row.Second + triangle, inRow & (area * (atSecond - fluxSecond)));
            AddTo(load.Centres + row.Centre + triangle, inRow & (area * (atCentre + fluxFirst + fluxSecond)));
        }
    }

    /// <summary>Along a jump or kink each triangle has a rule of its own, which would leave most lanes idle.</summary>
    [MethodImpl(Simd.Inline)]
    private static void AddSourceOnOne(in TriangleRow row, MeshFunction load)
    {
        double atFirst = 0, atSecond = 0, atCentre = 0;
        double* value = row.Values;
        foreach (ref readonly RulePoint point in row.Rule)
        {
            double source = point.Weight * *value;
            atFirst += source * point.First;
            atSecond += source * point.Second;
            atCentre += source * (1 - point.First - point.Second);
            value += row.PointPitch;
        }

        load.Vertices[row.First] += row.Area * atFirst;
        load.Vertices[row.Second] += row.Area * atSecond;
        load.Centres[row.Centre] += row.Area * atCentre;
    }

    [MethodImpl(Simd.Inline)]
    private static void AddTo(double* target, Vector<double> terms) => (Vector.Load(target) + terms).Store(target);
}

using System.Runtime.CompilerServices;
using DualScm.Numerics.Boundary;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Flux;

/// <summary>
/// The midpoint rule for ∫ u ∂ₙs = −λ ∫ u r^(λ−1) dr on sides that start at the corner. An element is given by the
/// logarithm of its midpoint m and by its length over m, since m itself may be far below the smallest double.
/// </summary>
internal sealed class MidpointSum(CornerSide[] sides, CancellationToken cancellation)
{
    private const int Capacity = PointBatch.Capacity;

    private readonly Cut corner = sides[0].Corner;
    private readonly double[] reached = new double[Capacity];
    private readonly double[] logs = new double[Capacity];
    private readonly double[] relativeLengths = new double[Capacity];
    private readonly double[] radii = new double[Capacity];
    private readonly double[] powers = new double[Capacity];
    private readonly double[] values = new double[Capacity];
    private int count;
    private double sum;

    [MethodImpl(Simd.Inline)]
    public void Add(double logMidpoint, double relativeLength)
    {
        logs[count] = logMidpoint;
        relativeLengths[count] = relativeLength;
        if (++count == Capacity)
        {
            Flush();
        }
    }

    public double Total()
    {
        Flush();
        return -corner.Vertex.Lambda * Math.Pow(corner.Unit, corner.Vertex.Lambda) * sum;
    }

    /// <summary>Adds Σ (length/m) · u(m) m^λ.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Flush()
    {
        cancellation.ThrowIfCancellationRequested();
        double lambda = corner.Vertex.Lambda;
        ReadOnlySpan<double> padded = logs.AsSpan(0, (count + Simd.MaxDoubles - 1) & -Simd.MaxDoubles);
        PolarMath.Exp(padded, 1, radii);
        PolarMath.Exp(padded, lambda, powers);
        foreach (CornerSide side in sides)
        {
            PowerLaw law = side.Law;
            int reachedCount = 0;
            for (int k = 0; k < count; k++)
            {
                if (radii[k] >= law.Radius)
                {
                    reached[reachedCount++] = radii[k];
                }
            }

            side.Evaluate(reached.AsSpan(0, reachedCount), values);
            double logRadius = Math.Log(law.Radius), atRadius = law.Value * Math.Pow(law.Radius, lambda), part = 0;
            for (int k = 0, evaluated = 0; k < count; k++)
            {
                part += relativeLengths[k] * (radii[k] >= law.Radius
                    ? values[evaluated++] * powers[k]
                    : atRadius == 0 ? 0 : atRadius * Math.Exp((law.Exponent + lambda) * (logs[k] - logRadius)));
            }

            sum += part;
        }

        count = 0;
    }
}

using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Integration;

namespace DualScm.Numerics.Boundary;

/// <summary>
/// Integrals of u along a side, accurate to about 1e-11. Towards a singular point the variable is the logarithm of the
/// distance, and the last stretch is the closed form of its <see cref="PowerLaw"/>.
/// </summary>
internal sealed class SideIntegrator(BoundarySide side, double floor, CancellationToken cancellation)
    : AdaptiveRule(1, 1e-11)
{
    /// <summary>The part of an integral, in units of the whole, that may rest on a doubtful extrapolation.</summary>
    private const double TailTolerance = 1e-7;

    private readonly PointBatch batch = new(side.Domain);
    private readonly double[] raw = new double[PointBatch.Capacity];
    private readonly double[] factors = new double[PointBatch.Capacity];
    private readonly double[] distances = new double[Panel.Points];
    private ISideWeight? weight;

    /// <summary>
    /// The point from which the logarithm is taken, and the side of it; null where the variable is the distance.
    /// </summary>
    private (SideSingularity Point, int Sign)? approach;
    private double origin, integral, moment;

    /// <summary>
    /// With r the distance along the side: ∫ u w dr and ∫ u w (r − from) dr. Without a weight, w = 1.
    /// </summary>
    public (double Integral, double Moment) Integrate(double from, double to, ISideWeight? factor = null)
    {
        cancellation.ThrowIfCancellationRequested();
        (weight, origin, integral, moment) = (factor, from, 0, 0);
        SideSingularity? behind = null;
        foreach (SideSingularity singular in side.Singularities)
        {
            if (singular.Distance > from - BoundarySide.Rounding && singular.Distance < to + BoundarySide.Rounding)
            {
                Between(behind, behind?.Distance ?? from, singular, singular.Distance);
                behind = singular;
            }
        }

        Between(behind, behind?.Distance ?? from, null, to);
        return (integral, moment);
    }

    [MethodImpl(Simd.Kernel)]
    protected override void Evaluate(ReadOnlySpan<double> nodes, Span<double> values)
    {
        batch.Clear(approach?.Point.Position ?? side.Start, side.Edge);
        for (int k = 0; k < nodes.Length; k++)
        {
            if (approach is (SideSingularity singular, int sign))
            {
                values[k] = Math.Exp(nodes[k]);
                distances[k] = singular.Distance + (sign * values[k]);
                batch.Add(sign * values[k] * side.Direction);
            }
            else
            {
                (values[k], distances[k]) = (1, nodes[k]);
                batch.Add(nodes[k] * side.Direction);
            }
        }

        side.U.EvaluateFinite(batch, raw);
        weight?.Evaluate(batch, factors);
        for (int k = 0; k < nodes.Length; k++)
        {
            raw[k] *= values[k];
            values[k] = weight is null ? raw[k] : raw[k] * factors[k];
        }
    }

    [MethodImpl(Simd.Kernel)]
    protected override void Accept(ReadOnlySpan<double> nodes, ReadOnlySpan<double> values, double length)
    {
        for (int k = 0; k < nodes.Length; k++)
        {
            double term = length * Panel.Weights[k] * values[k];
            integral += term;
            moment += term * (distances[k] - origin);
            raw[k] *= length * Panel.Weights[k];
        }

        weight?.Add(batch, raw);
    }

    protected override NumericsException Diverges(int function, double where) =>
        side.U.Diverges(batch[Panel.Points / 2]);

    /// <summary>A stretch with no singular point inside, though perhaps at its ends.</summary>
    private void Between(SideSingularity? first, double from, SideSingularity? last, double to)
    {
        if (to - from <= 0 || (to - from < BoundarySide.Rounding && (first ?? last) is not null))
        {
            return;
        }

        int next = Array.BinarySearch(side.Kinks, from + BoundarySide.Rounding);
        for (next = next < 0 ? ~next : next;
            next < side.Kinks.Length && side.Kinks[next] < to - BoundarySide.Rounding;
            next++)
        {
            Smooth(first, from, null, side.Kinks[next]);
            (first, from) = (null, side.Kinks[next]);
        }

        Smooth(first, from, last, to);
    }

    private void Smooth(SideSingularity? first, double from, SideSingularity? last, double to)
    {
        double reach = first is null || last is null ? to - from : (to - from) / 2;
        if (first is { After: PowerLaw after })
        {
            Approach(first, +1, after, reach);
        }

        if (last is { Before: PowerLaw before })
        {
            Approach(last, -1, before, reach);
        }

        if ((first ?? last) is null)
        {
            approach = null;
            Integrate([from, to], [floor * reach]);
        }
    }

    private void Approach(SideSingularity singular, int sign, PowerLaw law, double reach)
    {
        approach = (singular, sign);
        double closest = Math.Min(law.Radius, reach), top = Math.Log(reach);
        List<double> cuts = [top];
        for (double width = 1; cuts[0] > Math.Log(closest); width *= 2)
        {
            cuts.Insert(0, Math.Max(cuts[0] - width, Math.Log(closest)));
        }

        Integrate([.. cuts], [floor * reach]);

        // So close, the weight is a constant times its own power of the distance.
        double power = weight?.PowerAt(singular.Position) ?? 0;
        batch.Clear(singular.Position, side.Edge);
        batch.Add(sign * closest * side.Direction);
        weight?.Evaluate(batch, factors);
        double constant = weight is null ? 1 : factors[0] / Math.Pow(closest, power);
        (double tail, double uncertainty) = law.Integrate(closest, power);
        weight?.AddTail(batch, law.Integrate(closest, 0).Integral, tail / Math.Pow(closest, power));
        integral += constant * tail;
        moment += constant * tail * (singular.Distance - origin);
        if (!(Math.Abs(constant) * uncertainty <= TailTolerance * (Math.Abs(integral) + floor)))
        {
            throw new NumericsException(
                $"the integral of {side.U.Key} does not converge at {side.Domain.Placement.ToUser(singular.Position)}: "
                + "it does not settle to an integrable power of the distance there",
                side.U.Key);
        }
    }
}

/// <summary>
/// Factors of u in integrals along a side, which take the points of the rule. As a field it is a function that is as
/// hard to integrate as any of them.
/// </summary>
internal interface ISideWeight : IField
{
    /// <summary>The power of the distance that the worst factor follows at a singular point.</summary>
    double PowerAt(Point point);

    /// <summary>Takes points on an edge, each with its weight times u.</summary>
    void Add(PointBatch points, ReadOnlySpan<double> masses);

    /// <summary>
    /// Takes the last stretch before a singular point, as one point anchored there. It has one mass for factors that
    /// are smooth, and another for the one that follows <see cref="PowerAt"/>.
    /// </summary>
    void AddTail(PointBatch point, double mass, double massForPower);
}

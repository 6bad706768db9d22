using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Integration;

namespace DualScm.Numerics.Boundary;

/// <summary>
/// Integrals of u along a side, accurate to about 1e-11. Towards a singular point the variable is the logarithm of the
/// distance, and the last bit is the closed form of its <see cref="PowerLaw"/>.
/// </summary>
internal sealed class SideIntegrator(BoundarySide side, double typicalSize, CancellationToken cancellation)
    : AdaptiveRule(1, 1e-11, isAnalytic: !side.U.Field.IsSampled)
{
    /// <summary>The part of an integral, in units of the whole, that may rest on a doubtful extrapolation.</summary>
    private const double TailTolerance = 1e-7;

    private readonly double floor = (1e-2 * typicalSize) + NamedField.Tiny;
    private readonly PointBatch batch = new(side.Domain);
    private readonly double[] raw = new double[2 * Simd.MaxDoubles], factors = new double[2 * Simd.MaxDoubles];
    private readonly double[] offsets = new double[Panel.Points], slopes = new double[Panel.Points];
    private ISurveyor? formula;
    private ISideWeight? weight;
    private Stretch stretch;
    private bool isLogarithmic;
    private double origin, integral, moment;

    /// <summary>The integral of |u| over all that was integrated.</summary>
    public double Mass { get; private set; }

    /// <summary>If set, it gets the distance at which each panel starts that had to be cut from a longer one.</summary>
    public List<Break>? Cuts { get; init; }

    /// <summary>After a failure at one place, that place in local coordinates.</summary>
    public Point? Snag { get; private set; }

    /// <summary>
    /// With r the distance along the side: ∫ u w dr and ∫ u w (r − from) dr. Without a weight, w = 1.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public (double Integral, double Moment) Integrate(double from, double to, ISideWeight? factor = null)
    {
        cancellation.ThrowIfCancellationRequested();
        (weight, origin, integral, moment) = (factor, from, 0, 0);
        Stretch[] all = side.Stretches;
        int first = 0;
        for (int last = all.Length - 1; first < last;)
        {
            int middle = (first + last) / 2;
            (first, last) = all[middle].FarDistance < from - 1e-14 ? (middle + 1, last) : (first, middle);
        }

        for (; first < all.Length && all[first].NearDistance < to + 1e-14; first++)
        {
            stretch = all[first];
            (double near, double far) = Interval.Between(stretch.Along(from), stretch.Along(to));
            isLogarithmic = stretch.Law is PowerLaw law && (near < far / 4 || near < law.Radius);
            if (far > near && isLogarithmic)
            {
                Approach(stretch.Law!, near, far);
            }
            else if (far > near)
            {
                Integrate([near, far], [floor * (far - near)]);
            }
        }

        return (integral, moment);
    }

    [MethodImpl(Simd.Kernel)]
    protected override void Evaluate(ReadOnlySpan<double> nodes, Span<double> values)
    {
        batch.Clear(stretch.Anchor, side.Edge);
        for (int k = 0; k < nodes.Length; k++)
        {
            slopes[k] = isLogarithmic ? Math.Exp(nodes[k]) : 1;
            offsets[k] = stretch.Start + (stretch.Sense * (isLogarithmic ? slopes[k] : nodes[k]));
            batch.Add(offsets[k] * side.Direction);
        }

        side.U.Field.Evaluate(batch, raw);
        weight?.Evaluate(batch, factors);
        for (int k = 0; k < nodes.Length; k++)
        {
            if (!double.IsFinite(raw[k]))
            {
                Snag = double.IsNaN(raw[k]) ? null : stretch.Anchor + (offsets[k] * side.Direction);
                throw side.IsUndecidable && Snag is null ? Undecidable() : side.U.NotFinite(raw[k], batch[k]);
            }

            raw[k] *= slopes[k];
            values[k] = weight is null ? raw[k] : raw[k] * factors[k];
        }
    }

    [MethodImpl(Simd.Kernel)]
    protected override void Accept(ReadOnlySpan<double> nodes, ReadOnlySpan<double> values, double length)
    {
        for (int k = 0; k < nodes.Length; k++)
        {
            double term = length * Weights[k] * values[k];
            integral += term;
            moment += term * (stretch.AnchorDistance - origin + offsets[k]);
            Mass += Math.Abs(raw[k] *= length * Weights[k]);
        }

        weight?.Add(batch, raw);
        if (!isLogarithmic && length < 0.99 * stretch.Length)
        {
            Cuts?.Add(new Break(stretch.AnchorDistance + ((offsets[0] + offsets[^1] - length) / 2)));
        }
    }

    protected override double Noise(int function, double peak)
    {
        formula ??= side.U.Field.NewSurveyor();
        if (formula is null)
        {
            return side.U.Noise * Math.Max(1, peak / (typicalSize + NamedField.Tiny));
        }

        double noise = 0;
        foreach (int k in (ReadOnlySpan<int>)[2, Panel.Points - 3])
        {
            var place = Region.At(new Site(side.Domain, stretch.Anchor, side.Edge), offsets[k] * side.Direction);
            noise += slopes[k] * formula.Enclose(place).Noise * (weight is null ? 1 : Math.Abs(factors[k]));
        }

        return noise;
    }

    protected override NumericsException Diverges(int function, double where)
    {
        if (IsExhausted && !side.U.Field.IsSampled)
        {
            return side.IsUndecidable ? Undecidable() : side.U.TooIntricate(batch[Panel.Points / 2]);
        }

        Snag = stretch.Anchor + (offsets[Panel.Points / 2] * side.Direction);
        return side.U.Diverges(batch[Panel.Points / 2]);
    }

    private NumericsException Undecidable() => new(
        $"{side.U.Key} switches on side {side.Domain.SideOf(side.Edge).Number} itself, so rounding decides its value "
        + $"there, as at {batch[Panel.Points / 2]}; pick the side with side == {side.Domain.SideOf(side.Edge).Number}",
        side.U.Key);

    private void Approach(PowerLaw law, double near, double far)
    {
        double closest = Math.Clamp(law.Radius, near, far);
        List<double> cuts = [Math.Log(far)];
        for (double width = 1; cuts[0] > Math.Log(closest); width *= 2)
        {
            cuts.Insert(0, Math.Max(cuts[0] - width, Math.Log(closest)));
        }

        Integrate([.. cuts], [floor * far]);
        if (closest == near)
        {
            return;
        }

        // So close, the weight is a constant times its own power of the distance.
        double power = stretch.Start == 0 ? weight?.PowerAt(stretch.Anchor) ?? 0 : 0;
        batch.Clear(stretch.Anchor, side.Edge);
        batch.Add((stretch.Start + (stretch.Sense * closest)) * side.Direction);
        weight?.Evaluate(batch, factors);
        double constant = weight is null ? 1 : factors[0] / Math.Pow(closest, power);
        (double tail, double uncertainty) = law.Integrate(closest, power);
        tail -= law.Integrate(near, power).Integral;
        double mass = law.Integrate(closest, 0).Integral - law.Integrate(near, 0).Integral;
        weight?.AddTail(batch, mass, tail / Math.Pow(closest, power));
        (integral, Mass) = (integral + (constant * tail), Mass + Math.Abs(mass));
        moment += constant * tail * (stretch.AnchorDistance - origin + stretch.Start);
        if (!(Math.Abs(constant) * uncertainty <= TailTolerance * (Math.Abs(integral) + floor)))
        {
            throw side.U.Unsettled(side.Domain.Placement.ToUser(stretch.Anchor + (stretch.Start * side.Direction)));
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

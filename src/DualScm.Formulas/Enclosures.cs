using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;

namespace DualScm.Formulas;

/// <summary>
/// The enclosure of every step on one region. A range is the tighter of plain interval arithmetic and the mean value
/// form, whose excess falls with the square of the region's size.
/// </summary>
internal sealed class Enclosures(SurveyPlan plan)
{
    private const double Epsilon = 1.12e-16;

    private readonly Step[] steps = plan.Steps;
    private readonly Enclosure[] all = new Enclosure[plan.Steps.Length + 1];
    private readonly Interval[] taken = new Interval[plan.Steps.Length];
    private readonly (double A, double B, double C)[] slopes = new (double, double, double)[plan.Steps.Length];
    private readonly Weight[] weights = new Weight[plan.Steps.Length + 1];

    /// <summary>An operand that is absent is zero.</summary>
    public ref readonly Enclosure this[int step] => ref all[step + 1];

    /// <summary>The branches that a step with branches takes.</summary>
    public Interval Taken(int step) => taken[step];

    /// <summary>After <see cref="Weigh"/>, a bound on how much a step's variation changes the last one.</summary>
    public double Effect(int step) => weights[step + 1].Effect;

    /// <summary>
    /// Whether a step reaches the last one other than through a jump, so that its kinks and peaks do.
    /// </summary>
    public bool Shapes(int step) => weights[step + 1].Shapes;

    public void SetUniform(int step, double value) =>
        all[step + 1] = new Enclosure(value, 0, ((Interval)value).OrUnbounded(), default, default);

    /// <summary>Encloses some steps. Those with a number in <paramref name="branches"/> keep to that branch.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Run(ReadOnlySpan<int> indices, in Region region, double[]? branches = null)
    {
        foreach (int index in indices)
        {
            Step step = steps[index];
            all[index + 1] = step.Operation != Operation.Variable ? Enclose(index, step, region, branches)
                : FieldInput.Of(step).Variable == FieldVariable.OffsetX
                    ? new Enclosure(region.Centre.X, 2 * Epsilon * region.X.Most, region.X, 1, 0)
                    : new Enclosure(region.Centre.Y, 2 * Epsilon * region.Y.Most, region.Y, 0, 1);
        }
    }

    /// <summary>Encloses the steps on the part of the region in which one of them lies in a band.</summary>
    public void RunWithin(ReadOnlySpan<int> indices, in Region region, int core, Interval band)
    {
        int place = indices.BinarySearch(core);
        Run(indices[..(place + 1)], region);
        all[core + 1] = new Enclosure(double.NaN, 0, band, Interval.Entire, Interval.Entire);
        Run(indices[(place + 1)..], region);
    }

    /// <summary>
    /// The chain rule backwards, on bounds. No step has more effect than those that read it together.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void Weigh(ReadOnlySpan<int> indices)
    {
        Array.Clear(weights);
        weights[indices[^1] + 1] = new Weight { Slope = 1, Effect = double.PositiveInfinity, Shapes = true };
        for (int k = indices.Length - 1; k >= 0; k--)
        {
            int index = indices[k];
            Step step = steps[index];
            ref Weight own = ref weights[index + 1];
            double direct = Interval.Times(own.Slope, this[index].Range.Width);
            own.Effect = direct < own.Effect ? direct : own.Effect;
            if (own.Effect > 0)
            {
                bool shapes = own.Shapes && (step.Operation == Operation.Atan2 || !Branches.Jumps(step.Operation));
                weights[step.A + 1].Add(slopes[index].A, own, shapes);
                weights[step.B + 1].Add(slopes[index].B, own, shapes);
                weights[step.C + 1].Add(slopes[index].C, own, shapes);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private Enclosure Enclose(int index, Step step, in Region region, double[]? branches)
    {
        Operation operation = step.Operation;
        ref readonly Enclosure a = ref this[step.A], b = ref this[step.B], c = ref this[step.C];
        if (operation == Operation.If)
        {
            slopes[index] = (double.PositiveInfinity, a.Range.High, 1 - a.Range.Low);
            ref readonly Enclosure central = ref a.Centre == 1 ? ref b : ref c;
            return a.Range.IsPoint ? a.Range.Low == 1 ? b : c
                : new(central.Centre, central.Noise, b.Range.Hull(c.Range), Interval.Entire, Interval.Entire);
        }

        Bounds bounds;
        double centre;
        if (Branches.Has(operation))
        {
            int decider = step.C == Step.None ? step.A : step.C;
            bool mayRest = plan.MayBranch[decider] && (!region.HasArea || this[decider].MayBeStationary);
            Interval branch = taken[index] = branches is null || double.IsNaN(branches[index])
                ? Branches.Taken(operation, a, b, c, region.HasArea, mayRest)
                : branches[index];
            bounds = Branches.Apply(operation, branch, a.Range, b.Range);
            centre = branch.IsPoint
                ? Branches.Value(operation, branch.Low, a.Centre, b.Centre)
                : ScalarArithmetic.Apply(operation, a.Centre, b.Centre, 0);
        }
        else
        {
            bounds = IntervalArithmetic.Apply(operation, a.Range, b.Range);
            centre = ScalarArithmetic.Apply(operation, a.Centre, b.Centre, 0);
        }

        Interval byA = bounds.ByA.OrUnbounded(), byB = bounds.ByB.OrUnbounded(), range = bounds.Value.OrUnbounded();
        slopes[index] = (byA.Most, byB.Most, 0);
        Interval alongX = ((byA * a.AlongX) + (byB * b.AlongX)).OrUnbounded();
        Interval alongY = ((byA * a.AlongY) + (byB * b.AlongY)).OrUnbounded();
        double noise = Noise(operation, a, b, centre);
        if (!a.Range.IsPoint && !b.Range.IsPoint && double.IsFinite(centre))
        {
            // Only where two operands vary can they cancel. Comparisons with NaN leave the plain bounds.
            Interval mean = (centre + region.Spread(alongX, alongY)).Widened(noise);
            range = Interval.Between(
                mean.Low > range.Low ? mean.Low : range.Low, mean.High < range.High ? mean.High : range.High);
        }

        return new Enclosure(centre, noise, range, alongX, alongY);
    }

    /// <summary>A running error bound at the centre.</summary>
    [MethodImpl(Simd.Inline)]
    private static double Noise(Operation operation, in Enclosure a, in Enclosure b, double value)
    {
        double noise = operation switch
        {
            Operation.Add or Operation.Subtract => a.Noise + b.Noise,
            Operation.Multiply => (Math.Abs(b.Centre) * a.Noise) + (Math.Abs(a.Centre) * b.Noise),
            Operation.Square => ((2 * Math.Abs(a.Centre)) + a.Noise) * a.Noise,
            Operation.Divide => (a.Noise + (Math.Abs(value) * b.Noise)) / Math.Abs(b.Centre),
            Operation.Negate or Operation.Abs or Operation.Sin or Operation.Cos => a.Noise,
            Operation.Min or Operation.Max => value == a.Centre ? a.Noise : b.Noise,
            Operation.Exp => value * a.Noise,
            Operation.Hypot => a.Noise + b.Noise,
            Operation.Atan2 => ((Math.Abs(b.Centre) * a.Noise) + (Math.Abs(a.Centre) * b.Noise))
                / ((a.Centre * a.Centre) + (b.Centre * b.Centre)),
            _ when Branches.Jumps(operation) || operation <= Operation.Not => double.NaN,
            _ => Math.Abs(ScalarArithmetic.Apply(operation, a.Centre + a.Noise, b.Centre + b.Noise, 0) - value),
        } + (Epsilon * Math.Abs(value));
        return double.IsFinite(noise) ? noise : 0;
    }

    private struct Weight
    {
        public double Slope, Effect;
        public bool Shapes;

        [MethodImpl(Simd.Inline)]
        public void Add(double slope, in Weight reader, bool shapes)
        {
            if (slope > 0)
            {
                (Slope, Effect, Shapes) = (Slope + (slope * reader.Slope), Effect + reader.Effect, Shapes || shapes);
            }
        }
    }
}

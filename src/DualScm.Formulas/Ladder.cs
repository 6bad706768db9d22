using DualScm.Numerics.Features;

namespace DualScm.Formulas;

/// <summary>
/// Finds peaks and fronts that are smooth but narrow. No switch marks them, but some step then has an operand that
/// sweeps a range far wider than the step's own scale: that of exp runs over many e-folds, a denominator over many
/// octaves. Such a step is steep. If it is steep only across the level curves of an inner step, its core, a few of
/// those curves cut the region into bands in which it is not.
/// </summary>
internal sealed class Ladder(SurveyPlan plan, Enclosures scratch)
{
    /// <summary>Up to this ratio of a denominator's bounds, a peak is at least an eighth of the region wide.</summary>
    public const double Octaves = 64;

    /// <summary>The same for the range of an exponent, and twice that of the operand of tanh.</summary>
    private const double Folds = 16;

    private const int MostTrials = 200, MostLevels = 48;

    private readonly List<double> ends = [];
    private Suspect suspect = null!;
    private Region region;
    private double negligible;
    private int core, trials;
    private bool hasCurve;

    public static bool MayBeSteep(Operation operation) => operation is Operation.Exp or Operation.Sinh
        or Operation.Cosh or Operation.Tanh or Operation.Atan or Operation.Asinh or Operation.Power;

    /// <param name="step">The step.</param>
    /// <param name="gauge">Its gauge, unless a singular curve accounts for that.</param>
    /// <param name="bounds">The enclosures.</param>
    public static bool IsSteep(Step step, int gauge, Enclosures bounds)
    {
        // An operand without bounds has a pole, and the rules are graded towards that.
        Interval a = bounds[step.A].Range, b = bounds[step.B].Range, size = bounds[gauge].Range;
        return (size.IsBounded && size.Most > Octaves * size.Least) || (a.IsBounded && step.Operation switch
        {
            Operation.Exp or Operation.Sinh or Operation.Cosh => a.Width > Folds,
            Operation.Tanh or Operation.Atan or Operation.Asinh => a.Width > Folds / 2 * Math.Max(1, a.Least),
            Operation.Power => b.Most > Folds / 2
                && (b * new Interval(Math.Log(a.Least), Math.Log(a.Most))).Width > Folds,
            _ => false,
        });
    }

    /// <summary>The core's levels between the bands, or null if bands do not help.</summary>
    public List<double>? Levels(Suspect steep, bool hasCurve, int core, Interval range, in Region on, double negligible)
    {
        (suspect, this.hasCurve, this.core) = (steep, hasCurve, core);
        (region, this.negligible, trials) = (on, negligible, 0);
        ends.Clear();
        ends.Add(range.Low);
        if (!range.IsBounded || !IsGentle(Math.Clamp(0, range.Low, range.High)) || !Cover(range))
        {
            return null;
        }

        return ends.Count > MostLevels ? null : ends[1..^1];
    }

    private bool Cover(Interval band)
    {
        if (IsGentle(band))
        {
            if (ends.Count > 1 && IsGentle(new Interval(ends[^2], band.High)))
            {
                ends.RemoveAt(ends.Count - 1);
            }

            ends.Add(band.High);
            return true;
        }

        // Ridges lie at the core's zero, at any scale.
        double middle = band.Low < 0 && band.High > 0 ? 0
            : band.Most > 16 * band.Least ? Math.CopySign(band.Most / 8, band.Middle)
            : band.Middle;
        return trials < MostTrials && Cover(band with { High = middle }) && Cover(band with { Low = middle });
    }

    private bool IsGentle(Interval band)
    {
        trials++;
        int[] cone = plan.ConeOf(plan.Result);
        scratch.RunWithin(cone, region, core, band);
        if (!IsSteep(plan.Steps[suspect.Step], hasCurve ? Step.None : suspect.Gauge, scratch))
        {
            return true;
        }

        scratch.Weigh(cone);
        return scratch.Effect(suspect.Step) <= negligible;
    }
}

namespace DualScm.Numerics;

/// <summary>The limit of a quantity, extrapolated from its values on consecutive levels. No order is assumed.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="ErrorBar">A bound on its error, as far as the levels can show one.</param>
public sealed record Estimate(double Value, double ErrorBar)
{
    /// <summary>How many levels it needs. Coarser ones do not count.</summary>
    internal const int Levels = 5;

    /// <summary>
    /// The ratios of consecutive steps that are believed. P1 elements do no better than order 2, so a smaller ratio is
    /// two terms that cancel. Above the larger, which is order 1/3, the steps say too little about their sum.
    /// </summary>
    private const double FastestRatio = 0.25, SlowestRatio = 0.8;

    /// <summary>The estimate, or null where the levels do not support one yet.</summary>
    /// <param name="levels">One quantity's values on consecutive levels, from the coarsest to the finest.</param>
    public static Estimate? From(IReadOnlyList<QuantityValue> levels)
    {
        ArgumentNullException.ThrowIfNull(levels);
        if (levels.Count < Levels || !levels[^1].IsResolved || !levels[^2].IsResolved)
        {
            return null;
        }

        // Both count back from the finest level.
        double[] values = [.. levels.Reverse().Take(Levels).Select(on => (on.Dscm ?? on.Fem) - on.RuleError)];
        double[] steps = [.. values.Zip(values[1..], (fine, coarse) => Math.Abs(fine - coarse))];
        double noise = levels[^1].Noise, latest = Math.Max(steps[0], steps[1]);
        if (latest <= 2 * levels.TakeLast(3).Max(level => level.Noise))
        {
            return new Estimate(values[0], latest + noise);
        }

        // Over two levels, since one step can vanish by chance.
        double ratio = Math.Sqrt(Math.Max(latest / Math.Max(steps[2], steps[3]), steps[0] / steps[2]));
        if (!(ratio <= SlowestRatio))
        {
            return null;
        }

        Estimate finest = Finest(values, steps, Math.Max(ratio, steps[0] / steps[1]), noise);
        if (!levels[^3].IsResolved)
        {
            // One step between resolved levels shows no rate, and may be a pause after the large steps before it.
            return finest with { ErrorBar = Math.Max(finest.ErrorBar, (Math.Max(latest, steps[2]) / 2) + noise) };
        }

        if (Aitken(values, 0) is double only && Aitken(values, 1) is null)
        {
            // No earlier limit speaks for or against this one, so its bar holds that of the finest value.
            return new Estimate(only, finest.ErrorBar + Math.Abs(only - finest.Value));
        }

        return Extrapolated(values, steps, noise) is Estimate better && better.ErrorBar < finest.ErrorBar
            ? better
            : finest;
    }

    /// <summary>The finest value. Its bar exceeds the rest of a geometric series that bounds the last steps.</summary>
    private static Estimate Finest(double[] values, double[] steps, double ratio, double noise)
    {
        double q = Math.Clamp(ratio, FastestRatio, SlowestRatio);
        double step = Math.Max(steps[0], q * Math.Max(steps[1], q * steps[2]));

        // Values that have turned round are near the top of an error's curve, where the steps are small for it.
        bool TurnsAt(int level) => (values[level - 1] > values[level]) != (values[level] > values[level + 1]);
        step = TurnsAt(1) || TurnsAt(2) ? Math.Max(step, steps[1]) : step;
        return new Estimate(values[0], (step * Math.Max(1, 1.5 * q / (1 - q))) + noise);
    }

    /// <summary>
    /// Aitken's limit of the last three levels. The limits converge at least as fast as the values do, so their own
    /// steps bound its error. With only two limits, it is trusted no further than it moves the value.
    /// </summary>
    private static Estimate? Extrapolated(double[] values, double[] steps, double noise)
    {
        if (Aitken(values, 0) is not double limit || Aitken(values, 1) is not double before)
        {
            return null;
        }

        double q = Math.Max(FastestRatio, Math.Max(steps[0] / steps[1], steps[1] / steps[2]));
        double step = Aitken(values, 2) is double earliest
            ? Math.Max(Math.Abs(limit - before), 0.7 * q * Math.Abs(before - earliest))
            : 1.5 * Math.Max(Math.Abs(limit - before), Math.Abs(limit - values[0]));

        // A step that is smaller than order 2 allows has lost its rest to a slower term, which the limit overlooks.
        step = Math.Max(step, ((FastestRatio * Math.Max(steps[1], FastestRatio * steps[2])) - steps[0]) / 2);

        // Below order 2 there are terms of nearby orders, and limits can agree by chance. So the move is in doubt.
        step = Math.Max(step, Math.Min(0.25, 10 * (q - FastestRatio)) * Math.Abs(limit - values[0]));

        // The limit weighs its three values by 1, −2q and q², over (1 − q)².
        return new Estimate(limit, (step / (1 - q)) + (noise * Math.Pow((1 + q) / (1 - q), 2)));
    }

    private static double? Aitken(double[] values, int finest)
    {
        double step = values[finest] - values[finest + 1], ratio = step / (values[finest + 1] - values[finest + 2]);
        return ratio is > 0 and < SlowestRatio ? values[finest] + (step * ratio / (1 - ratio)) : null;
    }
}

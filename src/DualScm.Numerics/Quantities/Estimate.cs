namespace DualScm.Numerics;

/// <summary>The limit of a quantity, extrapolated from its values on consecutive levels.</summary>
/// <param name="Value">The estimate.</param>
/// <param name="ErrorBar">A bound on its error.</param>
public sealed record Estimate(double Value, double ErrorBar)
{
    /// <summary>The estimate, or null where the levels do not support one yet.</summary>
    /// <param name="levels">One quantity's values on consecutive levels, from the coarsest to the finest.</param>
    public static Estimate? From(IReadOnlyList<QuantityValue> levels)
    {
        ArgumentNullException.ThrowIfNull(levels);
        if (levels.Count < 4)
        {
            return null;
        }

        double[] values = [.. levels.Select(level => (level.Dscm ?? level.Fem) - level.RuleError)];
        double last = values[^1] - values[^2], before = values[^2] - values[^3], ratio = last / before;
        return ratio is > 0 and < 0.8
            ? new Estimate(values[^1] + (last * ratio / (1 - ratio)), Math.Abs(last) / (1 - ratio) + levels[^1].Noise)
            : null;
    }
}

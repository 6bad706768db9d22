using DualScm.Numerics;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Axes;

/// <summary>The axis level, or h in its place.</summary>
/// <param name="Mask">The set of levels: bit ℓ stands for level ℓ.</param>
internal sealed record LevelAxis(int Mask)
{
    /// <summary>How far h may be from a power of two: the paper prints 2^−8 as 0.00390.</summary>
    private const double SizeTolerance = 0.01;

    public static LevelAxis FromLevels(Node axis, Findings findings) =>
        Read(axis, findings, item => item.IsSingle && Dashed(item.From.Text) is (int from, int to)
            ? throw item.Place.Error($"{item.From.Quoted} is a difference. For a range, write {from}..{to}.")
            : Expand(item, defaultStep: 1, ToLevel));

    public static LevelAxis FromSizes(Node axis, Findings findings) => Read(axis, findings, item =>
    {
        if (item is not { Step: null, Count: null })
        {
            return Expand(item, defaultStep: null, SizeToLevel);
        }

        // Without a step, a range has all powers of two between its ends.
        int from = SizeToLevel(Canonical.Number(item.From), item.From.Place);
        int to = SizeToLevel(Canonical.Number(item.To), item.To.Place);
        return (2 << Math.Max(from, to)) - (1 << Math.Min(from, to));
    });

    private static LevelAxis Read(Node axis, Findings findings, Func<AxisItem, int> maskOf)
    {
        int mask = 0;
        AxisItem.ForEach(axis, findings, item => mask |= maskOf(item));
        return new LevelAxis(mask);
    }

    /// <summary>The ends of a range like 2-6, which as a formula would be no level.</summary>
    private static (int, int)? Dashed(string text) =>
        text.Split('-', '–') is [string first, string last]
        && int.TryParse(first, out int from) && int.TryParse(last, out int to) && from < to
            ? (from, to)
            : null;

    private static int Expand(AxisItem item, double? defaultStep, Func<double, Place, int> toLevel)
    {
        double? step = item.Step is null ? defaultStep : Canonical.Number(item.Step);
        NumberRange range = item.Checked(Canonical.Number(item.From), Canonical.Number(item.To), step);

        // The last value first: of 2..20 it is the 20 that the user should hear about.
        int mask = 0;
        for (int i = (int)range.Count - 1; i >= 0; i--)
        {
            mask |= 1 << toLevel(range[i], item.Place);
        }

        return mask;
    }

    private static int ToLevel(double level, Place place) => level switch
    {
        _ when level > Problem.MaxLevel => throw place.Error(
            $"level {Canonical.Text(level)} is beyond the finest supported level, {Problem.MaxLevel}: "
            + "each level takes four times the memory of the one before."),
        >= 0 when double.IsInteger(level) => (int)level,
        _ => throw place.Error(
            $"a level is a whole number from 0 to {Problem.MaxLevel}, but this is {Canonical.Text(level)}."
            + (level is > 0 and < 1 ? " A mesh size goes under h." : "")),
    };

    private static int SizeToLevel(double size, Place place)
    {
        double level = -Math.Log2(size);
        double nearest = Math.Round(level);
        if (nearest >= 0 && Math.Abs((size * Math.Pow(2, nearest)) - 1) <= SizeTolerance)
        {
            return ToLevel(nearest, place);
        }

        static string Describe(double level) => $"{Canonical.Text(Math.Pow(2, -level))} (level {(int)level})";
        throw place.Error(size is > 0 and < 1
            ? $"{Canonical.Text(size)} is no power of two. "
                + $"The nearest are {Describe(Math.Floor(level))} and {Describe(Math.Ceiling(level))}."
            : $"h must lie in (0, 1], but is {Canonical.Text(size)}. A number of refinements goes under level.");
    }
}

namespace DualScm.Sweeps.Axes;

/// <summary>Evenly spaced values, each computed from the ends when it is asked for.</summary>
internal sealed class NumberRange
{
    /// <summary>The share of a step by which rounding may miss the end without losing it.</summary>
    private const double Slack = 1e-9;

    private readonly double from;
    private readonly double to;
    private readonly double step;
    private readonly bool isLog;

    private NumberRange(double from, double to, double step, double count, bool isLog) =>
        (this.from, this.to, this.step, Count, this.isLog) = (from, to, step, count, isLog);

    /// <summary>The number of values, which may exceed every integer type, or 0 if the step leads away.</summary>
    public double Count { get; }

    public double this[int index] =>
        index == 0 ? from
        : index == Count - 1 && (isLog || Math.Abs(from + (index * step) - to) <= Math.Abs(2 * Slack * step)) ? to
        : isLog ? Canonical.Snap(from * Math.Pow(to / from, index / (Count - 1)))
        : (AsDecimal(from), AsDecimal(step)) is (decimal start, decimal stride) ? (double)(start + (index * stride))
        : Canonical.Snap(from + (index * step));

    public static NumberRange Single(double value) => new(value, value, 0, 1, isLog: false);

    public static NumberRange ByStep(double from, double to, double step) =>
        new(from, to, step, Math.Max(0, Math.Floor((Span(from, to) / step) + Slack) + 1), isLog: false);

    public static NumberRange ByCount(double from, double to, int count, bool isLog) =>
        from == to ? Single(from) : new(from, to, Canonical.Snap(Span(from, to) / (count - 1)), count, isLog);

    // In binary, close ends cancel and leave their rounding.
    private static double Span(double from, double to) =>
        (AsDecimal(from), AsDecimal(to)) is (decimal start, decimal end) ? (double)(end - start) : to - from;

    /// <summary>The decimal of at most 12 places that a number was read from, or null if there is none.</summary>
    private static decimal? AsDecimal(double value) =>
        Math.Abs(value) < 1000 && Math.Round((decimal)value, 12) is decimal exact && (double)exact == value
            ? exact
            : null;
}

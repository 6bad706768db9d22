using System.Globalization;
using DualScm.Reports.Text;

namespace DualScm.Reports.Drawing;

/// <summary>A tick of an axis. A minor one has no label.</summary>
internal sealed record Tick(double Value, string? Label);

/// <summary>An axis: its title in <see cref="Markup"/>, its range, and as many ticks as have room.</summary>
internal sealed record Scale(string Title, double Min, double Max, bool IsLog, IReadOnlyList<Tick> Ticks)
{
    private const int MostLabels = 8;
    private const double Padding = 0.05;

    /// <summary>Where a value lies along the axis, in units that are linear on the page.</summary>
    public double Place(double value) => IsLog ? Math.Log10(value) : value;

    public double ValueAt(double place) => IsLog ? double.Exp10(place) : place;

    public bool Holds(double value) => value >= Min && value <= Max;

    /// <summary>The same axis with other ends.</summary>
    public Scale Over(double min, double max) =>
        this with { Min = min, Max = max, Ticks = [.. Ticks.Where(tick => tick.Value >= min && tick.Value <= max)] };

    /// <summary>A linear axis that holds the values and spans at least <paramref name="leastSpan"/>.</summary>
    public static Scale Linear(
        string title, IReadOnlyCollection<double> values, double leastSpan = 0, int mostLabels = MostLabels)
    {
        (double min, double max) = Padded(values.Min(), values.Max(), leastSpan);
        return Between(title, min, max, mostLabels - 1);
    }

    /// <summary>A linear axis with just these ends.</summary>
    public static Scale Between(string title, double min, double max, double mostSteps) =>
        new(title, min, max, false, EvenTicks(min, max, RoundStep((max - min) / mostSteps)));

    /// <summary>An axis of angles, with ticks at round parts of a right angle.</summary>
    public static Scale Angles(IReadOnlyCollection<double> degrees)
    {
        Scale scale = Linear("angle *ω*", degrees);
        double least = (degrees.Max() - degrees.Min()) / MostLabels;
        double step = least switch { <= 10 => RoundStep(least), <= 15 => 15, <= 30 => 30, <= 45 => 45, _ => 90 };
        IEnumerable<Tick> ticks = EvenTicks(scale.Min, scale.Max, step);
        return scale with { Ticks = [.. ticks.Select(tick => tick with { Label = tick.Label + "°" })] };
    }

    /// <summary>An axis of mesh sizes, with ticks at the powers of two.</summary>
    public static Scale MeshSizes(int coarsest, int finest)
    {
        (double min, double max) = Padded(-finest, -coarsest, 1);
        int stride = finest - coarsest < MostLabels ? 1 : 2;
        IEnumerable<Tick> ticks = Enumerable.Range(coarsest, finest - coarsest + 1).Select(level =>
            new Tick(Math.ScaleB(1, -level), level % stride != 0 ? null : level == 0 ? "1" : $"2^−{level}^"));
        return new Scale("mesh size *h*", double.Exp2(min), double.Exp2(max), true, [.. ticks]);
    }

    /// <summary>A logarithmic axis that holds the values, which are positive.</summary>
    public static Scale Logarithmic(string title, IReadOnlyCollection<double> values)
    {
        (double low, double high) = Padded(Math.Log10(values.Min()), Math.Log10(values.Max()), 0.02);
        (double min, double max) = (double.Exp10(low), double.Exp10(high));
        if (high - low < 0.8)
        {
            return new Scale(title, min, max, true, EvenTicks(min, max, RoundStep((max - min) / (MostLabels - 2))));
        }

        int stride = (int)Math.Ceiling((high - low) / (MostLabels - 1));
        double crowding = (high - low) * (low < -3 ? 1.3 : 1);
        int[] digits = crowding <= 2.4 ? [1, 2, 5] : crowding <= 3.4 ? [1, 3] : [1];
        bool decimals = low > -4 && high < 4 && high - low <= 4;
        List<Tick> ticks = [];
        for (int decade = (int)Math.Floor(low); decade <= high; decade++)
        {
            for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++)
            {
                double value = digit * double.Exp10(decade);
                bool labelled = digits.Contains(digit) && decade % stride == 0;
                ticks.Add(new Tick(value, !labelled ? null : decimals ? Number(value) : Power(digit, decade)));
            }
        }

        return new Scale(title, min, max, true, ticks).Over(min, max);
    }

    /// <summary>The least of 1, 2 and 5 times a power of ten that is no less than <paramref name="least"/>.</summary>
    public static double RoundStep(double least)
    {
        double unit = double.Exp10(Math.Floor(Math.Log10(least)));
        return unit * (least / unit * (1 - 1e-9)) switch { <= 1 => 1, <= 2 => 2, <= 5 => 5, _ => 10 };
    }

    /// <summary>A number to so many digits, with a true minus sign and a true power of ten.</summary>
    public static string Number(double value, int digits = 7)
    {
        string[] parts = value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture).Split('e');
        int exponent = int.Parse(parts[1], CultureInfo.InvariantCulture);
        return exponent >= -4 && exponent < Math.Min(digits, 5)
            ? Numbers.Short(value, digits).Replace('-', '−')
            : Power(double.Parse(parts[0], CultureInfo.InvariantCulture), exponent);
    }

    public static string Power(double factor, int exponent) =>
        ((factor == 1 ? "" : Numbers.Short(factor, 7) + "·") + $"10^{Numbers.Short(exponent)}^").Replace('-', '−');

    private static (double Min, double Max) Padded(double min, double max, double leastSpan)
    {
        double padding = Math.Max(Padding * (max - min), (leastSpan - (max - min)) / 2);
        return (min - padding, max + padding);
    }

    private static Tick[] EvenTicks(double min, double max, double step)
    {
        double first = Math.Ceiling(min / step);
        return [.. Enumerable.Range(0, (int)(Math.Floor(max / step) - first) + 1)
            .Select(i => ((first + i) * step) + 0.0)
            .Where(value => value >= min && value <= max)
            .Select(value => new Tick(value, Number(value)))];
    }
}

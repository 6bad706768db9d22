using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;

namespace DualScm.Formulas;

/// <summary>
/// The operations that choose between smooth branches. A branch has a number: the value of a jump, the sign under abs,
/// 1 for the first operand of min and max and 0 for the second, and for atan2 the side from which its cut is crossed,
/// or 0. Comparisons, min and max have the difference of their operands as a third one.
/// </summary>
internal static class Branches
{
    /// <summary>A difference within this many rounding errors of zero may have either sign.</summary>
    public const double Doubt = 4;

    public static bool Has(Operation operation) =>
        Jumps(operation) || operation is Operation.Abs or Operation.Min or Operation.Max;

    public static bool Jumps(Operation operation) => operation is Operation.Less or Operation.LessOrEqual
        or Operation.Equal or Operation.Sign or Operation.Floor or Operation.Ceiling or Operation.Round
        or Operation.Atan2;

    /// <summary>
    /// The first and last branch that are taken inside a region. A switch that is only touched does not count, unless
    /// the operand <paramref name="mayRest"/> on it, as max(0, x) does on 0.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public static Interval Taken(
        Operation operation, in Enclosure a, in Enclosure b, in Enclosure difference, bool hasArea, bool mayRest)
    {
        (double low, double high) = a.Range;
        if (operation is Operation.Floor or Operation.Ceiling or Operation.Round)
        {
            (low, high) = mayRest || low == high ? (low, high) : (Math.BitIncrement(low), Math.BitDecrement(high));
            return Interval.Between(
                ScalarArithmetic.Apply(operation, low, 0, 0), ScalarArithmetic.Apply(operation, high, 0, 0));
        }

        return operation switch
        {
            Operation.Abs => Signs(a, hasArea, mayRest: false),
            Operation.Sign => a.Range.IsZero && a.Noise == 0 ? 0 : Signs(a, hasArea, mayRest),
            Operation.Atan2 => b.Range.High < 0 && low < 0 && high > 0 ? new Interval(-1, 1) : 0,
            Operation.Max => 0.5 * (1 + Signs(difference, hasArea, mayRest: false)),
            Operation.Min => 0.5 * (1 - Signs(difference, hasArea, mayRest: false)),
            _ when difference.Range.IsZero && difference.Noise == 0 => operation == Operation.Less ? 0 : 1,
            Operation.Equal => new(0, difference.Range.Least <= Doubt * difference.Noise ? 1 : 0),
            _ => 0.5 * (1 - Signs(difference, hasArea, mayRest)),
        };
    }

    /// <summary>How far apart the numbers of the branches are.</summary>
    public static int Spacing(Operation operation) =>
        operation is Operation.Abs or Operation.Atan2 ? 2 : 1;

    [MethodImpl(Simd.Inline)]
    public static double Value(Operation operation, double branch, double a, double b) => operation switch
    {
        Operation.Abs => branch * a,
        Operation.Min or Operation.Max => branch == 1 ? a : b,
        Operation.Atan2 => branch == 0 ? Math.Atan2(a, b) : IntervalArithmetic.Angle(a, b, branch),
        _ => branch,
    };

    [MethodImpl(Simd.Kernel)]
    public static Bounds Apply(Operation operation, Interval taken, Interval a, Interval b) => operation switch
    {
        Operation.Abs => new(taken.IsPoint ? taken.Low * a : a.Absolute, taken),
        Operation.Min or Operation.Max when taken.IsPoint => new(taken.Low == 1 ? a : b, taken, 1 - taken),
        Operation.Min => new(new(Math.Min(a.Low, b.Low), Math.Min(a.High, b.High)), taken, taken),
        Operation.Max => new(new(Math.Max(a.Low, b.Low), Math.Max(a.High, b.High)), taken, taken),
        Operation.Atan2 => IntervalArithmetic.Angle(a, b, taken.IsPoint && taken.Low != 0, taken.Low),
        _ => taken.IsPoint ? new(taken, 0) : new(taken, Interval.Entire, Interval.Entire),
    };

    /// <summary>A straight line that only rounding puts inside an area is on its edge.</summary>
    private static Interval Signs(in Enclosure a, bool hasArea, bool mayRest)
    {
        double slack = hasArea && a.IsAffine ? Doubt * a.Noise : 0;
        return (a.Range.Most <= Doubt * a.Noise && a.Noise > 0) || (mayRest && a.Range.Contains(0)) ? new(-1, 1)
            : a.Range.Low >= -slack ? 1
            : a.Range.High <= slack ? -1
            : new Interval(-1, 1);
    }
}

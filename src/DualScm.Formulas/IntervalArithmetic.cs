using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;

namespace DualScm.Formulas;

/// <summary>Bounds on an operation's value, and on its derivatives by its operands.</summary>
internal readonly record struct Bounds(Interval Value, Interval ByA, Interval ByB = default, Interval ByC = default);

/// <summary>
/// The operations of <see cref="ScalarArithmetic"/> that have no branches, on intervals. An operand that leaves an
/// operation's domain is cut back to it, and then nothing is known of the derivative.
/// </summary>
internal static class IntervalArithmetic
{
    private const double Infinity = double.PositiveInfinity;

    [MethodImpl(Simd.Kernel)]
    public static Bounds Apply(Operation operation, Interval a, Interval b) => operation switch
    {
        Operation.And => new(a * b, b, a),
        Operation.Or => new(1 - ((1 - a) * (1 - b)), 1 - b, 1 - a),
        Operation.Not => new(1 - a, -1),
        Operation.Negate => new(-a, -1),
        Operation.Add => new(a + b, 1, 1),
        Operation.Subtract => new(a - b, 1, -1),
        Operation.Multiply => new(a * b, b, a),
        Operation.Square => new(a.Squared, 2 * a),
        Operation.Divide => Divide(a, b),
        Operation.Power => b.IsPoint ? Power(a, b.Low) : Power(a, b),
        Operation.Hypot => Hypot(a, b),
        Operation.Sin => new(Sine(a, 0), Sine(a, 0.5)),
        Operation.Cos => new(Sine(a, 0.5), -Sine(a, 0)),
        Operation.Cosh => new(Map(Operation.Cosh, a.Absolute), Map(Operation.Sinh, a)),
        _ => Monotone(operation, a),
    };

    /// <summary>atan2(a, b), continued across the negative axis by <paramref name="turn"/> times 2π below it.</summary>
    public static Bounds Angle(Interval a, Interval b, bool isContinued, double turn)
    {
        if (a.Contains(0) && b.Contains(0))
        {
            double low = a.Low < 0 || isContinued ? -Math.Tau : 0, high = a.High > 0 || isContinued ? Math.Tau : 0;
            Interval all = a.IsZero ? new Interval(-Math.PI, Math.PI) : new Interval(low, high);
            return new(isContinued ? all : all.Clamped(-Math.PI, Math.PI), Interval.Entire, Interval.Entire);
        }

        if (!isContinued && b.High < 0 && a.Low < 0 && a.High > 0)
        {
            return new(new Interval(-Math.PI, Math.PI), Interval.Entire, Interval.Entire);
        }

        // On the axis itself the angle is the limit from the box's side.
        double At(double y, double x) => isContinued
            ? Angle(y, x, turn)
            : Math.Atan2(y == 0 && !a.IsZero ? Math.CopySign(0, a.Middle) : y, x);
        Interval inverse = (a.Squared + b.Squared).Reciprocal;
        Interval value = Interval.Between(At(a.Low, b.Low), At(a.Low, b.High))
            .Hull(Interval.Between(At(a.High, b.Low), At(a.High, b.High)));
        return new(value, b * inverse, -a * inverse);
    }

    /// <summary>The angle of a point left of the axis, from above for a positive turn and else from below.</summary>
    public static double Angle(double y, double x, double turn) => Math.Atan2(-y, -x) + (turn * Math.PI);

    private static Bounds Divide(Interval a, Interval b)
    {
        Interval inverse = b.Reciprocal, value = b.IsPoint && b.Low != 0
            ? Interval.Between(a.Low / b.Low, a.High / b.Low)
            : a * inverse;
        return new(value, inverse, -(value * inverse));
    }

    private static Bounds Power(Interval a, double exponent)
    {
        bool isUndefined = a.Low < 0 && !double.IsInteger(exponent);
        Interval slope = isUndefined ? Interval.Entire : exponent * Raised(a, exponent - 1);
        return new(Raised(a, exponent), exponent < 0 && a.Low < 0 && a.High > 0 ? Interval.Entire : slope);
    }

    private static Interval Raised(Interval a, double exponent)
    {
        if (double.IsOddInteger(exponent))
        {
            return exponent < 0
                ? Raised(a, -exponent).Reciprocal
                : new(Math.Pow(a.Low, exponent), Math.Pow(a.High, exponent));
        }

        Interval size = double.IsInteger(exponent) ? a.Absolute : a.Clamped(0, Infinity);
        return Interval.Between(Math.Pow(size.Low + 0, exponent), Math.Pow(size.High + 0, exponent));
    }

    private static Bounds Power(Interval a, Interval b)
    {
        // A negative base has powers only where the exponent is whole, as in (−1)^floor(x).
        Interval log = Map(Operation.Log, a.Absolute), size = Map(Operation.Exp, b * log);
        return a.Low < 0
            ? new(size.Hull(-size), Interval.Entire, Interval.Entire)
            : new(size, size * b * a.Reciprocal, size * log);
    }

    private static Bounds Hypot(Interval a, Interval b)
    {
        var value = new Interval(double.Hypot(a.Least, b.Least), double.Hypot(a.Most, b.Most));
        return new(value, (a * value.Reciprocal).Clamped(-1, 1), (b * value.Reciprocal).Clamped(-1, 1));
    }

    /// <summary>sin(a + π · shift).</summary>
    private static Interval Sine(Interval a, double shift)
    {
        if (!(a.Width < Math.Tau && a.IsBounded))
        {
            return new(-1, 1);
        }

        Interval ends = shift == 0
            ? Interval.Between(Math.Sin(a.Low), Math.Sin(a.High))
            : Interval.Between(Math.Cos(a.Low), Math.Cos(a.High));
        double from = (a.Low / Math.Tau) + (shift / 2), to = (a.High / Math.Tau) + (shift / 2);
        return new(
            Math.Ceiling(from + 0.25) <= to + 0.25 ? -1 : ends.Low,
            Math.Ceiling(from - 0.25) <= to - 0.25 ? 1 : ends.High);
    }

    private static Bounds Monotone(Operation operation, Interval operand)
    {
        Interval a = operation switch
        {
            Operation.Sqrt or Operation.Log or Operation.Log2 or Operation.Log10 => operand.Clamped(0, Infinity),
            Operation.Asin or Operation.Acos or Operation.Atanh => operand.Clamped(-1, 1),
            Operation.Acosh => operand.Clamped(1, Infinity),
            _ => operand,
        };
        Interval value = Map(operation, a), slope = operation switch
        {
            Operation.Sqrt => 0.5 * value.Reciprocal,
            Operation.Cbrt => (3 * value.Squared).Reciprocal,
            Operation.Exp => value,
            Operation.Log => a.Reciprocal,
            Operation.Log2 => 1 / Math.Log(2) * a.Reciprocal,
            Operation.Log10 => 1 / Math.Log(10) * a.Reciprocal,
            Operation.Asin => Map(Operation.Sqrt, 1 - a.Squared).Reciprocal,
            Operation.Acos => -Map(Operation.Sqrt, 1 - a.Squared).Reciprocal,
            Operation.Atan => (1 + a.Squared).Reciprocal,
            Operation.Sinh => Map(Operation.Cosh, a.Absolute),
            Operation.Tanh => Map(Operation.Cosh, a.Absolute).Reciprocal.Squared,
            Operation.Asinh => Map(Operation.Sqrt, 1 + a.Squared).Reciprocal,
            Operation.Acosh => Map(Operation.Sqrt, a.Squared - 1).Reciprocal,
            Operation.Atanh => (1 - a.Squared).Reciprocal,
            _ => throw new ArgumentOutOfRangeException(nameof(operation)),
        };
        return new(value, a == operand ? slope : Interval.Entire);
    }

    private static Interval Map(Operation monotone, Interval a) => Interval.Between(
        ScalarArithmetic.Apply(monotone, a.Low, 0, 0), ScalarArithmetic.Apply(monotone, a.High, 0, 0));
}

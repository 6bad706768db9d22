using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using Lanes = System.Numerics.Vector<double>;

namespace DualScm.Numerics.Fields;

/// <summary>
/// Vector functions whose every lane depends on its own argument alone. The runtime's Exp, Sin and Cos pick their
/// algorithm by all lanes together, so with them the last bit of a value would depend on its neighbours.
/// </summary>
internal static unsafe class ElementaryFunctions
{
    /// <summary>Up to here <see cref="Vector.Exp(Lanes)"/> keeps to its vector algorithm.</summary>
    private const double LargestExponent = 700;

    /// <summary>Up to here two doubles hold enough of π to reduce an angle.</summary>
    private const double LargestAngle = 1e9;

    /// <summary>π less <see cref="Math.PI"/>.</summary>
    private const double PiRest = 1.2246467991473532e-16;

    [MethodImpl(Simd.Inline)]
    public static Lanes Exp(Lanes x)
    {
        Vector<long> usual = Vector.LessThan(Vector.Abs(x), new Lanes(LargestExponent));
        Lanes result = Vector.Exp(Vector.ConditionalSelect(usual, x, Lanes.Zero));
        return Vector.AllWhereAllBitsSet(usual) ? result : Mend(result, usual, &Math.Exp, x);
    }

    /// <summary>x^a from log x, with 0^0 = 1 and 1^∞ = 1.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes PowerFromLog(Lanes log, Lanes a) =>
        Exp(Vector.ConditionalSelect(Vector.IsZero(log) | Vector.IsZero(a), Lanes.Zero, log * a));

    /// <summary>x^a. A negative x needs a whole exponent, whose parity gives the sign.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes Power(Lanes x, Lanes a)
    {
        Lanes size = PowerFromLog(Vector.Log(Vector.Abs(x)), a);
        Lanes signed = Vector.ConditionalSelect(IsWhole(0.5 * a), size, Vector.CopySign(size, x));
        Vector<long> undefined = Vector.LessThan(x, Lanes.Zero) & ~IsWhole(a);
        return Vector.ConditionalSelect(
            IsWhole(a), signed, Vector.ConditionalSelect(undefined, new Lanes(double.NaN), size));
    }

    /// <summary>The plain root, unless a square leaves the range of a double.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes Hypot(Lanes x, Lanes y)
    {
        Lanes root = Vector.SquareRoot((x * x) + (y * y));
        Vector<long> usual = Vector.GreaterThan(root, new Lanes(1e-140)) & Vector.LessThan(root, new Lanes(1e140));
        return Vector.AllWhereAllBitsSet(usual) ? root : Vector.ConditionalSelect(usual, root, Vector.Hypot(x, y));
    }

    // sin x = (−1)^k sin(x − kπ)
    [MethodImpl(Simd.Inline)]
    public static Lanes Sin(Lanes x)
    {
        Lanes k = Vector.Round(x * (1 / Math.PI));
        return ShiftedSine(&Math.Sin, x, k, k);
    }

    // cos x = (−1)^k sin(x − (k − 1/2)π)
    [MethodImpl(Simd.Inline)]
    public static Lanes Cos(Lanes x)
    {
        Lanes k = Vector.Ceiling(x * (1 / Math.PI));
        return ShiftedSine(&Math.Cos, x, k, k - new Lanes(0.5));
    }

    /// <summary>(−1)^k sin t for t = x − shift π in [−π/2, π/2], by the Taylor series up to t²¹.</summary>
    [MethodImpl(Simd.Inline)]
    private static Lanes ShiftedSine(delegate*<double, double> scalar, Lanes x, Lanes k, Lanes shift)
    {
        Lanes t = Vector.FusedMultiplyAdd(shift, new Lanes(-Math.PI), x);
        t = Vector.FusedMultiplyAdd(shift, new Lanes(-PiRest), t);
        Lanes square = t * t;
        var series = new Lanes(1 / 51090942171709440000.0);
        series = Simd.MulAdd(series, square, new Lanes(-1 / 121645100408832000.0));
        series = Simd.MulAdd(series, square, new Lanes(1 / 355687428096000.0));
        series = Simd.MulAdd(series, square, new Lanes(-1 / 1307674368000.0));
        series = Simd.MulAdd(series, square, new Lanes(1 / 6227020800.0));
        series = Simd.MulAdd(series, square, new Lanes(-1 / 39916800.0));
        series = Simd.MulAdd(series, square, new Lanes(1 / 362880.0));
        series = Simd.MulAdd(series, square, new Lanes(-1 / 5040.0));
        series = Simd.MulAdd(series, square, new Lanes(1 / 120.0));
        series = Simd.MulAdd(series, square, new Lanes(-1 / 6.0));

        // Rounding must not pass 1, or sqrt(1 − sin²) would be NaN.
        Lanes sine = Vector.ClampNative(Simd.MulAdd(series * square, t, t), -Lanes.One, Lanes.One);
        Lanes result = Vector.ConditionalSelect(IsWhole(0.5 * k), sine, -sine);
        Vector<long> usual = Vector.LessThan(Vector.Abs(x), new Lanes(LargestAngle));
        return Vector.AllWhereAllBitsSet(usual) ? result : Mend(result, usual, scalar, x);
    }

    [MethodImpl(Simd.Inline)]
    private static Vector<long> IsWhole(Lanes x) => Vector.Equals(x, Vector.Floor(x));

    /// <summary>Replaces the lanes that are not usual by the scalar function's values.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes Mend(Lanes result, Vector<long> usual, delegate*<double, double> scalar, Lanes x)
    {
        for (int i = 0; i < Lanes.Count; i++)
        {
            result = usual[i] != 0 ? result : result.WithElement(i, scalar(x[i]));
        }

        return result;
    }
}

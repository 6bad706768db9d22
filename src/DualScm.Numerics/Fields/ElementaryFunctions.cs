using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DualScm.Numerics.Execution;
using Lanes = System.Numerics.Vector<double>;

namespace DualScm.Numerics.Fields;

/// <summary>
/// Vector functions whose every lane depends on its own argument alone. The runtime's Sin and Cos pick their
/// algorithm by all lanes together, so with them the last bit of a value would depend on its neighbours.
/// </summary>
internal static unsafe class ElementaryFunctions
{
    /// <summary>Up to here two doubles hold enough of π to reduce an angle.</summary>
    private const double LargestAngle = 1e9;

    /// <summary>π less <see cref="Math.PI"/>.</summary>
    private const double PiRest = 1.2246467991473532e-16;

    /// <summary>x^a from log x, with 0^0 = 1 and 1^∞ = 1.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes PowerFromLog(Lanes log, Lanes a) =>
        VectorMath.Exp(Vector.ConditionalSelect(Vector.IsZero(log) | Vector.IsZero(a), Lanes.Zero, log * a));

    /// <summary>x^a. A negative x needs a whole exponent, whose parity gives the sign.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes Power(Lanes x, Lanes a)
    {
        Lanes size = PowerFromLog(VectorMath.Log(Vector.Abs(x)), a);
        Lanes signed = Vector.ConditionalSelect(IsWhole(0.5 * a), size, Vector.CopySign(size, x));
        Vector<long> undefined = Vector.LessThan(x, Lanes.Zero) & ~IsWhole(a);
        return Vector.ConditionalSelect(
            IsWhole(a), signed, Vector.ConditionalSelect(undefined, new Lanes(double.NaN), size));
    }

    /// <summary>Scaled by a power of two where a square would leave the range of a double.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes Hypot(Lanes x, Lanes y)
    {
        Lanes size = Vector.Abs(x) + Vector.Abs(y), up = new(4.149515568880993e180), down = Lanes.One / up;
        Lanes scale = Vector.ConditionalSelect(
            Vector.LessThan(size, new Lanes(1e-140)),
            up,
            Vector.ConditionalSelect(Vector.GreaterThan(size, new Lanes(1e140)), down, Lanes.One));
        (x, y) = (scale * x, scale * y);
        Lanes infinity = new(double.PositiveInfinity);
        Vector<long> isInfinite = Vector.Equals(Vector.Abs(x), infinity) | Vector.Equals(Vector.Abs(y), infinity);
        return Vector.ConditionalSelect(isInfinite, infinity, Vector.SquareRoot((x * x) + (y * y)) / scale);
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
        Lanes sine = Vector.Min(Vector.Max(Simd.MulAdd(series * square, t, t), -Lanes.One), Lanes.One);
        Lanes result = Vector.ConditionalSelect(IsWhole(0.5 * k), sine, -sine);
        Vector<long> usual = Vector.LessThan(Vector.Abs(x), new Lanes(LargestAngle));
        if (Vector.AllWhereAllBitsSet(usual))
        {
            return result;
        }

        (Lanes mended, Lanes angles) = (result, x);
        Mend(ref mended, scalar, angles);
        return mended;
    }

    [MethodImpl(Simd.Inline)]
    private static Vector<long> IsWhole(Lanes x) => Vector.Equals(x, Vector.Floor(x));

    /// <summary>Replaces the lanes with huge angles by the scalar function's values.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void Mend(ref Lanes result, delegate*<double, double> scalar, in Lanes x)
    {
        Span<double> lanes = MemoryMarshal.Cast<Lanes, double>(new Span<Lanes>(ref result));
        for (int i = 0; i < lanes.Length; i++)
        {
            double angle = Simd.Lane(x, i);
            lanes[i] = Math.Abs(angle) < LargestAngle ? lanes[i] : scalar(angle);
        }
    }
}

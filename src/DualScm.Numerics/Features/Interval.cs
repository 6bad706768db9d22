using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Features;

/// <summary>
/// Bounds on a number, which may be infinite. They are not rounded outwards, so that a jump exactly on a mesh line
/// stays outside the cells on both sides; an <see cref="Enclosure"/> carries the rounding beside them. That, and
/// zero times infinity being zero, is why no interval library is used.
/// </summary>
internal readonly record struct Interval(double Low, double High)
{
    public static Interval Entire => new(double.NegativeInfinity, double.PositiveInfinity);

    public bool IsPoint => Low == High;

    public bool IsZero => Low == 0 && High == 0;

    public bool IsBounded => double.IsFinite(Low) && double.IsFinite(High);

    public double Width => IsPoint ? 0 : High - Low;

    public double Middle => (Low / 2) + (High / 2);

    /// <summary>The largest absolute value.</summary>
    public double Most => -Low > High ? -Low : High;

    /// <summary>The least absolute value.</summary>
    public double Least => Low > 0 ? Low : High < 0 ? -High : 0;

    public Interval Absolute => new(Least, Most);

    public Interval Squared => new(Least * Least, Most * Most);

    public Interval Reciprocal =>
        Low > 0 || High < 0 ? new(1 / High, 1 / Low)
        : Low == 0 && High > 0 ? new(1 / High, double.PositiveInfinity)
        : High == 0 && Low < 0 ? new(double.NegativeInfinity, 1 / Low)
        : Entire;

    public static implicit operator Interval(double value) => new(value, value);

    public static Interval operator -(Interval a) => new(-a.High, -a.Low);

    [MethodImpl(Simd.Inline)]
    public static Interval operator +(Interval a, Interval b) => new(a.Low + b.Low, a.High + b.High);

    [MethodImpl(Simd.Inline)]
    public static Interval operator -(Interval a, Interval b) => new(a.Low - b.High, a.High - b.Low);

    /// <summary>Zero times infinity is zero: a bound is approached, not reached.</summary>
    [MethodImpl(Simd.Inline)]
    public static Interval operator *(double factor, Interval a) =>
        factor > 0 ? new(factor * a.Low, factor * a.High)
        : factor < 0 ? new(factor * a.High, factor * a.Low)
        : default;

    [MethodImpl(Simd.Kernel)]
    public static Interval operator *(Interval a, Interval b) =>
        b.IsPoint ? b.Low * a
        : a.IsPoint ? a.Low * b
        : Between(Times(a.Low, b.Low), Times(a.Low, b.High))
            .Hull(Between(Times(a.High, b.Low), Times(a.High, b.High)));

    [MethodImpl(Simd.Inline)]
    public static double Times(double a, double b) => a == 0 || b == 0 ? 0 : a * b;

    [MethodImpl(Simd.Inline)]
    public static Interval Between(double a, double b) => a < b ? new(a, b) : new(b, a);

    public bool Contains(double value) => Low <= value && value <= High;

    [MethodImpl(Simd.Inline)]
    public Interval Hull(Interval other) =>
        new(Low < other.Low ? Low : other.Low, High > other.High ? High : other.High);

    public Interval Widened(double margin) => new(Low - margin, High + margin);

    /// <summary>The part within the limits, or the nearer limit.</summary>
    public Interval Clamped(double low, double high) => new(Math.Clamp(Low, low, high), Math.Clamp(High, low, high));

    /// <summary>With no bound where one is NaN.</summary>
    [MethodImpl(Simd.Inline)]
    public Interval OrUnbounded() => new(
        double.IsNaN(Low) ? double.NegativeInfinity : Low, double.IsNaN(High) ? double.PositiveInfinity : High);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace DualScm.Numerics.Execution;

/// <summary>
/// The exponential and the logarithm to one unit in the last place, without a branch or a call. Each lane depends on
/// its own argument alone, and kernels that use them can be precompiled. Neither holds for the runtime's versions.
/// </summary>
internal static class VectorMath
{
    /// <summary>log 2 in two parts, of which the first has exact products with any exponent.</summary>
    private const double Log2High = 2977044471.0 / (1L << 32), Log2Low = 1.9082149292705877e-10;

    /// <summary>Adding this rounds to a whole number, and leaves it in the lowest bits.</summary>
    private const double Rounder = 3L << 51;

    private const int Bias = 1023, Digits = 52;
    private const double LeastNormal = 2.2250738585072014e-308;
    private const ulong BitsOfRootOfHalf = 0x3FE6A09E667F3BCD;

    /// <summary>e^x = 2^k e^r with |r| ≤ log 2 / 2, where the Taylor series needs terms up to r¹³.</summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes Exp(Lanes x)
    {
        Lanes limit = new(750), rounder = new(Rounder);
        x = Vector.ConditionalSelect(Vector.GreaterThan(x, limit), limit, x);
        x = Vector.ConditionalSelect(Vector.LessThan(x, -limit), -limit, x);
        Lanes k = Simd.MulAdd(x, new Lanes(1 / (Log2High + Log2Low)), rounder) - rounder;
        Lanes r = Simd.MulAdd(k, new Lanes(-Log2Low), Simd.MulAdd(k, new Lanes(-Log2High), x)), square = r * r;
        Lanes even = Term(Term(new(1 / 479001600.0), square, 1 / 3628800.0), square, 1 / 40320.0);
        Lanes odd = Term(Term(new(1 / 6227020800.0), square, 1 / 39916800.0), square, 1 / 362880.0);
        even = Term(Term(Term(even, square, 1 / 720.0), square, 1 / 24.0), square, 1 / 2.0);
        odd = Term(Term(Term(odd, square, 1 / 5040.0), square, 1 / 120.0), square, 1 / 6.0);

        // In two factors, 2^k overflows and underflows only where the result does.
        Lanes half = Simd.MulAdd(k, new Lanes(0.5), rounder) - rounder;
        return (Lanes.One + Simd.MulAdd(Simd.MulAdd(odd, r, even), square, r)) * TwoTo(half) * TwoTo(k - half);
    }

    /// <summary>
    /// With x = 2^k (1 + f) and s = f / (2 + f): log(1 + f) = 2s + 2s³/3 + … = f − s (f − 2s²/3 − 2s⁴/5 − …).
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public static Lanes Log(Lanes x)
    {
        Vector<long> isTiny = Vector.LessThan(x, new Lanes(LeastNormal));
        Vector<ulong> bits = Vector.AsVectorUInt64(Vector.ConditionalSelect(isTiny, x * (1L << Digits), x))
            + new Vector<ulong>(((ulong)Bias << Digits) - BitsOfRootOfHalf);
        Lanes k = Vector.AsVectorDouble((bits >>> Digits) | Vector.AsVectorUInt64(new Lanes(Rounder)))
            - new Lanes(Rounder + Bias) - (Vector.AsVectorDouble(isTiny) & new Lanes(Digits));
        Vector<ulong> fraction = bits & new Vector<ulong>((1UL << Digits) - 1);
        Lanes f = Vector.AsVectorDouble(fraction + new Vector<ulong>(BitsOfRootOfHalf)) - Lanes.One;

        Lanes s = f / (f + new Lanes(2)), square = s * s, fourth = square * square;
        Lanes odd = Term(Term(Term(new(2 / 19.0), fourth, 2 / 15.0), fourth, 2 / 11.0), fourth, 2 / 7.0);
        Lanes even = Term(Term(Term(new(2 / 21.0), fourth, 2 / 17.0), fourth, 2 / 13.0), fourth, 2 / 9.0);
        Lanes rest = Simd.MulAdd(Term(even, fourth, 2 / 5.0), square, Term(odd, fourth, 2 / 3.0));
        Lanes small = Simd.MulAdd(s, Simd.MulAdd(rest, square, -f), k * Log2Low);
        Lanes result = Simd.MulAdd(k, new Lanes(Log2High), f + small);

        // With all bits set, a negative x becomes NaN.
        Lanes infinity = new(double.PositiveInfinity);
        Lanes special = Vector.ConditionalSelect(Vector.Equals(x, Lanes.Zero), -infinity, x)
            | Vector.AsVectorDouble(Vector.LessThan(x, Lanes.Zero));
        Vector<long> isUsual = Vector.GreaterThan(x, Lanes.Zero) & Vector.LessThan(x, infinity);
        return Vector.ConditionalSelect(isUsual, result, special);
    }

    /// <summary>One step of Horner's rule.</summary>
    [MethodImpl(Simd.Inline)]
    private static Lanes Term(Lanes sum, Lanes x, double coefficient) => Simd.MulAdd(sum, x, new Lanes(coefficient));

    [MethodImpl(Simd.Inline)]
    private static Lanes TwoTo(Lanes k) =>
        Vector.AsVectorDouble(Vector.AsVectorUInt64(k + new Lanes(Rounder + Bias)) << Digits);
}

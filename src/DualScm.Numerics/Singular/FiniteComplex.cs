using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Singular;

/// <summary>Products for the loops over a series. In precompiled code the framework's operators are calls.</summary>
internal static class FiniteComplex
{
    [MethodImpl(Simd.Inline)]
    public static Complex Times(this Complex a, double factor) => new(factor * a.Real, factor * a.Imaginary);

    [MethodImpl(Simd.Inline)]
    public static Complex Times(this Complex a, Complex b) => new(
        (a.Real * b.Real) - (a.Imaginary * b.Imaginary), (a.Real * b.Imaginary) + (a.Imaginary * b.Real));
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Fields;

/// <summary>Polar coordinates and complex powers on columns whose length is a whole number of vectors.</summary>
internal static unsafe class PolarMath
{
    private static ReadOnlySpan<double> OddReciprocals =>
    [
        1, 1.0 / 3, 1.0 / 5, 1.0 / 7, 1.0 / 9, 1.0 / 11, 1.0 / 13, 1.0 / 15, 1.0 / 17, 1.0 / 19,
        1.0 / 21, 1.0 / 23, 1.0 / 25, 1.0 / 27, 1.0 / 29, 1.0 / 31, 1.0 / 33, 1.0 / 35, 1.0 / 37, 1.0 / 39,
    ];

    [MethodImpl(Simd.Kernel)]
    public static void Radius(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> radius)
    {
        for (int k = 0; k < x.Length; k += Vector<double>.Count)
        {
            Vector<double> a = new(x[k..]), b = new(y[k..]);
            Vector.SquareRoot((a * a) + (b * b)).CopyTo(radius[k..]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    public static void Log(ReadOnlySpan<double> values, Span<double> logs)
    {
        for (int k = 0; k < values.Length; k += Vector<double>.Count)
        {
            VectorMath.Log(new Vector<double>(values[k..])).CopyTo(logs[k..]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    public static void Exp(ReadOnlySpan<double> values, double factor, Span<double> powers)
    {
        for (int k = 0; k < values.Length; k += Vector<double>.Count)
        {
            VectorMath.Exp(factor * new Vector<double>(values[k..])).CopyTo(powers[k..]);
        }
    }

    /// <summary>Multiplies each value by sin(factor · angle + phase).</summary>
    [MethodImpl(Simd.Kernel)]
    public static void TimesSine(ReadOnlySpan<double> angles, double factor, double phase, Span<double> values)
    {
        for (int k = 0; k < angles.Length; k += Vector<double>.Count)
        {
            Vector<double> sine =
                ElementaryFunctions.Sin(Simd.MulAdd(new(factor), new(angles[k..]), new Vector<double>(phase)));
            (sine * new Vector<double>(values[k..])).CopyTo(values[k..]);
        }
    }

    /// <summary>factor · value + shift.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void Affine(ReadOnlySpan<double> values, double factor, double shift, Span<double> results)
    {
        (Vector<double> factors, Vector<double> shifts) = (new(factor), new(shift));
        fixed (double* from = values, to = results[..values.Length])
        {
            for (nint k = 0, last = values.Length - Vector<double>.Count; k <= last; k += Vector<double>.Count)
            {
                ((factors * Vector.Load(from + k)) + shifts).Store(to + k);
            }
        }
    }

    /// <summary>
    /// The angle θ of offsets from a vertex, which are overwritten: 0 on the side that leaves it, and ω on the other.
    /// The cut runs along the outer bisector, and a point that rounding has moved off a side falls back on that side.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public static void AngleAt(Vertex vertex, Span<double> x, Span<double> y, Span<double> angles)
    {
        const double Inside = 1e-15, Outside = 1e-9;
        for (int k = 0; k < x.Length; k += Vector<double>.Count)
        {
            Vector<double> a = new(x[k..]), b = new(y[k..]);
            ((vertex.Leaving.X * a) + (vertex.Leaving.Y * b)).CopyTo(x[k..]);
            ((vertex.Leaving.X * b) - (vertex.Leaving.Y * a)).CopyTo(y[k..]);
        }

        Angle(x, y, angles);
        Vector<double> omega = new(vertex.Radians), cut = new((vertex.Radians / 2) - Math.PI);
        for (int k = 0; k < x.Length; k += Vector<double>.Count)
        {
            Vector<double> angle = new(angles[k..]);
            angle += Vector.AsVectorDouble(Vector.LessThan(angle, cut)) & new Vector<double>(Math.Tau);
            Vector<long> onFirst = Vector.LessThan(angle, 0.1 * Inside * omega)
                & Vector.GreaterThan(angle, new Vector<double>(-Outside));
            Vector<long> onLast = Vector.GreaterThan(angle, (1 - Inside) * omega)
                & Vector.LessThan(angle, omega + new Vector<double>(Outside));
            Vector.ConditionalSelect(onLast, omega, Vector.ConditionalSelect(onFirst, default, angle))
                .CopyTo(angles[k..]);
        }
    }

    /// <summary>Atan2(y, x), in [−π, π], and 0 at the origin.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void Angle(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> angles)
    {
        for (int k = 0; k < x.Length; k += Vector<double>.Count)
        {
            Vector<double> a = new(x[k..]), b = new(y[k..]);
            Vector<long> isSteep = Vector.GreaterThan(Vector.Abs(b), Vector.Abs(a));
            Vector<double> small = Vector.ConditionalSelect(isSteep, Vector.Abs(a), Vector.Abs(b));
            Vector<double> large = Vector.ConditionalSelect(isSteep, Vector.Abs(b), Vector.Abs(a));

            // Turning back by 45° leaves |t| ≤ tan 22.5°, where 20 terms of t − t³/3 + t⁵/5 − … reach rounding.
            Vector<long> isTurned = Vector.GreaterThan(small, (Math.Sqrt(2) - 1) * large);
            Vector<double> t = Vector.ConditionalSelect(isTurned, small - large, small)
                / (Vector.ConditionalSelect(isTurned, small + large, large) + new Vector<double>(1e-300));
            Vector<double> square = t * t, fourth = square * square, added = default, subtracted = default;
            for (int term = OddReciprocals.Length - 2; term >= 0; term -= 2)
            {
                added = Simd.MulAdd(added, fourth, new Vector<double>(OddReciprocals[term]));
                subtracted = Simd.MulAdd(subtracted, fourth, new Vector<double>(OddReciprocals[term + 1]));
            }

            Vector<double> turn = Vector.AsVectorDouble(isTurned) & new Vector<double>(Math.PI / 4);
            Vector<double> angle = (t * (added - (square * subtracted))) + turn;
            angle = Vector.ConditionalSelect(isSteep, new Vector<double>(Math.PI / 2) - angle, angle);
            angle = Vector.ConditionalSelect(Vector.LessThan(a, default), new Vector<double>(Math.PI) - angle, angle);
            Vector.ConditionalSelect(Vector.LessThan(b, default), -angle, angle).CopyTo(angles[k..]);
        }
    }
}

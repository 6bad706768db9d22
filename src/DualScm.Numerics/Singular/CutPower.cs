using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Singular;

/// <summary>
/// Im ζ^a at one cut. With the offset o from the vertex and the offset E of the cut's far end, both as complex numbers,
/// ζ is o / (1 − o/E), turned so that the side which leaves the vertex has the angle 0.
/// </summary>
internal sealed record CutPower(Cut Cut, double Exponent)
{
    /// <summary>A higher power's series converges too slowly near the end of its cut.</summary>
    public bool HasSeries => Math.Abs(Exponent) <= 2;

    /// <summary>The values at local offsets from the vertex, which are overwritten.</summary>
    public void Evaluate(Span<double> x, Span<double> y, Span<double> values)
    {
        Span<double> angles = stackalloc double[x.Length];
        Polar(x, y, values[..x.Length], angles);
        PolarMath.TimesSine(angles, Exponent, 0, values);
    }

    /// <summary>
    /// Overwrites local offsets with the gradient: (Im F', Re F') for F = ζ^a, and F' = a F / (o (1 − o/E)).
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void Gradient(Span<double> x, Span<double> y)
    {
        int count = x.Length;
        Span<double> real = stackalloc double[count], imaginary = stackalloc double[count];
        Span<double> sizes = stackalloc double[count], angles = stackalloc double[count];
        x.CopyTo(real);
        y.CopyTo(imaginary);
        Polar(real, imaginary, sizes, angles);
        sizes.CopyTo(real);
        sizes.CopyTo(imaginary);
        PolarMath.TimesSine(angles, Exponent, Math.PI / 2, real);
        PolarMath.TimesSine(angles, Exponent, 0, imaginary);
        Complex inverseEnd = InverseEnd;
        for (int k = 0; k < count; k += Vector<double>.Count)
        {
            Vector<double> a = new(x[k..]), b = new(y[k..]), f = new(real[k..]), g = new(imaginary[k..]);
            Vector<double> c = Vector<double>.One - (inverseEnd.Real * a) + (inverseEnd.Imaginary * b);
            Vector<double> d = -(inverseEnd.Real * b) - (inverseEnd.Imaginary * a);
            (a, b) = ((a * c) - (b * d), (a * d) + (b * c));
            Vector<double> factor = new Vector<double>(Exponent) / ((a * a) + (b * b));
            (a, b) = (factor * a, factor * b);
            ((g * a) - (f * b)).CopyTo(x[k..]);
            ((f * a) + (g * b)).CopyTo(y[k..]);
        }
    }

    /// <summary>
    /// A disc's radius over that of convergence about its centre, which is an offset from the vertex. It is 1 if no
    /// series serves, as across the cut.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public double ShareOfConvergence(Point centre, double radius)
    {
        double along = centre.Dot(Cut.Outwards), across = centre.Cross(Cut.Outwards);
        double toEnd = Math.Min(Math.Abs(along), Math.Abs(along - Cut.Length));
        bool meetsCut = along > 0 && along < Cut.Length && Math.Abs(across) <= 1.01 * radius;
        return meetsCut || !HasSeries ? 1 : radius / Math.Sqrt((toEnd * toEnd) + (across * across));
    }

    /// <summary>
    /// The Taylor coefficients of F = ζ^a in t = (o − centre) / radius. With o (1 − o/E) / radius = g₀ + g₁ t + g₂ t²,
    /// the equation for F' gives (n + 1) g₀ fₙ₊₁ = (a − n g₁) fₙ − (n − 1) g₂ fₙ₋₁.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void Expand(Point centre, double radius, Span<Complex> coefficients)
    {
        Complex inverseEnd = InverseEnd, offset = AsComplex(centre);
        Complex rest = 1 - (offset * inverseEnd), zeta = offset / rest * Complex.Conjugate(-AsComplex(Cut.Outwards));
        coefficients[0] = Complex.FromPolarCoordinates(
            Math.Pow(zeta.Magnitude, Exponent), Exponent * (zeta.Phase + (Cut.Vertex.Radians / 2)));
        Complex overG0 = radius / (offset * rest), g1 = ((2 * rest) - 1) * overG0, g2 = -radius * inverseEnd * overG0;
        Complex a = Exponent * overG0, before = 0;
        for (int n = 0; n + 1 < coefficients.Length; before = coefficients[n++])
        {
            double share = 1.0 / (n + 1);
            coefficients[n + 1] =
                (a - g1.Times(n)).Times(share).Times(coefficients[n]) - g2.Times((n - 1) * share).Times(before);
        }
    }

    private Complex InverseEnd => Complex.Conjugate(AsComplex(1 / Cut.Length * Cut.Outwards));

    private static Complex AsComplex(Point point) => new(point.X, point.Y);

    /// <summary>|ζ|^a and arg ζ. As a vector, ζ points along o − |o|² E / |E|².</summary>
    [MethodImpl(Simd.Kernel)]
    private void Polar(Span<double> x, Span<double> y, Span<double> sizes, Span<double> angles)
    {
        (double inverse, Point outwards) = (1 / Cut.Length, Cut.Outwards);
        for (int k = 0; k < x.Length; k += Vector<double>.Count)
        {
            Vector<double> a = new(x[k..]), b = new(y[k..]), square = (a * a) + (b * b);
            Vector<double> c = (inverse * a) - new Vector<double>(outwards.X);
            Vector<double> d = (inverse * b) - new Vector<double>(outwards.Y);
            (square / ((c * c) + (d * d))).CopyTo(sizes[k..]);
            (a - (inverse * outwards.X * square)).CopyTo(x[k..]);
            (b - (inverse * outwards.Y * square)).CopyTo(y[k..]);
        }

        PolarMath.Log(sizes, sizes);
        PolarMath.Exp(sizes, Exponent / 2, sizes);
        PolarMath.AngleAt(Cut.Vertex, x, y, angles);
    }
}

using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Data;

/// <summary>The point z₀ = 1 + i/3, which is on the boundary and a node of no mesh.</summary>
internal static class OffCorner
{
    public static Point Position => new(1, 1.0 / 3);

    /// <summary>
    /// |z₀ − z| and arg(z₀ − z). The real part is never negative in the domain, so no cut is crossed.
    /// </summary>
    public static void Polar(PointBatch points, Span<double> radii, Span<double> angles)
    {
        ReadOnlySpan<double> x = points.X, y = points.Y;
        Span<double> real = stackalloc double[x.Length], imaginary = stackalloc double[x.Length];
        for (int k = 0; k < x.Length; k++)
        {
            (real[k], imaginary[k]) = (Position.X - x[k], Position.Y - y[k]);
        }

        PolarMath.Radius(real, imaginary, radii);
        PolarMath.Angle(real, imaginary, angles);
    }
}

/// <summary>arg(z₀ − z).</summary>
internal sealed class StepField : IField
{
    public void Evaluate(PointBatch points, Span<double> values) =>
        OffCorner.Polar(points, stackalloc double[points.PaddedCount], values);
}

/// <summary>Re (z₀ − z)^a.</summary>
internal sealed class SpikeField(double exponent) : IField
{
    public void Evaluate(PointBatch points, Span<double> values)
    {
        Span<double> radii = stackalloc double[points.PaddedCount], angles = stackalloc double[points.PaddedCount];
        OffCorner.Polar(points, radii, angles);
        PolarMath.Log(radii, radii);
        PolarMath.Exp(radii, exponent, values);
        PolarMath.TimesSine(angles, exponent, Math.PI / 2, values);
    }
}

/// <summary>e^x sin y.</summary>
internal sealed class SmoothField : IField
{
    public void Evaluate(PointBatch points, Span<double> values)
    {
        PolarMath.Exp(points.X, 1, values);
        PolarMath.TimesSine(points.Y, 1, 0, values);
    }
}

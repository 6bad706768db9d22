using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Data;

/// <summary>The point z₀ = 1 + i/3, which is on the boundary and a node of no mesh.</summary>
internal static class OffCorner
{
    public static Point Position => new(1, 1.0 / 3);

    public static string? FaultOn(Domain domain, string datum) =>
        domain.Sector is null ? $"is that of {datum}, which belongs to the sector" : null;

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
    public string? FaultOn(Domain domain, bool isNeededInside) => OffCorner.FaultOn(domain, "step");

    public void Evaluate(PointBatch points, Span<double> values) =>
        OffCorner.Polar(points, stackalloc double[points.PaddedCount], values);
}

/// <summary>Re (z₀ − z)^a.</summary>
internal sealed class SpikeField(double exponent) : IField
{
    public string? FaultOn(Domain domain, bool isNeededInside) => OffCorner.FaultOn(domain, "spike");

    public void Evaluate(PointBatch points, Span<double> values)
    {
        Span<double> radii = stackalloc double[points.PaddedCount], angles = stackalloc double[points.PaddedCount];
        OffCorner.Polar(points, radii, angles);
        PolarMath.Log(radii, radii);
        PolarMath.Exp(radii, exponent, values);
        PolarMath.TimesSine(angles, exponent, Math.PI / 2, values);
    }
}

/// <summary>e^x sin y, in coordinates in which the domain fits the square (−1, 1)², as a sector does.</summary>
internal sealed class SmoothField : IField
{
    public void Evaluate(PointBatch points, Span<double> values)
    {
        Box box = points.Domain.Sector is null ? points.Domain.Bounds : new Box(new(-1, -1), new(1, 1));
        double factor = 2 / Math.Max(box.High.X - box.Low.X, box.High.Y - box.Low.Y);
        Span<double> x = stackalloc double[points.PaddedCount], y = stackalloc double[points.PaddedCount];
        points.OffsetsFrom(box.Centre, x, y);
        PolarMath.Exp(x, factor, values);
        PolarMath.TimesSine(y, factor, 0, values);
    }

    public bool KeepsDigitsAt(Domain domain, Point anchor) => true;
}

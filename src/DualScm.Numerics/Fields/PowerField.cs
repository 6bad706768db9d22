namespace DualScm.Numerics.Fields;

/// <summary>r^a sin bθ, which is harmonic for b = ±a.</summary>
internal sealed class PowerField(double exponent, double frequency) : IField
{
    public void Evaluate(PointBatch points, Span<double> values)
    {
        PolarMath.Exp(points.LogR, exponent, values);
        PolarMath.TimesSine(points.Theta, frequency, 0, values);
    }
}

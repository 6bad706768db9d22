namespace DualScm.Numerics.Fields;

/// <summary>The corner's primal singular function s = r^λ sin λθ and its dual d = r^−λ sin λθ.</summary>
internal sealed class SingularFunctions(Sector sector)
{
    public NamedField Primal { get; } = new("the singular function", new PowerField(sector.Lambda, sector.Lambda));

    public NamedField Dual { get; } = new("the dual singular function", new PowerField(-sector.Lambda, sector.Lambda));

    /// <summary>∇s = λ r^(λ−1) (sin (λ−1)θ, cos (λ−1)θ).</summary>
    public void Gradient(PointBatch points, Span<double> alongX, Span<double> alongY)
    {
        double lambda = sector.Lambda;
        PolarMath.Exp(points.LogR, lambda - 1, alongX);
        for (int k = 0; k < points.PaddedCount; k++)
        {
            alongY[k] = alongX[k] *= lambda;
        }

        PolarMath.TimesSine(points.Theta, lambda - 1, 0, alongX);
        PolarMath.TimesSine(points.Theta, lambda - 1, Math.PI / 2, alongY);
    }
}

namespace DualScm.Numerics;

/// <summary>The domain: the square (−1, 1)² cut to the angles 0 &lt; θ &lt; ω, with its corner at the origin.</summary>
public sealed record Sector
{
    private Sector(double degrees) => Degrees = degrees;

    /// <summary>The angle ω in degrees.</summary>
    public double Degrees { get; }

    /// <summary>The angle ω in radians.</summary>
    public double Radians => Degrees / 180 * Math.PI;

    /// <summary>The singular exponent λ = π/ω.</summary>
    public double Lambda => 180 / Degrees;

    /// <summary>Whether ω exceeds 180°. Only then is there a correction.</summary>
    public bool IsReentrant => Degrees > 180;

    /// <summary>μ_crit = 2π/ω − 1, the weakest grading of the flux rule that keeps order 1/2.</summary>
    public double CriticalGrading => (360 - Degrees) / Degrees;

    /// <summary>The sector whose angle is <paramref name="degrees"/>, strictly between 0 and 360.</summary>
    public static Sector FromDegrees(double degrees) => degrees is > 0 and < 360
        ? new Sector(degrees)
        : throw new ArgumentOutOfRangeException(nameof(degrees), degrees, "The angle must lie between 0° and 360°.");
}

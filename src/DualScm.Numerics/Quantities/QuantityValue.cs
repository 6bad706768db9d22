namespace DualScm.Numerics;

/// <summary>A quantity on one level.</summary>
public sealed record QuantityValue
{
    /// <summary>Its value for the plain solution y_h.</summary>
    public required double Fem { get; init; }

    /// <summary>Its value for the corrected solution z_h, or null on a domain without a corner.</summary>
    public double? Dscm { get; init; }

    /// <summary>The part of <see cref="Dscm"/> that is the error of the flux rule.</summary>
    public double RuleError { get; init; }

    /// <summary>A bound on what the linear solves, the integrals and rounding add to the value.</summary>
    public double Noise { get; init; }

    /// <summary>Whether the mesh is fine enough for the value to enter an <see cref="Estimate"/>.</summary>
    public bool IsResolved { get; init; } = true;

    /// <summary>Its value for the exact solution, where that is known.</summary>
    public double? Exact { get; init; }
}

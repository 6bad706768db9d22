namespace DualScm.Numerics;

/// <summary>What the errors of an <see cref="Outcome"/> are measured against.</summary>
public enum ErrorKind
{
    /// <summary>The exact solution.</summary>
    Exact,

    /// <summary>The same approximation one level coarser, since no solution is known.</summary>
    Difference,
}

/// <summary>
/// The numbers of one configuration. What does not apply is null. Errors are L²(Ω) norms, and one below 1e-12 of the
/// solution is rounding and given as 0. <see cref="Beta"/> to <see cref="FluxError"/> need a domain with just one
/// corner.
/// </summary>
public sealed record Outcome
{
    /// <summary>The number of mesh nodes.</summary>
    public required long Nodes { get; init; }

    /// <summary>What the errors are measured against.</summary>
    public required ErrorKind ErrorKind { get; init; }

    /// <summary>The error of the plain solution y_h. A difference has none at level 0.</summary>
    public double? ErrorFem { get; init; }

    /// <summary>The error of the corrected solution z_h.</summary>
    public double? ErrorDscm { get; init; }

    /// <summary>The least error of y_h + δ p_h over all δ. It needs the exact solution.</summary>
    public double? ErrorBest { get; init; }

    /// <summary>β_h = ‖p_h‖²/π.</summary>
    public double? Beta { get; init; }

    /// <summary>α_h, the coefficient of the dual singular function in the solution.</summary>
    public double? Alpha { get; init; }

    /// <summary>γ_h, the coefficient of the dual singular function in y_h.</summary>
    public double? Gamma { get; init; }

    /// <summary>δ_h = α_h − γ_h, so that z_h = y_h + δ_h p_h.</summary>
    public double? Delta { get; init; }

    /// <summary>The flux integral Q = (u, ∂ₙs) by the chosen rule.</summary>
    public double? Flux { get; init; }

    /// <summary>The rule's Q less the exact Q.</summary>
    public double? FluxError { get; init; }

    /// <summary>The correction at each of <see cref="Domain.Corners"/>.</summary>
    public IReadOnlyList<CornerOutcome> Corners { get; init => field = ValueList.Of(value); } =
        ValueList.Of<CornerOutcome>([]);

    /// <summary>The value of each of <see cref="Problem.Quantities"/>.</summary>
    public IReadOnlyList<QuantityValue> Quantities { get; init => field = ValueList.Of(value); } =
        ValueList.Of<QuantityValue>([]);
}

/// <summary>The correction at one corner.</summary>
/// <param name="Corner">Its place and angle.</param>
/// <param name="Delta">δ_k, so that z_h = y_h + Σ δ_k p_k.</param>
/// <param name="Flux">The flux integral Q_k by the chosen rule.</param>
/// <param name="FluxError">The rule's Q_k less the exact one.</param>
/// <param name="IsResolved">
/// False while the mesh is too coarse for this corner's singular functions. The correction then falls short of the
/// best, and can do harm.
/// </param>
public sealed record CornerOutcome(Corner Corner, double Delta, double Flux, double FluxError, bool IsResolved);

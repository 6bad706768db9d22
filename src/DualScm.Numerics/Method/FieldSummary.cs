using DualScm.Numerics.Flux;

namespace DualScm.Numerics.Method;

/// <summary>
/// The few numbers of a field solve from which every flux rule's outcome follows. Plain data with finite values,
/// which round-trips through JSON.
/// </summary>
internal sealed record FieldSummary
{
    public required long Nodes { get; init; }

    /// <summary>The iterations of the slowest linear solve.</summary>
    public required int Iterations { get; init; }

    public ErrorKind ErrorKind { get; init; }

    public double? ErrorFem { get; init; }

    /// <summary>An error below this is rounding, and is reported as 0.</summary>
    public double Rounding { get; init; }

    /// <summary>Null on a convex domain.</summary>
    public CorrectionSummary? Correction { get; init; }
}

/// <summary>What the correction needs besides the rule.</summary>
/// <param name="DualNormSquared">‖p_h‖².</param>
/// <param name="Gamma">γ_h.</param>
/// <param name="DiscreteFlux">(∇y_h, ∇s_h) + (f, s − s_h), which is π δ_h + Q.</param>
/// <param name="Flux">The exact Q.</param>
/// <param name="Best">With an exact solution, the best correction.</param>
/// <param name="Change">Without one, the change from the level below.</param>
internal sealed record CorrectionSummary(
    double DualNormSquared,
    double Gamma,
    double DiscreteFlux,
    FluxIntegral Flux,
    BestCorrection? Best,
    LevelChange? Change);

/// <summary>The δ that minimizes ‖y − y_h − δ p_h‖, and that minimum.</summary>
internal sealed record BestCorrection(double Delta, double Error);

/// <summary>
/// The inner products of Y = y_h − y_2h, D = p_h − p_2h and P = p_h, and the coarser level's discrete flux.
/// </summary>
internal sealed record LevelChange(double CoarserDiscreteFlux, double YY, double YD, double YP, double DD, double DP);

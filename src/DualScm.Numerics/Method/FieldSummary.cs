using DualScm.Numerics.Flux;

namespace DualScm.Numerics.Method;

/// <summary>
/// The few numbers of a field solve from which a flux rule's outcome follows. Plain data with finite values, which
/// round-trips through JSON. They are in local coordinates and in the datum's <see cref="Unit"/>.
/// </summary>
internal sealed record FieldSummary
{
    public required long Nodes { get; init; }

    /// <summary>The iterations of the slowest linear solve.</summary>
    public required int Iterations { get; init; }

    public double Unit { get; init; } = 1;

    public ErrorKind ErrorKind { get; init; }

    public double? ErrorFem { get; init; }

    /// <summary>An error below this is rounding, and is reported as 0.</summary>
    public double Rounding { get; init; }

    public IReadOnlyList<CornerSummary> Corners { get; init => field = ValueList.Of(value); } =
        ValueList.Of<CornerSummary>([]);

    /// <summary>
    /// Row by row, the products of the functions that the error of z_h is a combination of. With an exact solution they
    /// are y − z_h for the <see cref="Taken"/> weights, and the dual basis P. Without one they are y_h − y_2h, the
    /// changes of P from the level below, and P itself if there are few corners. Empty where there is no error.
    /// </summary>
    public IReadOnlyList<double> Gram { get; init => field = ValueList.Of(value); } = ValueList.Of<double>([]);

    public IReadOnlyList<double> Taken { get; init => field = ValueList.Of(value); } = ValueList.Of<double>([]);

    /// <summary>The least error of any correction, where it is known.</summary>
    public double? ErrorBest { get; init; }

    /// <summary>‖p_h‖², if there is just one corner.</summary>
    public double? DualNormSquared { get; init; }

    /// <summary>γ_h, likewise.</summary>
    public double? Gamma { get; init; }

    public IReadOnlyList<QuantitySummary> Quantities { get; init => field = ValueList.Of(value); } =
        ValueList.Of<QuantitySummary>([]);
}

/// <summary>What a corner's δ needs besides the rule.</summary>
/// <param name="DiscreteFlux">(∇y_h, ∇B_h s) + (f, s − B_h s), which is π δ + Q.</param>
/// <param name="Flux">The exact Q.</param>
/// <param name="CoarserDiscreteFlux">That of the level below, if errors are differences.</param>
internal sealed record CornerSummary(double DiscreteFlux, FluxIntegral Flux, double? CoarserDiscreteFlux);

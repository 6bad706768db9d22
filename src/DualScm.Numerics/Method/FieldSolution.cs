using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Flux;
using DualScm.Numerics.Multigrid;

namespace DualScm.Numerics.Method;

/// <summary>The solves that all flux rules share.</summary>
/// <param name="Trace">The regularized boundary values u^h.</param>
/// <param name="Y">The plain solution y_h.</param>
/// <param name="DiscreteFluxes">(∇y_h, ∇B_h s_k) + (f, s_k − B_h s_k) for each corner.</param>
/// <param name="Fluxes">The exact Q_k for each corner.</param>
/// <param name="Duals">The functions that z_h − y_h is made of: see <see cref="DualBasis"/>.</param>
internal sealed record FieldSolution(
    double[] Trace, PoissonSolution Y, double[] DiscreteFluxes, FluxIntegral[] Fluxes, DualFunction[] Duals)
{
    /// <summary>Those of the level below, if errors are differences.</summary>
    public double[]? DiscreteFluxesBelow { get; init; }

    /// <summary>The δ_k by the exact rule.</summary>
    public double[] ExactDeltas => Correction.Deltas(DiscreteFluxes, Arrays.Of(Fluxes.Length, k => Fluxes[k].Total));
}

/// <summary>Σ c_k p_k.</summary>
/// <param name="Coefficients">The c_k.</param>
/// <param name="Below">Those on the level below, if it was solved too.</param>
/// <param name="Singular">Σ c_k d_k.</param>
/// <param name="Regular">The discrete harmonic rest.</param>
internal sealed record DualFunction(
    double[] Coefficients, double[]? Below, NamedField Singular, PoissonSolution Regular)
{
    public Term Term => new(Singular, Regular.Function);
}

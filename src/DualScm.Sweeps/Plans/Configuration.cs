using DualScm.Numerics;

namespace DualScm.Sweeps.Plans;

/// <summary>
/// All parameters but the level. What does not apply is null: μ and R for `exact`, the rule if ω ≤ 180°.
/// </summary>
internal sealed record SeriesKey(
    double OmegaDegrees,
    string Datum,
    Regularization Regularization,
    Quadrature? Quadrature,
    double? Mu,
    double? Radius)
{
    public FluxRule ToRule() => (Quadrature, Mu, Radius) switch
    {
        (Numerics.Quadrature.Graded, double mu, double radius) => FluxRule.Graded(mu, radius),
        (Numerics.Quadrature.Bisection, double mu, double radius) => FluxRule.Bisection(mu, radius),
        _ => FluxRule.Exact,
    };
}

/// <summary>One row of a sweep, in canonical form: equal configurations are equal values.</summary>
internal sealed record Configuration(SeriesKey Series, int Level)
{
    public Problem ToProblem(Datum datum) =>
        new(Sector.FromDegrees(Series.OmegaDegrees), Level, datum, Series.Regularization);
}

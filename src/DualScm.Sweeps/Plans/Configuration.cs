using DualScm.Numerics;

namespace DualScm.Sweeps.Plans;

/// <summary>
/// All parameters but the level. What does not apply is null: μ and R for `exact`, the rule without a corner.
/// </summary>
internal sealed record SeriesKey(
    double OmegaDegrees,
    string Datum,
    Regularization Regularization,
    Quadrature? Quadrature,
    double? Mu,
    double? Radius)
{
    /// <summary>Null for the sector.</summary>
    public PolygonFacts? Polygon { get; init; }

    internal DomainKey Domain => new(OmegaDegrees, Polygon);

    /// <summary>The key without what the field solve does not depend on.</summary>
    public SeriesKey OfField() =>
        Polygon is { SharesFields: false } ? this : this with { Quadrature = null, Mu = null, Radius = null };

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
    public Problem ToProblem(Domain domain, Datum datum, IReadOnlyList<Quantity> quantities) =>
        new(domain, Level, datum, Series.Regularization) { Quantities = quantities };
}

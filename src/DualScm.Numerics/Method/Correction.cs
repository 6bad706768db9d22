using DualScm.Numerics.Flux;

namespace DualScm.Numerics.Method;

/// <summary>The cheap half of the method: one rule's Q_k, and the numbers of z_h = y_h + Σ δ_k p_k.</summary>
internal sealed class Correction(Problem problem, FluxRule rule, CancellationToken cancellation)
{
    private readonly Domain domain = problem.Domain;

    /// <summary>Each corner's Q by the rule on a level.</summary>
    public double[] Fluxes(IEnumerable<FluxIntegral> exact, int level) =>
    [
        .. exact.Select((flux, k) => rule.Quadrature == Quadrature.Exact
            ? flux.Total
            : flux.By(rule, problem.Datum.On(domain).Boundary, domain.Cuts[k], level, cancellation)),
    ];

    public static double[] Deltas(IEnumerable<double> discreteFluxes, double[] fluxes) =>
        [.. discreteFluxes.Select((discrete, k) => FieldMeasures.RequireFinite((discrete - fluxes[k]) / Math.PI))];

    public Outcome OutcomeOf(FieldSummary fields)
    {
        double scale = domain.Placement.Scale;
        double? Error(double? error) => error < fields.Rounding ? 0 : InUserUnits(error * scale, fields);
        double Coefficient(double value, int corner) =>
            InUserUnits(value * Math.Pow(scale, domain.Cuts[corner].Vertex.Lambda), fields)!.Value;

        double[] fluxes = Fluxes(fields.Corners.Select(corner => corner.Flux), problem.Level);
        double[] deltas = Deltas(fields.Corners.Select(corner => corner.DiscreteFlux), fluxes);
        var outcome = new Outcome
        {
            Nodes = fields.Nodes,
            ErrorKind = fields.ErrorKind,
            ErrorFem = Error(fields.ErrorFem),
            ErrorDscm = deltas.Length > 0 && fields.Gram.Count > 0
                ? Error(FieldMeasures.Norm(fields.Gram, WeightsOfError(fields, deltas)))
                : null,
            ErrorBest = Error(fields.ErrorBest),
            Corners =
            [
                .. domain.Corners.Select((corner, k) => new CornerOutcome(
                    corner,
                    Coefficient(deltas[k], k),
                    Coefficient(fluxes[k], k),
                    Coefficient(fluxes[k] - fields.Corners[k].Flux.Total, k),
                    problem.Level >= Resolution.FirstLevel(domain, domain.Cuts[k]))),
            ],
            Quantities = [.. fields.Quantities.Select(quantity => ValueOf(quantity, deltas, fields))],
        };
        return outcome.Corners is [CornerOutcome only] && fields is { DualNormSquared: double pp, Gamma: double gamma }
            ? outcome with
            {
                Beta = pp / Math.PI * Math.Pow(scale, 2 - (2 * domain.Cuts[0].Vertex.Lambda)),
                Alpha = Coefficient(deltas[0] + gamma, 0),
                Gamma = Coefficient(gamma, 0),
                Delta = only.Delta,
                Flux = only.Flux,
                FluxError = only.FluxError,
            }
            : outcome;
    }

    private static double? InUserUnits(double? value, FieldSummary fields) =>
        value is double number ? FieldMeasures.RequireFinite(number * fields.Unit) : null;

    private QuantityValue ValueOf(QuantitySummary quantity, double[] deltas, FieldSummary fields)
    {
        double[] weights = DualBasis.Weights(domain, deltas);
        double corrected = quantity.Fem;
        for (int k = 0; k < weights.Length; k++)
        {
            corrected += weights[k] * quantity.Duals[k];
        }

        return new QuantityValue
        {
            Fem = InUserUnits(quantity.Fem, fields)!.Value,
            Dscm = deltas.Length == 0 ? null : InUserUnits(corrected, fields),
            RuleError = (corrected - quantity.Accurate) * fields.Unit,
            Noise = quantity.Noise * fields.Unit,
            IsResolved = quantity.IsResolved,
            Exact = InUserUnits(quantity.Exact, fields),
        };
    }

    /// <summary>The error of z_h as a combination of the functions of <see cref="FieldSummary.Gram"/>.</summary>
    private double[] WeightsOfError(FieldSummary fields, double[] deltas)
    {
        double[] weights = DualBasis.Weights(domain, deltas);
        if (fields.ErrorKind == ErrorKind.Exact)
        {
            return [1, .. fields.Taken.Zip(weights, (taken, weight) => taken - weight)];
        }

        if (!DualBasis.IsOneByOne(domain))
        {
            return [1, 1];
        }

        // z_h − z_2h = (y_h − y_2h) + Σ δ_2h (p_h − p_2h) + Σ (δ_h − δ_2h) p_h.
        double[] before = Deltas(
            fields.Corners.Select(corner => corner.CoarserDiscreteFlux!.Value),
            Fluxes(fields.Corners.Select(corner => corner.Flux), problem.Level - 1));
        return [1, .. before, .. deltas.Zip(before, (now, then) => now - then)];
    }
}

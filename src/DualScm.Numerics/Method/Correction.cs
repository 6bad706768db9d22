using DualScm.Numerics.Execution;
using DualScm.Numerics.Flux;

namespace DualScm.Numerics.Method;

/// <summary>The cheap half of the method: one rule's Q_k, and the numbers of z_h = y_h + Σ δ_k p_k.</summary>
internal sealed class Correction(Problem problem, FluxRule rule, CancellationToken cancellation)
{
    private readonly Domain domain = problem.Domain;

    /// <summary>Each corner's Q by the rule on a level.</summary>
    public double[] Fluxes(FluxIntegral[] exact, int level) => Arrays.Of(
        exact.Length,
        k => rule.Quadrature == Quadrature.Exact
            ? exact[k].Total
            : exact[k].By(rule, problem.Datum.On(domain).Boundary, domain.Cuts[k], level, cancellation));

    public static double[] Deltas(double[] discreteFluxes, double[] fluxes) =>
        Arrays.Of(fluxes.Length, k => FieldMeasures.RequireFinite((discreteFluxes[k] - fluxes[k]) / Math.PI));

    public Outcome OutcomeOf(FieldSummary fields)
    {
        double scale = domain.Placement.Scale;
        double? Error(double? error) => error < fields.Rounding ? 0 : InUserUnits(error * scale, fields);
        double Coefficient(double value, int corner) =>
            InUserUnits(value * Math.Pow(scale, domain.Cuts[corner].Vertex.Lambda), fields)!.Value;

        double[] fluxes = Fluxes(ExactFluxes(fields), problem.Level);
        double[] deltas = Deltas(Arrays.Of(fluxes.Length, k => fields.Corners[k].DiscreteFlux), fluxes);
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

    private static FluxIntegral[] ExactFluxes(FieldSummary fields) => [.. fields.Corners.Select(corner => corner.Flux)];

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
            return [1, .. Arrays.Of(weights.Length, k => fields.Taken[k] - weights[k])];
        }

        if (!DualBasis.IsOneByOne(domain))
        {
            return [1, 1];
        }

        // z_h − z_2h = (y_h − y_2h) + Σ δ_2h (p_h − p_2h) + Σ (δ_h − δ_2h) p_h.
        double[] before = Deltas(
            Arrays.Of(deltas.Length, k => fields.Corners[k].CoarserDiscreteFlux!.Value),
            Fluxes(ExactFluxes(fields), problem.Level - 1));
        return [1, .. before, .. Arrays.Of(deltas.Length, k => deltas[k] - before[k])];
    }
}

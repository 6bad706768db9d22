using DualScm.Numerics.Boundary;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Flux;

/// <summary>The flux integral Q = (u, ∂ₙs) over the boundary, without quadrature error.</summary>
/// <param name="Total">Q.</param>
/// <param name="Outer">Its part away from the two sides at the corner, which no rule changes.</param>
internal sealed record FluxIntegral(double Total, double Outer)
{
    public static FluxIntegral Of(BoundaryValues u, CancellationToken cancellation)
    {
        double sides = 0, outer = 0;
        foreach (BoundarySide side in u.Sides)
        {
            double part =
                u.IntegratorOn(side, cancellation).Integrate(0, side.Length, new NormalDerivative(side)).Integral;
            (sides, outer) = side.TouchesCorner ? (sides + part, outer) : (sides, outer + part);
        }

        return new FluxIntegral(sides + outer, outer);
    }

    /// <summary>Q with the two sides at the corner integrated by a rule.</summary>
    public double By(FluxRule rule, BoundaryValues u, int level, CancellationToken cancellation)
    {
        if (rule is not { Mu: double mu, Radius: double radius })
        {
            return Total;
        }

        if (rule.EstimateElements(level) > FluxRule.MaxElements)
        {
            throw new NumericsException(FormattableString.Invariant(
                $"μ = {mu} needs more than the limit of {FluxRule.MaxElements:N0} elements at level {level}"));
        }

        BoundarySide[] sides = Array.FindAll(u.Sides, side => side.TouchesCorner);
        return Outer + (rule.Quadrature == Quadrature.Graded
            ? GradedRule.Sum(sides, level, mu, radius, cancellation)
            : sides.Sum(side => BisectionRule.Sum(side, level, mu, radius, cancellation)));
    }

    private sealed class NormalDerivative(BoundarySide side) : ISideWeight
    {
        private readonly SingularFunctions singular = new(side.Sector);

        public double PowerAtCorner => side.Sector.Lambda - 1;

        public void Evaluate(PointBatch points, Span<double> values)
        {
            Span<double> alongY = stackalloc double[points.PaddedCount];
            singular.Gradient(points, values, alongY);
            for (int k = 0; k < alongY.Length; k++)
            {
                values[k] = side.Normal.Dot(new Point(values[k], alongY[k]));
            }
        }
    }
}

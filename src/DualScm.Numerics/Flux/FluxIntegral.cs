using DualScm.Numerics.Boundary;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Flux;

/// <summary>A corner's flux integral Q = (u, ∂ₙs) over the boundary, without quadrature error.</summary>
/// <param name="Total">Q.</param>
/// <param name="Outer">Its part away from the two sides at the corner, which no rule changes.</param>
internal sealed record FluxIntegral(double Total, double Outer)
{
    /// <summary>
    /// One for each corner. A function that can only be sampled is integrated element by element of the mesh, so that
    /// it shows the flux all that it shows the projection.
    /// </summary>
    public static FluxIntegral[] Of(BoundaryValues u, CancellationToken cancellation, Mesh? mesh = null)
    {
        var weight = new NormalDerivatives(u.Domain);
        foreach (BoundarySide side in u.Sides)
        {
            SideIntegrator integrator = u.IntegratorOn(side, cancellation);
            int elements = side.U.Field.IsSampled ? mesh?.Boundary.ElementsOn(mesh.Coarse.Boundary[side.Edge]) ?? 1 : 1;
            for (int step = 0; step < elements; step++)
            {
                integrator.Integrate(side.Length * step / elements, side.Length * (step + 1) / elements, weight);
            }
        }

        return weight.Fluxes();
    }

    /// <summary>Q with the two sides at the corner integrated by a rule.</summary>
    public double By(FluxRule rule, BoundaryValues u, Cut corner, int level, CancellationToken cancellation)
    {
        if (rule is not { Mu: double mu, Radius: double radius })
        {
            return Total;
        }

        CornerSide[] sides = [new(u, corner, isLeaving: true), new(u, corner, isLeaving: false)];
        double evenElements = rule.Quadrature == Quadrature.Graded
            ? Math.ScaleB(Math.Max(sides[0].Length, sides[1].Length), level)
            : 0;
        if (Math.Max(rule.EstimateElements(level), evenElements) > FluxRule.MaxElements)
        {
            throw new NumericsException(FormattableString.Invariant(
                $"μ = {mu} needs more than the limit of {FluxRule.MaxElements:N0} elements at level {level}"));
        }

        return Outer + (rule.Quadrature == Quadrature.Graded
            ? GradedRule.Sum(sides, level, mu, radius, cancellation)
            : sides.Sum(side => BisectionRule.Sum(side, level, mu, radius, cancellation)));
    }
}

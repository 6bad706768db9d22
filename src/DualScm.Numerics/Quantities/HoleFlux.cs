using DualScm.Numerics.Boundary;
using DualScm.Numerics.Data;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Multigrid;

namespace DualScm.Numerics.Quantities;

/// <summary>
/// ∮ ∂ₙy round a hole. Testing the equation with a function that is 1 on the hole and 0 on the other loops shows that
/// the nodal reactions there add up to ∮ (∂ₙy + F·n). The d_k are single-valued real parts, and add nothing.
/// </summary>
internal static class HoleFlux
{
    public static double Reactions(PoissonSolution solution, int hole) =>
        solution.Reactions[NodesOf(solution, hole)].Sum();

    /// <summary>
    /// What the solve's error adds. An error e at distance h from Γ changes a reaction by about e, so the sum over n
    /// nodes changes by at most √n ‖e‖ / h.
    /// </summary>
    public static double Noise(PoissonSolution solution, Domain domain, int hole, double error)
    {
        BoundaryLoop loop = domain.Coarse.Loops[hole];
        double perimeter = Enumerable.Range(loop.FirstEdge, loop.EndEdge - loop.FirstEdge)
            .Sum(edge => domain.SegmentOf(edge).Length);
        int nodes = NodesOf(solution, hole).GetOffsetAndLength(solution.Reactions.Length).Length;
        return Math.Sqrt(nodes) * error / (perimeter / nodes);
    }

    /// <summary>∮ F·n round the hole.</summary>
    /// <exception cref="NumericsException">It is infinite, and the flux with it.</exception>
    public static double OfDivergence(DomainData data, int hole, CancellationToken cancellation)
    {
        double sum = 0;
        BoundaryLoop loop = data.Domain.Coarse.Loops[hole];
        try
        {
            for (int axis = 0; axis < data.Divergence.Length; axis++)
            {
                var component = new BoundaryValues(data.Domain, data.Divergence[axis], data.FoundPoints, []);
                foreach (BoundarySide side in component.Sides[loop.FirstEdge..loop.EndEdge])
                {
                    sum += (axis == 0 ? side.Direction.Y : -side.Direction.X)
                        * component.IntegratorOn(side, cancellation).Integrate(0, side.Length).Integral;
                }
            }
        }
        catch (NumericsException cause)
        {
            throw new NumericsException(
                $"the flux through hole {hole} is infinite, since ∂ₙy follows f_div on the boundary: {cause.Message}");
        }

        return sum;
    }

    private static Range NodesOf(PoissonSolution solution, int hole)
    {
        Mesh mesh = solution.Function.Mesh;
        BoundaryLoop loop = mesh.Coarse.Loops[hole];
        return mesh.Boundary.FirstNodeOf(loop.FirstEdge)..mesh.Boundary.FirstNodeOf(loop.EndEdge);
    }
}

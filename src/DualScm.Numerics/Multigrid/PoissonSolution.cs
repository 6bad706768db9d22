using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>A finite element solution.</summary>
/// <param name="Function">The P1 function v_h.</param>
/// <param name="Reactions">
/// (∇v_h, ∇φᵢ) − (g, φᵢ) at each boundary node, for the source g: the discrete normal flux.
/// </param>
/// <param name="Iterations">The iterations on the finest level.</param>
/// <param name="MeshError">The discretization error that the solve was measured against.</param>
/// <param name="Norm">Roughly ‖v_h‖.</param>
internal sealed record PoissonSolution(
    MeshFunction Function, double[] Reactions, int Iterations, double MeshError, double Norm)
{
    /// <summary>The estimated L² distance to the exact solution of the linear system.</summary>
    public double AlgebraicError { get; init; }

    /// <summary>The solution on the level below, if that was asked for.</summary>
    public PoissonSolution? Coarser { get; init; }

    /// <summary>(∇v_h, ∇w_h) − (g, w_h), which is the same for every P1 function w_h with this trace.</summary>
    public double ReactionOn(double[] trace)
    {
        double sum = 0;
        for (int node = 0; node < trace.Length; node++)
        {
            sum += Reactions[node] * trace[node];
        }

        return sum;
    }
}

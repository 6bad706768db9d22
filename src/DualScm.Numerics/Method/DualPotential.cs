using DualScm.Numerics.Meshes;
using DualScm.Numerics.Multigrid;

namespace DualScm.Numerics.Method;

/// <summary>
/// φ_h = φ̃_h + β_h s, which solves −Δφ = p_h with zero boundary values. The paper reaches α_h through it.
/// </summary>
internal sealed class DualPotential(Discretization space, MeshFunction dualPart, double beta)
{
    /// <summary>φ̃_h.</summary>
    public PoissonSolution RegularPart { get; } = space.Solve(space.TraceOfPrimal(-beta), space.AssembleDual(dualPart));

    /// <summary>α_h = [(B_h u^h, p_h) − (∇B_h u^h, ∇φ̃_h) − β_h Q + (f, φ_h)] / ‖p_h‖².</summary>
    public double Alpha(FieldSolution fields, double flux)
    {
        double onBoundary = -RegularPart.ReactionOn(fields.Trace);
        double ofSource = (fields.Source.Vector?.ApplyTo(RegularPart.Function) ?? 0) + (beta * fields.Source.OnPrimal);
        return (onBoundary - (beta * flux) + ofSource) / (Math.PI * beta);
    }
}

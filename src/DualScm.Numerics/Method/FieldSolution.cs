using DualScm.Numerics.Flux;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Method;

/// <summary>The solves that all flux rules share.</summary>
/// <param name="Trace">The regularized boundary values u^h.</param>
/// <param name="Source">The source f.</param>
/// <param name="Y">The plain solution y_h.</param>
/// <param name="Norm">Roughly ‖y_h‖.</param>
/// <param name="Complement">What the correction needs, or null on a convex domain.</param>
internal sealed record FieldSolution(double[] Trace, Load Source, MeshFunction Y, double Norm, Complement? Complement);

/// <summary>The parts of δ_h p_h.</summary>
/// <param name="DualPart">p̃_h = p_h − d.</param>
/// <param name="DiscreteFlux">(∇y_h, ∇s_h) + (f, s − s_h).</param>
/// <param name="Flux">The exact Q.</param>
internal sealed record Complement(MeshFunction DualPart, double DiscreteFlux, FluxIntegral Flux);

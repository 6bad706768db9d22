namespace DualScm.Numerics;

/// <summary>The solves that all flux rules share.</summary>
/// <param name="Trace">The regularized boundary values u^h.</param>
/// <param name="Source">The source f.</param>
/// <param name="Y">The plain solution y_h.</param>
/// <param name="DualPart">p̃_h = p_h − d, or null on a convex domain.</param>
/// <param name="DiscreteFlux">(∇y_h, ∇s_h) + (f, s − s_h).</param>
internal sealed record FieldSolution(double[] Trace, Load Source, MeshFunction Y, MeshFunction? DualPart, double DiscreteFlux);

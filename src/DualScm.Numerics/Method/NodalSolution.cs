using DualScm.Numerics.Fields;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Method;

namespace DualScm.Numerics;

/// <summary>
/// The mesh and the functions of the method at its nodes. The dual singular function counts as 0 at the corner, so
/// there <see cref="P"/> and <see cref="Z"/> hold their finite element parts alone.
/// </summary>
public sealed class NodalSolution
{
    /// <summary>Beyond it the triangles outgrow an array.</summary>
    internal const int MaxLevel = 12;

    internal NodalSolution(Discretization space, FieldSolution fields, Outcome outcome)
    {
        Sector sector = space.Problem.Sector;
        var mesh = new ExplicitMesh(space.Mesh);
        double[] y = mesh.ValuesOf(fields.Y);
        (Outcome, Nodes, Triangles, Y) = (outcome, mesh.Nodes, mesh.Triangles, y);
        if (space.Data.Exact is NamedField exact)
        {
            Exact = Array.ConvertAll(
                exact.ValuesAt(sector, mesh.Nodes), value => double.IsFinite(value) ? value : double.NaN);
        }

        if (fields.Complement?.DualPart is not MeshFunction dualPart
            || outcome is not { Beta: double beta, Delta: double delta })
        {
            return;
        }

        // The singular functions' arrays are overwritten with the functions that they are part of.
        var singular = new SingularFunctions(sector);
        double[] p = singular.Dual.ValuesAt(sector, mesh.Nodes);
        double[] phi = singular.Primal.ValuesAt(sector, mesh.Nodes);
        double[] z = mesh.ValuesOf(dualPart);
        double[] regularPhi = mesh.ValuesOf(new DualPotential(space, dualPart, beta).RegularPart.Function);
        p[0] = phi[0] = 0;
        for (int node = 0; node < y.Length; node++)
        {
            p[node] += z[node];
            z[node] = y[node] + (delta * p[node]);
            phi[node] = regularPhi[node] + (beta * phi[node]);
        }

        (Z, P, Phi) = (z, p, phi);
    }

    /// <summary>The numbers of the configuration.</summary>
    public Outcome Outcome { get; }

    /// <summary>The mesh nodes. The corner is the first.</summary>
    public IReadOnlyList<Point> Nodes { get; }

    /// <summary>Three node indices for each triangle, anticlockwise.</summary>
    public IReadOnlyList<int> Triangles { get; }

    /// <summary>The plain finite element solution y_h.</summary>
    public IReadOnlyList<double> Y { get; }

    /// <summary>The corrected solution z_h, or null on a convex domain.</summary>
    public IReadOnlyList<double>? Z { get; }

    /// <summary>The dual singular function p_h, or null on a convex domain.</summary>
    public IReadOnlyList<double>? P { get; }

    /// <summary>φ_h, which solves −Δφ = p_h with zero boundary values, or null on a convex domain.</summary>
    public IReadOnlyList<double>? Phi { get; }

    /// <summary>The exact solution where one is known, and NaN at a node where it has no finite value.</summary>
    public IReadOnlyList<double>? Exact { get; }
}

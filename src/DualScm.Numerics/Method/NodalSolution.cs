using DualScm.Numerics.Fields;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Method;

namespace DualScm.Numerics;

/// <summary>
/// The mesh and the functions of the method at its nodes. Each dual singular function counts as 0 at its own corner,
/// where it is infinite.
/// </summary>
public sealed class NodalSolution
{
    internal NodalSolution(
        Discretization space, FieldSolution fields, double[] deltas, FieldSummary summary, Outcome outcome)
    {
        (Domain domain, double unit) = (space.Domain, space.Data.Unit);
        var mesh = new ExplicitMesh(space.Mesh);
        double[] Values(NamedField? field, MeshFunction? nodal, double factor, double[]? sums = null)
        {
            sums ??= new double[mesh.Nodes.Length];
            double[]?[] parts = [field?.ValuesAt(domain, mesh.Nodes), nodal is null ? null : mesh.ValuesOf(nodal)];
            foreach (double[]? part in parts)
            {
                for (int node = 0; node < part?.Length; node++)
                {
                    sums[node] += double.IsFinite(part[node]) ? factor * part[node] : double.NaN;
                }
            }

            return sums;
        }

        double[] y = Values(null, fields.Y.Function, unit);
        (Outcome, Triangles, Y) = (outcome, mesh.Triangles, y);
        Exact = space.Data.Exact is NamedField exact ? Values(exact, null, unit) : null;
        if (fields.Duals.Length > 0)
        {
            double[] z = [.. y];
            foreach ((DualFunction dual, double weight) in fields.Duals.Zip(DualBasis.Weights(domain, deltas)))
            {
                Values(dual.Singular, dual.Regular.Function, unit * weight, z);
            }

            Z = z;
        }

        if (summary.DualNormSquared is double pp)
        {
            (DualFunction p, double scale) = (fields.Duals[0], domain.Placement.Scale);
            double factor = Math.Pow(scale, -domain.Cuts[0].Vertex.Lambda);
            var potential = new DualPotential(space, p, pp / Math.PI);
            P = Values(p.Singular, p.Regular.Function, factor);
            Phi = Values(potential.Singular, potential.Regular.Function, factor * scale * scale);
        }

        for (int node = 0; node < mesh.Nodes.Length; node++)
        {
            mesh.Nodes[node] = domain.Placement.ToUser(mesh.Nodes[node]);
        }

        Nodes = mesh.Nodes;
    }

    /// <summary>The numbers of the configuration.</summary>
    public Outcome Outcome { get; }

    /// <summary>The mesh nodes. Those on the boundary come first, from a sector's apex on.</summary>
    public IReadOnlyList<Point> Nodes { get; }

    /// <summary>Three node indices for each triangle, anticlockwise.</summary>
    public IReadOnlyList<int> Triangles { get; }

    /// <summary>The plain finite element solution y_h.</summary>
    public IReadOnlyList<double> Y { get; }

    /// <summary>The corrected solution z_h, or null on a convex domain.</summary>
    public IReadOnlyList<double>? Z { get; }

    /// <summary>The dual singular function p_h, or null unless there is just one corner.</summary>
    public IReadOnlyList<double>? P { get; }

    /// <summary>φ_h, which solves −Δφ = p_h with zero boundary values, or null where <see cref="P"/> is.</summary>
    public IReadOnlyList<double>? Phi { get; }

    /// <summary>The exact solution where one is known, and NaN at a node where it has no finite value.</summary>
    public IReadOnlyList<double>? Exact { get; }

    /// <summary>Beyond it the triangles outgrow an array. It is 12 for a sector.</summary>
    internal static int HighestLevel(Domain domain) =>
        Math.Min(12, Math.ILogB(Array.MaxLength / (6.0 * domain.Triangles)) / 2);
}

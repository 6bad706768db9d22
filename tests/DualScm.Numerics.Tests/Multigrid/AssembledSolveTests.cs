using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Multigrid;
using DualScm.Numerics.Tests.Support;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Multigrid;

public sealed class AssembledSolveTests
{
    [Theory]
    [InlineData(3, 4)]
    [InlineData(100, 3)]
    [InlineData(225.1, 3)]
    [InlineData(240, 3)]
    [InlineData(270, 3)]
    [InlineData(270.5, 3)]
    [InlineData(355, 3)]
    [InlineData(355, 0)]
    public void Multigrid_agrees_with_a_plain_assembled_solve(double degrees, int level)
    {
        NodalSolution solution =
            SolveAtNodes(At(degrees, level, Datum.FromFunctions(u: p => Power(p, -0.4), f: _ => 7)));
        var plain = PlainMesh.OfSector(degrees, level);
        int[] plainIndex = [.. solution.Nodes.Select(plain.IndexOf)];

        double[] expected = plain.Solve(node => solution.Y[Array.IndexOf(plainIndex, node)], source: 7);

        Assert.All(solution.Y, (value, node) => Assert.Equal(expected[plainIndex[node]], value, 1e-8));
    }

    [Fact]
    public void Any_conforming_coarse_mesh_is_solved()
    {
        // A skewed pentagon round an inner vertex, with stretched patches that meet each other.
        Point[] vertices = [new(0, 0), new(0.9, -0.1), new(1, 0.15), new(0.3, 0.9), new(-0.2, 0.3), new(0.25, 0.1)];
        (int Apex, int A, int B)[] triangles = [(0, 1, 5), (2, 1, 5), (5, 2, 3), (3, 4, 5), (0, 4, 5)];
        var mesh =
            new Mesh(new CoarseMesh(vertices, [.. triangles.Select(t => new CoarseTriangle(t.Apex, t.A, t.B))]), 3);
        var plain = new PlainMesh(vertices, triangles, 3);
        static double Boundary(Point p) => Math.Sin(9 * p.X) + p.Y;

        using var team = new Team(1, Token);
        using var arena = new Arena();
        using var solver = new PoissonSolver(mesh, team);
        PoissonSolution solution =
            solver.Solve([.. mesh.Boundary.Positions().Select(Boundary)], null, new(1e-12, 1, 1, 40), arena);

        var nodes = new ExplicitMesh(mesh);
        double[] expected = plain.Solve(node => Boundary(plain.Nodes[node]), source: 0);
        Assert.All(
            nodes.ValuesOf(solution.Function),
            (value, node) => Assert.Equal(expected[plain.IndexOf(nodes.Nodes[node])], value, 1e-10));
    }
}

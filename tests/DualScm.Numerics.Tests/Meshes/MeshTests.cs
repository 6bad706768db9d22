using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Method;
using DualScm.Numerics.Tests.Support;

namespace DualScm.Numerics.Tests.Meshes;

public sealed class MeshTests
{
    [Theory]
    [InlineData(10, 3)]
    [InlineData(90, 0)]
    [InlineData(180, 2)]
    [InlineData(225.1, 2)]
    [InlineData(270, 2)]
    [InlineData(290, 3)]
    [InlineData(355, 1)]
    public void The_lattice_is_the_mesh_that_bisection_makes(double degrees, int level)
    {
        var plain = PlainMesh.OfSector(degrees, level);
        var mesh = new ExplicitMesh(new Mesh(Fan.Of(Sector.FromDegrees(degrees)), level));
        static string Name(IEnumerable<int> corners) => string.Join(' ', corners.Order());

        Assert.Equal(plain.Nodes.Count, mesh.Nodes.Length);
        Assert.Equal(
            plain.Triangles.Select(triangle => Name([triangle.Newest, triangle.A, triangle.B])).Order(),
            mesh.Triangles.Select(node => plain.IndexOf(mesh.Nodes[node])).Chunk(3).Select(Name).Order());
        Assert.All(
            mesh.Triangles.Select(node => mesh.Nodes[node]).Chunk(3),
            corners => Assert.True((corners[1] - corners[0]).Cross(corners[2] - corners[0]) > 0));
    }

    [Theory]
    [InlineData(2, 113)]
    [InlineData(8, 394_241)]
    [InlineData(12, (6L * 4096 * 4096) + (4 * 4096) + 1)]
    public void The_L_shape_has_its_known_number_of_nodes(int level, long nodes) =>
        Assert.Equal(nodes, Cost.Nodes(Domain.FromSector(Sector.FromDegrees(270)), level));

    [Fact]
    public void Offsets_on_the_finest_level_pass_2_to_the_32_bytes()
    {
        var mesh = new Mesh(Fan.Of(Sector.FromDegrees(355)), Problem.MaxLevel);
        long last = mesh.Offset(3, mesh.Cells, mesh.Cells);
        Assert.InRange(last * sizeof(double), 1L << 33, (mesh.GridLength - Simd.MaxDoubles) * sizeof(double));
        Assert.Equal(mesh.Stride + 1, last - mesh.Offset(3, mesh.Cells - 1, mesh.Cells - 1));
    }

    [Fact]
    public void Refinement_edges_that_do_not_match_are_refused() => Assert.Throws<ArgumentException>(
        () => new CoarseMesh([new(0, 0), new(1, 0), new(1, 1), new(0, 1)], [new(1, 0, 2), new(0, 2, 3)]));
}

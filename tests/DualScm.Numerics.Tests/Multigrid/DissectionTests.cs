using DualScm.Numerics.Geometry;
using DualScm.Numerics.Multigrid;
using DualScm.Numerics.Tests.Meshing;

namespace DualScm.Numerics.Tests.Multigrid;

public sealed class DissectionTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Separators_stay_near_the_root_of_the_nodes(bool isGraded)
    {
        CoarseMesh mesh = isGraded
            ? Domain.FromPolygon(Outlines.Round(5000, _ => 1)).Coarse
            : CoarseMeshes.Grid(60, 60, (x, y) => new(x, y), jitter: 0.2);
        var network = new Network(mesh.Vertices.Length);
        foreach ((int apex, int a, int b) in mesh.Triangles)
        {
            network.Connect(apex, a, 1);
            network.Connect(a, b, 1);
            network.Connect(b, apex, 1);
        }

        var dissection = new Dissection(network.ByNode(), mesh.Vertices);

        Assert.Equal(Enumerable.Range(0, network.Count), dissection.Order.Order());
        Assert.InRange(dissection.Separators.Max(separator => separator.Count), 1, 2 * Math.Sqrt(network.Count));
    }
}

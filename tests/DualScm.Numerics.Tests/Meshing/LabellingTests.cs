using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Tests.Meshing;

public sealed class LabellingTests
{
    [Theory]
    [InlineData(200)]
    [InlineData(225)]
    [InlineData(240)]
    [InlineData(270)]
    [InlineData(300)]
    [InlineData(315)]
    [InlineData(355)]
    public void A_sectors_fan_gets_the_sectors_labelling(double degrees)
    {
        CoarseMesh fan = Domain.FromSector(Sector.FromDegrees(degrees)).Coarse;
        var given = Domain.FromTriangulation(fan.Vertices, fan.Triangles.SelectMany(t => new[] { t.B, t.Apex, t.A }));
        Assert.Equal(fan.Triangles.Select(t => t.Apex), given.Coarse.Triangles.Select(t => t.Apex));
    }

    [Fact]
    public void A_grid_of_squares_is_paired_into_its_squares()
    {
        (Point[] nodes, int[][] triangles) = Grid(new Random(1), 20, shake: 0);
        Patch[] patches = Domain.FromTriangulation(nodes, triangles.SelectMany(corners => corners)).Coarse.Patches;
        Assert.Equal(400, patches.Length);
        Assert.All(patches, patch => Assert.Equal(0, patch.Lower.AlongS.Dot(patch.Lower.AlongT)));
    }

    /// <summary>Points put into random triangles make needles and odd cycles, where greedy choices fail.</summary>
    [Fact]
    public void Any_triangulation_keeps_its_triangles_and_neighbours_agree_on_their_refinement_edge()
    {
        for (int seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            (Point[] grid, int[][] cells) = Grid(random, random.Next(1, 12), shake: 0.4);
            (List<Point> nodes, List<int[]> triangles) = ([.. grid], [.. cells]);
            for (int added = random.Next(3 * cells.Length); added > 0; added--)
            {
                int index = random.Next(triangles.Count), centre = nodes.Count;
                int[] t = triangles[index];
                nodes.Add(1 / 3.0 * (nodes[t[0]] + nodes[t[1]] + nodes[t[2]]));
                triangles[index] = [t[0], t[1], centre];
                triangles.AddRange([t[1], t[2], centre], [t[0], t[2], centre]);
            }

            CoarseTriangle[] labelled = Domain.FromTriangulation(nodes, triangles.SelectMany(t => t)).Coarse.Triangles;
            Assert.Equal(triangles.Select(t => t.Order()), labelled.Select(t => new[] { t.Apex, t.A, t.B }.Order()));
            HashSet<(int, int)> legs = [.. labelled.SelectMany(t => new[] { (t.Apex, t.A), (t.B, t.Apex) })];
            Assert.DoesNotContain(labelled, t => legs.Contains((t.B, t.A)));
        }
    }

    /// <summary>Squares cut by random diagonals, in random order and orientation.</summary>
    private static (Point[] Nodes, int[][] Triangles) Grid(Random random, int cells, double shake)
    {
        int row = cells + 1;
        Point[] nodes = [.. Enumerable.Range(0, row * row).Select(
            k => new Point(k % row, k / row) + (shake * new Point(random.NextDouble(), random.NextDouble())))];
        int[][] Halves(int k) => random.Next(2) == 0
            ? [[k, k + 1, k + row], [k + 1, k + row, k + row + 1]]
            : [[k, k + 1, k + row + 1], [k, k + row, k + row + 1]];
        int[][] triangles = [.. Enumerable.Range(0, cells * cells).SelectMany(k => Halves(k + (k / cells)))];
        random.Shuffle(triangles);
        return (nodes, triangles);
    }
}

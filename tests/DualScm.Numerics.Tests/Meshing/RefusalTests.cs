using System.Globalization;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Meshing;
using static DualScm.Numerics.Tests.Meshing.Outlines;

namespace DualScm.Numerics.Tests.Meshing;

public sealed class RefusalTests
{
    private const string Square = "0 0 4 0 4 4 0 4";

    [Theory]
    [InlineData("0 0 2 2 2 0 0 2", "from vertex 1 to vertex 2 crosses the edge from vertex 3 to vertex 4 at (1, 1)")]
    [InlineData("0 0 4 0 4 4 2 0 0 4", "vertex 4 at (2, 0) lies on the edge from vertex 1 to vertex 2")]
    [InlineData("0 0 4 0 4 4 2 1e-13 0 4", "touches itself: vertex 4")]
    [InlineData("0 0 4 0 2 2 4 4 0 4 2 2", "touches itself: vertex 3 at (2, 2) lies on vertex 6")]
    [InlineData("0 0 1 0 1 1 -1 1 -1 -1 1 -1 1 0", "turns back on itself at vertex 1 at (0, 0), in a slit")]
    [InlineData("0 0 1 0 1 1 -1 1 -1 -1 1 -1 1 -2.4e-16", "vertex 1 at (0, 0), in a slit")]
    [InlineData("0 0 1 1 3 3", "has no area")]
    [InlineData("1 1 1 1 1 1", "has no area")]
    [InlineData("0 0 1 1", "the outer boundary needs three vertices, but has 2")]
    [InlineData("0 0 1 1 0 0", "needs three different vertices, but has 2")]
    [InlineData("0 0 1 NaN 0 1", "vertex 2 has a coordinate that is not a finite number")]
    [InlineData("0 0 1e308 0 -1e308 1", "Use other units")]
    [InlineData("0 0 1 0 1 1e-7 0 1e-7", "too thin")]
    [InlineData(Square + "; 5 5 6 5 6 6", "hole 1, which starts with vertex 5 at (5, 5), lies outside")]
    [InlineData(Square + "; -1 -1 20 -1 -1 20", "hole 1, which starts with vertex 5 at (-1, -1), lies outside")]
    [InlineData(Square + "; 1 1 3 1 3 3 1 3; 2 2 2.5 2 2 2.5", "hole 2, which starts with vertex 9 at (2, 2), lies in")]
    [InlineData(Square + "; 1 1 5 1 1 2", "from vertex 2 to vertex 3 crosses the edge from vertex")]
    [InlineData(Square + "; 2 0 3 1 1 1", "vertex 5 at (2, 0) lies on the edge from vertex 1 to vertex 2")]
    [InlineData(Square + "; 1 1 2 2 3 3", "Give this slit a width")]
    [InlineData("512000 4649000 512002 4649002 512002 4649000 512000 4649002", "at (512001, 4649001)")]
    public void A_bad_outline_is_refused_by_its_vertex(string loops, string message) =>
        Assert.Contains(message, Refusal(() => ToDomain([.. loops.Split(';').Select(Parse)])));

    [Theory]
    [InlineData("0 0 1 0 2 0 1 1", "0 1 3 1 2 3 0 2 1", "triangle 2 is flat")]
    [InlineData("0 0 1 0 0 1", "0 1 2 0 1 1", "triangle 1 is flat")]
    [InlineData("0 0 1 0 0 1", "0 1 2 2 1 0", "triangle 0 and triangle 1 overlap")]
    [InlineData("0 0 2 0 0 2 1 1.5", "0 1 2 0 1 3", "triangle 0 and triangle 1 overlap")]
    [InlineData("0 0 2 0 0 2 0.5 0.5 3 0.5 0.5 3", "0 1 2 3 4 5", "overlaps another")]
    [InlineData("0 0 1 0 0 1 -1 0 0 -1 3 1", "0 1 2 0 2 3 0 3 4 0 4 5", "overlaps another")]
    [InlineData("0 0 2 0 2 2 0 2 1 1", "0 1 2 0 4 3 4 2 3", "node 4 at (1, 1) is a hanging node")]
    [InlineData("0 0 3 0 3 1 0 1 1 0.333333", "0 1 2 0 4 3 4 2 3", "node 4 at (1, 0.333333) is a hanging node")]
    [InlineData("0 0 3 0 3 1 0 1 2 0.666667", "0 1 2 0 4 3 4 2 3", "node 4 at (2, 0.666667) is a hanging node")]
    [InlineData("0 0 1 0 0 1 -1 0 0 -1 1 0", "0 1 2 0 2 3 0 3 4 0 4 5", "duplicates, so the mesh has a slit")]
    [InlineData("0 0 1 0 0 1 -1 0 0 -1", "0 1 2 0 3 4", "touches itself at node 0 at (0, 0)")]
    [InlineData("0 0 1 0 0 1 5 0 6 0 5 1", "0 1 2 3 4 5", "separate pieces: triangle 1")]
    [InlineData("0 0 1 0 0 Infinity", "0 1 2", "node 2 has a coordinate that is not a finite number")]
    [InlineData("0 0 1 0 0 1", "0 1 3", "triangle 0 has the index 3")]
    [InlineData("0 0 1 0 0 1", "0 1", "three indices")]
    [InlineData("0 0 1 0 0 1", "", "no triangles")]
    public void A_bad_mesh_is_refused_by_its_node_or_triangle(string nodes, string triangles, string message)
    {
        IEnumerable<int> corners = Numbers(triangles).Select(index => (int)index);
        Assert.Contains(message, Refusal(() => Domain.FromTriangulation(Parse(nodes), corners)));
    }

    [Fact]
    public void Shapes_beyond_the_limits_are_refused_with_the_limit()
    {
        Point[] star = Round(2 * (ShapeLimits.MostCorners + 1), k => k % 2 == 0 ? 1 : 0.9);
        Assert.Contains("4,001 re-entrant corners, but the limit is 4,000", Refusal(() => Domain.FromPolygon(star)));
        Assert.Contains("limit is 100,000", Refusal(() => Domain.FromPolygon(Round(100_002, _ => 1))));
        Assert.Contains("limit is 400,000", Refusal(() => Domain.FromTriangulation(L, new int[3 * 400_001])));
    }

    [Fact]
    public void Points_on_a_small_grid_are_refused_just_when_they_are_no_simple_polygon()
    {
        var random = new Random(5);
        int accepted = 0;
        for (int trial = 0; trial < 3000; trial++)
        {
            Point[] ring =
                [.. Enumerable.Range(0, random.Next(3, 8)).Select(_ => new Point(random.Next(4), random.Next(4)))];
            Exception? refusal =
                Record.Exception(() => Assert.Equal(ToPolygon([ring]).Area, ToDomain([ring]).Area, 1e-12));
            Assert.True(ToPolygon([ring]).IsValid ? refusal is null : refusal is ShapeException, $"{refusal}");
            accepted += refusal is null ? 1 : 0;
        }

        Assert.InRange(accepted, 500, 2500);
    }

    private static string Refusal(Func<Domain> make) => Assert.Throws<ShapeException>(make).Message;

    private static double[] Numbers(string text) => Array.ConvertAll(
        text.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        word => double.Parse(word, CultureInfo.InvariantCulture));

    private static Point[] Parse(string text) => Loop(Numbers(text));
}

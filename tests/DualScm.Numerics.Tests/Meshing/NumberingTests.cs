using DualScm.Numerics.Domains;
using static DualScm.Numerics.Tests.Meshing.Outlines;

namespace DualScm.Numerics.Tests.Meshing;

public sealed class NumberingTests
{
    [Theory]
    [InlineData(false, false)]
    [InlineData(false, true)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Side_k_joins_the_vertices_k_and_the_next_in_either_orientation(bool turnOuter, bool turnHoles)
    {
        Point[][] loops = [Rectangle(0, 0, 9, 3), Rectangle(6, 1, 7, 2), Loop(1, 1, 2, 1, 1, 2)];
        Array.ForEach(loops[(turnOuter ? 0 : 1)..(turnHoles ? 3 : 1)], Array.Reverse);
        Domain domain = ToDomain(loops);
        Assert.Equal(loops.SelectMany(loop => loop), domain.Vertices);
        Assert.Equal([5, 6, 7, 8, 9, 10, 11], domain.Corners.Select(corner => corner.Vertex));
        Assert.Equal([0, 0, 0, 0, 1, 1, 1, 1, 2, 2, 2], domain.Sides.Select(side => side.Hole));
        Assert.Equal(
            loops.SelectMany(loop => loop.Select((point, k) => 0.5 * (point + loop[(k + 1) % loop.Length]))),
            domain.Sides.Select(side => Middle(domain, side)));
    }

    [Fact]
    public void A_listed_point_on_a_side_is_a_vertex_but_does_not_end_the_side()
    {
        Point[] outline = Loop(1, 0, 4, 0, 4, 1, 4, 2, 0, 2, 0, 0);
        var domain = Domain.FromPolygon(outline);
        Assert.Equal(outline, domain.Vertices);
        Assert.Equal(Loop(2, 0, 4, 1, 2, 2, 0, 1), domain.Sides.Select(side => Middle(domain, side)));
    }

    [Theory]
    [InlineData(6)]
    [InlineData(15)]
    public void A_mesh_saved_with_few_digits_has_the_sides_of_its_polygon(int digits)
    {
        Point[] pentagon = Round(5, _ => 1);
        Point[] rim = [.. Enumerable.Range(0, 100).Select(
            k => pentagon[k / 20] + (k % 20 / 20.0 * (pentagon[((k / 20) + 1) % 5] - pentagon[k / 20])))];
        Point[] saved = Array.ConvertAll(rim, p => new Point(Math.Round(p.X, digits), Math.Round(p.Y, digits)));
        Assert.Equal(saved.Where((_, k) => k % 20 == 0), Fan(saved).Vertices);
    }

    [Fact]
    public void A_meshs_vertices_are_numbered_along_its_boundary_from_its_first_node()
    {
        Point[] nodes = Loop(0.5, 0, 1, 1, 0, 0, 0, 1, 1, 0);
        var square = Domain.FromTriangulation(nodes, [0, 4, 1, 0, 1, 3, 0, 3, 2]);
        Assert.Equal(Loop(1, 1, 0, 1, 0, 0, 1, 0), square.Vertices);
    }

    [Fact]
    public void A_slow_curve_is_not_taken_for_a_side()
    {
        Domain disc = Fan(Round(5000, _ => 1));
        Assert.Equal(Math.Tau, disc.Sides.Sum(side => side.Length) * disc.Placement.Scale, 1e-4);
    }

    [Fact]
    public void No_vertex_of_exactly_181_degrees_is_a_corner()
    {
        Assert.Empty(ToDomain([Rectangle(-2, -2, 2, 2), Round(360, _ => 1)]).Corners);
        Assert.Equal(359, ToDomain([Rectangle(-2, -2, 2, 2), Round(359, _ => 1)]).Corners.Count);
    }

    [Fact]
    public void A_named_part_covers_the_coarse_edges_of_its_segments()
    {
        BoundaryPart[] parts = [new("wall", [1, 0]), new("inlet", [4, 5]), new("wall", [3, 4]), new("inside", [0, 3])];
        var shape = new Shape(Loop(0, 0, 9, 0, 9, 1, 9, 1, 0, 1, 0, 0), [[0, 1, 2, 3, 4, 5]], [], parts);
        var domain = Domain.From(shape, ShapeNames.Counted);
        double Length(string part) => domain.Parts[part].Sum(k => domain.SegmentOf(k).Length) * domain.Placement.Scale;
        Assert.Equal(["wall", "inlet"], domain.Parts.Keys);
        Assert.Equal((18, 1), (Length("wall"), Length("inlet")));
    }

    [Fact]
    public void Unused_nodes_may_lie_anywhere_and_parts_keep_their_edges()
    {
        Point[] nodes = Loop(double.NaN, 0, 0, 0, 0, 0, 1, 0, 1e9, 0, 1, 1, 0, 1);
        var shape = new Shape(nodes, [], [2, 3, 5, 2, 6, 5], [new("top", [5, 6, 2, 5, 0, 1])]);
        var domain = Domain.From(shape, ShapeNames.Counted);
        Assert.Equal(Rectangle(0, 0, 1, 1), domain.Vertices);
        Assert.Equal(3, domain.SideOf(Assert.Single(domain.Parts["top"])).Number);
    }

    private static Domain Fan(Point[] rim) => Domain.FromTriangulation(
        [.. rim, default],
        Enumerable.Range(0, rim.Length).SelectMany(k => new[] { k, (k + 1) % rim.Length, rim.Length }));

    private static Point Middle(Domain domain, Side side) =>
        domain.Placement.ToUser(0.5 * (domain.SegmentOf(side.Edges[0]).From + domain.SegmentOf(side.Edges[^1]).To));
}

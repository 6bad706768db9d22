using DualScm.Numerics.Geometry;
using static DualScm.Numerics.Tests.Meshing.Outlines;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Meshing;

public sealed class OutlineMeshTests
{
    private const int Seeds = 300;

    [Fact]
    public void Random_polygons_get_conforming_meshes_of_their_area_without_needles()
    {
        int holes = 0;
        for (int seed = 0; seed < Seeds; seed++)
        {
            holes += AssertWellMeshed(Random(seed)).Holes;
        }

        Assert.True(holes > Seeds / 2);
    }

    [Fact]
    public void Hard_outlines_get_such_meshes_too()
    {
        Point[] wave =
            [.. Enumerable.Range(0, 1001).Select(k => new Point(k / 1e3, 0.01 + (0.005 * Math.Sin(k / 50.0))))];
        Point[] dividedSide = [.. Enumerable.Range(0, 500).Select(k => new Point(0.1 * k / 499, 0.3 * k / 499))];
        Point[][][] outlines =
        [
            [Round(1000, _ => 1)],
            [Round(200, k => k % 2 == 0 ? 1 : 0.3)],
            [Comb(50)],
            [[new(1, 0), new(0, 0), .. wave]],
            [[.. dividedSide, new(1, 0)]],
            [Rectangle(0, 0, 1000, 1)],
            [Loop(0, 0, 1, 0, 1, 1e-4)],
            [Loop(0, 0, 1, 0, 0.4, 1e-3)],
            [Loop(0, 0, 1, 0, 1, 1, -1, 1, -1, -1, 1, -1, 1, -1e-6)],
            [Rectangle(0, 0, 1, 1), Loop(0.5, 1e-8, 0.7, 0.4, 0.3, 0.4)],
            [Rectangle(-1, -1, 1, 1), Round(3, _ => 1e-7)],
        ];
        Assert.All(outlines, loops => AssertWellMeshed(loops));
    }

    [Fact]
    public void The_L_is_three_squares_and_a_square_is_one()
    {
        Assert.Equal([1, 1, 1], Domain.FromPolygon(L).Coarse.Patches.Select(patch => patch.Area));
        Assert.Single(Domain.FromPolygon(Rectangle(0, 0, 1, 1)).Coarse.Patches);
    }

    [Theory]
    [InlineData(1e-6, 0, 0, 0)]
    [InlineData(1e6, 0, 0, 0)]
    [InlineData(1, 0.7, 0, 0)]
    [InlineData(100, 0, 512000, 4649000)]
    public void Scaling_turning_and_moving_an_outline_keep_its_mesh(double scale, double turn, double x, double y)
    {
        (double sine, double cosine) = Math.SinCos(turn);
        Point Map(Point p) =>
            new Point(x, y) + (scale * new Point((cosine * p.X) - (sine * p.Y), (sine * p.X) + (cosine * p.Y)));
        Point[][][] outlines =
        [
            [L], [Comb(4)], [Round(10, k => k % 2 == 0 ? 1 : 0.4)], [Round(12, _ => 1)],
            [Rectangle(-1, -1, 1, 1), Round(40, _ => 0.4)], [Rectangle(-3, -3, 3, 3), Rectangle(-1, -1, 1, 1)],
            .. Enumerable.Range(0, 30).Select(Random),
        ];
        Assert.All(outlines, loops => Assert.Equal(
            ToDomain(loops).Coarse.Triangles,
            ToDomain([.. loops.Select(loop => Array.ConvertAll(loop, Map))]).Coarse.Triangles));
    }

    [Fact]
    public void Linear_data_are_reproduced_on_random_polygons()
    {
        static double Linear(Point p) => 1 + (2 * p.X) - (3 * p.Y);
        var linear = Datum.FromFunctions(u: at => Linear(new Point(at.X, at.Y)));
        for (int seed = 0; seed < 10; seed++)
        {
            var problem = new Problem(ToDomain(Random(seed)), seed % 2, linear);
            NodalSolution solution = DualSingularComplement.SolveAtNodes(problem, cancellation: Token);
            Assert.All(solution.Nodes, (node, k) => Assert.Equal(Linear(node), solution.Y[k], 1e-6));
        }
    }

    [Theory]
    [InlineData(5)]
    [InlineData(0.5)]
    public void A_narrow_notch_beside_another_corner_is_corrected_well_on_a_low_level(double degrees)
    {
        double lip = -Math.Tan(double.DegreesToRadians(degrees));
        var notched = Domain.FromPolygon(Loop(0, 0, 1, 0, 1, 1, 0, 1, 0, 2, -1, 2, -1, -1, 1, -1, 1, lip));
        Outcome outcome = DualSingularComplement.Solve(new Problem(notched, 4, Datum.Paper), cancellation: Token);
        Assert.InRange(outcome.ErrorDscm!.Value / outcome.ErrorBest!.Value, 1, 1.1);
    }

    [Fact]
    public void Closing_and_doubled_vertices_change_nothing()
    {
        Point[] repeated = [L[0], L[1], L[1], L[2], L[3], L[4], L[5], new(2e-16, -1e-16)];
        Assert.Equal(Domain.FromPolygon(L).Coarse.Triangles, Domain.FromPolygon(repeated).Coarse.Triangles);
        Assert.Equal(L, Domain.FromPolygon(repeated).Vertices);
    }

    private static Domain AssertWellMeshed(Point[][] loops)
    {
        Domain domain = ToDomain(loops);
        Point[] points = Array.ConvertAll(domain.Coarse.Vertices, domain.Placement.ToUser);
        var polygon = ToPolygon(loops);
        Assert.Equal(loops.SelectMany(loop => loop), points.Take(loops.Sum(loop => loop.Length)));
        Assert.Equal(loops.Length - 1, domain.Holes);
        Assert.Equal(1, domain.Area / polygon.Area, 1e-10);

        // A hanging node or a gap would add edges that have one triangle only.
        var uses = domain.Coarse.Triangles.SelectMany(t => new[] { (t.Apex, t.A), (t.A, t.B), (t.B, t.Apex) })
            .CountBy(edge => (Math.Min(edge.Item1, edge.Item2), Math.Max(edge.Item1, edge.Item2))).ToList();
        Assert.All(uses, use => Assert.InRange(use.Value, 1, 2));
        double perimeter = uses.Where(use => use.Value == 1)
            .Sum(use => (points[use.Key.Item1] - points[use.Key.Item2]).Length);
        Assert.Equal(1, perimeter / polygon.Length, 1e-10);

        // A small angle is forced where it is a whole angle of the polygon, in which case its node has one triangle.
        Dictionary<int, int> trianglesAt =
            new(domain.Coarse.Triangles.SelectMany(t => new[] { t.Apex, t.A, t.B }).CountBy(node => node));
        foreach (CoarseTriangle t in domain.Coarse.Triangles)
        {
            foreach ((int at, int a, int b) in new[] { (t.Apex, t.A, t.B), (t.A, t.B, t.Apex), (t.B, t.Apex, t.A) })
            {
                Point u = points[a] - points[at], v = points[b] - points[at];
                double degrees = 180 * double.Atan2Pi(u.Cross(v), u.Dot(v));
                Assert.True(degrees >= 20 || (degrees > 0 && trianglesAt[at] == 1), $"{degrees}° at {points[at]}");
            }
        }

        return domain;
    }
}

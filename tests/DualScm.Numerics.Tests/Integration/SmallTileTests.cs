using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Method;
using DualScm.Numerics.Tests.Support;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Integration;

/// <summary>On levels 3 to 6 a coarse triangle is one half tile, which is fitted on its whole square.</summary>
public sealed class SmallTileTests
{
    [Theory]
    [InlineData(8, false, false)]
    [InlineData(16, false, true)]
    [InlineData(64, false, false)]
    [InlineData(16, true, false)]
    [InlineData(16, true, true)]
    [InlineData(32, true, true)]
    [InlineData(64, true, false)]
    public void The_places_sum_a_function_over_the_whole_cells(int size, bool isHalf, bool isUpper)
    {
        var tile = new Tile(0, 0, size, isUpper, isHalf);
        var places = new CellPlaces(tile);
        double Centre(int cell) => (((2 * cell) + 1.0) / size) - 1;
        double OverCells(Func<double, double, double> g) => Enumerable.Range(0, size * size)
            .Select(cell => (I: cell % size, J: cell / size))
            .Where(cell => !isHalf || (isUpper ? cell.I + cell.J > size - 1 : cell.I + cell.J < size - 1))
            .Sum(cell => g(Centre(cell.I), Centre(cell.J)));
        double OverPlaces(Func<double, double, double> g) => Enumerable.Range(0, CellPlaces.Count)
            .Sum(k => Math.Pow(places.Roots[k], 2) * g(places.Across[k], places.Heights[k % CellPlaces.PerLine]));

        static double OfDegree7(double x, double y) => Math.Pow(1 + x - (2 * y), 7) + Math.Pow(0.3 + (0.7 * x) + y, 7);
        AssertClose(OverCells(OfDegree7), OverPlaces(OfDegree7), 1e-11);

        // The square of the second derivative of a singular function, from as near as a fit succeeds.
        static double Steep(double x, double y) => Math.Pow(double.Hypot(x + 5, y + 1), -5);
        AssertClose(OverCells(Steep), OverPlaces(Steep), 1e-5);
    }

    [Theory]
    [InlineData(3, "exp(x)*sin(y)")]
    [InlineData(4, "log(hypot(x-1.2,y-0.4))")]
    [InlineData(5, "exp(x)*sin(y)")]
    [InlineData(6, "exp(x)*sin(y)")]
    [InlineData(5, "log(hypot(x-1.2,y-0.4))")]
    [InlineData(6, "log(hypot(x-1.2,y-0.4))")]
    public void The_error_is_that_of_a_rule_on_every_triangle(int level, string formula)
    {
        Func<Point, double> exact = formula.StartsWith("exp", StringComparison.Ordinal)
            ? at => Math.Exp(at.X) * Math.Sin(at.Y)
            : at => Math.Log((at - new Point(1.2, 0.4)).Length);
        NodalSolution solution = SolveAtNodes(new Problem(Uneven(4), level, Typed.Of(exact: formula)));
        AssertClose(ErrorByRule(solution, exact), solution.Outcome.ErrorFem, 1e-6);
    }

    [Theory]
    [InlineData(0.006)]
    [InlineData(0.012)]
    [InlineData(0.025)]
    [InlineData(0.05)]
    public void The_error_keeps_its_digits_when_a_few_small_tiles_hold_it(double gap)
    {
        // The pole is 2 to 16 cells outside, as the far end of a corner's cut is on some level.
        Datum datum = Typed.Of(exact: FormattableString.Invariant($"(x-1-{gap})/((x-1-{gap})^2+(y-0.43)^2)"));
        double Exact(Point at) => (at - new Point(1 + gap, 0.43)) is var offset ? offset.X / offset.Dot(offset) : 0;
        NodalSolution solution = SolveAtNodes(new Problem(Uneven(5), 6, datum));
        AssertClose(ErrorByRule(solution, Exact), solution.Outcome.ErrorFem, 1e-6);
    }

    [Theory]
    [InlineData(5)]
    [InlineData(6)]
    public void A_kink_in_the_other_half_of_the_square_does_no_harm(int level)
    {
        // Over the unit square, ∫ max(0, x − a)² = (1 − a)³/3.
        var problem = new Problem(Uneven(5), level, Typed.Of(exact: "max(0,x-0.43)"));
        using var team = new Team(1, Token);
        using var space = new Discretization(problem, new(), team);
        double unit = space.Data.Unit * problem.Domain.Placement.Scale;
        AssertClose(
            Math.Pow(0.57, 3) / 3, unit * unit * space.ProductsOf([new(space.Data.Exact, null)], [new(0, 0)])[0], 1e-9);
    }

    [Theory]
    [InlineData("frame")]
    [InlineData("cut-out")]
    [InlineData("gear")]
    public void A_field_is_asked_for_no_value_outside_the_domain(string name)
    {
        Domain domain = Polygons.Named(name);
        using var team = new Team(1, Token);
        using var space = new Discretization(new Problem(domain, 5, Datum.Paper), new(), team);
        double area = space.ProductsOf([new(new NamedField("g", new OneInside()), null)], [new(0, 0)])[0];
        AssertClose(domain.Area, area * Math.Pow(domain.Placement.Scale, 2), 1e-10);
    }

    private static double ErrorByRule(NodalSolution solution, Func<Point, double> exact)
    {
        double squared = 0;
        foreach (int[] nodes in solution.Triangles.Chunk(3))
        {
            var shape = new Triangle(solution.Nodes[nodes[0]], solution.Nodes[nodes[1]], solution.Nodes[nodes[2]]);
            (double a, double b, double c) = (solution.Y[nodes[0]], solution.Y[nodes[1]], solution.Y[nodes[2]]);
            foreach ((double first, double second, double weight) in TriangleRule.Degree8)
            {
                double error = exact(shape.At(new(first, second))) - (c + (first * (a - c)) + (second * (b - c)));
                squared += shape.Area * weight * error * error;
            }
        }

        return Math.Sqrt(squared);
    }

    /// <summary>The unit square, as a grid whose inner nodes are moved so that no patch is a parallelogram.</summary>
    private static Domain Uneven(int cells)
    {
        var random = new Random(cells);
        double Moved(int line) => (line + (line % cells == 0 ? 0 : 0.4 * (random.NextDouble() - 0.5))) / cells;
        int row = cells + 1;
        return Domain.FromTriangulation(
            [.. Enumerable.Range(0, row * row).Select(node => new Point(Moved(node % row), Moved(node / row)))],
            Enumerable.Range(0, cells * row).Where(node => node % row < cells)
                .SelectMany(node => new[] { node, node + 1, node + row, node + 1, node + row + 1, node + row }));
    }

    private sealed class OneInside : IField
    {
        public void Evaluate(PointBatch points, Span<double> values)
        {
            for (int k = 0; k < points.Count; k++)
            {
                Point at = points.Anchor + new Point(points.Dx[k], points.Dy[k]);
                Assert.True(points.Domain.Holds(at) || points.Domain.NearestEdge(at).Distance < 1e-12);
            }

            values[..points.PaddedCount].Fill(1);
        }

        public bool KeepsDigitsAt(Domain domain, Point anchor) => true;
    }
}

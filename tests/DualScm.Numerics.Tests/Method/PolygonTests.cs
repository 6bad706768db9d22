using DualScm.Formulas;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;
using static DualScm.Numerics.Tests.Support.Polygons;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Method;

public sealed class PolygonTests
{
    [Theory]
    [InlineData("star", 5)]
    [InlineData("staircase", 5)]
    [InlineData("comb", 5)]
    [InlineData("spiral", 5)]
    [InlineData("frame", 5)]
    [InlineData("notch", 6)]
    [InlineData("gear", 6)]
    [InlineData("cut-out", 7)]
    public void Correcting_every_corner_restores_order_one_half(string name, int level)
    {
        var problem = new Problem(Named(name), level, Datum.Paper);
        (Outcome coarse, Outcome fine) = (Solve(problem with { Level = level - 1 }), Solve(problem));
        Assert.Equal(0.5, Order(coarse.ErrorDscm, fine.ErrorDscm), 0.03);
        Assert.Equal(fine.Corners.Count > 8, fine.ErrorBest is null);
        Assert.InRange(fine.ErrorDscm / fine.ErrorBest ?? 1, 1, 1.1);
        Assert.All(fine.Corners, corner => Assert.True(corner.IsResolved));
        Assert.Null(fine.Beta ?? fine.Delta ?? fine.Flux);
    }

    [Fact]
    public void A_corner_whose_correction_falls_short_is_marked()
    {
        Outcome outcome = Solve(new Problem(Named("staircase"), 1, Datum.Paper));
        Assert.True(outcome.ErrorDscm > 1.3 * outcome.ErrorBest);
        Assert.Contains(outcome.Corners, corner => !corner.IsResolved);
    }

    [Fact]
    public void The_sectors_fan_given_as_a_mesh_has_the_sectors_results()
    {
        Problem sector = At(270, 4, WithSource);
        CoarseMesh fan = sector.Domain.Coarse;
        var given = Domain.FromTriangulation(
            fan.Vertices, [.. fan.Triangles.SelectMany(triangle => (int[])[triangle.A, triangle.Apex, triangle.B])]);
        (Outcome expected, Outcome actual) =
            (Solve(sector, FluxRule.Graded(0.4)), Solve(sector with { Domain = given }, FluxRule.Graded(0.4)));
        AssertClose(expected.ErrorFem, actual.ErrorFem, 1e-6);
        AssertClose(expected.ErrorDscm, actual.ErrorDscm, 1e-6);
        AssertClose(expected.Alpha, actual.Alpha, 1e-6);
    }

    [Theory]
    [InlineData("L", 37, 1, 0, 0)]
    [InlineData("L", 0, 1e6, 0, 0)]
    [InlineData("L", 10, 1, 512000, 4649000)]
    [InlineData("star", 113, 1e-6, 0, 0)]
    [InlineData("notch", 200, 1e6, 0, 0)]
    [InlineData("notch", 21, 1, 512000, 4649000)]
    [InlineData("gear", 5, 3, 512000, 4649000)]
    public void Turning_scaling_and_moving_a_domain_change_only_the_units(
        string name, double degrees, double scale, double east, double north)
    {
        const double A = -0.4999;
        Domain drawn = Named(name);
        (double sine, double cosine) = double.SinCosPi(degrees / 180);
        Outcome On(Func<Point, Point> map)
        {
            Point[] nodes = [.. drawn.Coarse.Vertices.Select(drawn.Placement.ToUser).Select(map)];
            int[] triangles = [.. drawn.Coarse.Triangles.SelectMany(each => (int[])[each.Apex, each.A, each.B])];
            return Solve(new(Domain.FromTriangulation(nodes, triangles), 2, Datum.Power(A)), FluxRule.Bisection(0.5));
        }

        Outcome plain = On(point => point), moved = On(point =>
            new Point(east, north)
                + (scale * point.X * new Point(cosine, sine)) + (scale * point.Y * new Point(-sine, cosine)));
        AssertClose(plain.ErrorFem * Math.Pow(scale, 1 + A), moved.ErrorFem, 1e-5);
        AssertClose(plain.ErrorDscm * Math.Pow(scale, 1 + A), moved.ErrorDscm, 1e-5);
        AssertClose(plain.Beta * Math.Pow(scale, 2 - (4.0 / 3)), moved.Beta, 1e-5);
        Assert.All(plain.Corners, (corner, k) => AssertClose(
            corner.Delta * Math.Pow(scale, A + (180 / corner.Corner.Degrees)), moved.Corners[k].Delta, 1e-5));
    }

    [Theory]
    [InlineData("comb", "-(2 + x^2/9) * exp(y/3)", "0", "0")]
    [InlineData("gear", "-(2 + x^2/9) * exp(y/3)", "0", "0")]
    [InlineData("gear", "0", "-2*x * exp(y/3)", "-x^2/3 * exp(y/3)")]
    public void A_smooth_solution_with_a_source_needs_no_correction_in_the_limit(
        string name, string f, string alongX, string alongY)
    {
        // The terms of δ are of the solution's size, and cancel only if each corner's integrals are right.
        Datum datum = Datum.FromParts(new()
        {
            Exact = FormulaField.Compile("x^2 * exp(y/3)"),
            F = FormulaField.Compile(f),
            FDiv = (FormulaField.Compile(alongX), FormulaField.Compile(alongY)),
        });
        var problem = new Problem(Named(name), 5, datum);
        (Outcome coarse, Outcome fine) = (Solve(problem with { Level = 4 }), Solve(problem));
        static double Largest(Outcome outcome) => outcome.Corners.Max(corner => Math.Abs(corner.Delta));
        Assert.InRange(Order(Largest(coarse), Largest(fine)), 1.5, 3);
        Assert.InRange(Order(coarse.ErrorDscm, fine.ErrorDscm), 1.5, 3);
    }

    [Theory]
    [InlineData("frame")]
    [InlineData("gear")]
    public void A_rule_is_the_midpoint_rule_on_each_corners_own_sides(string name)
    {
        // With μ = 1, bisection leaves 2^level equal elements, since none is longer than h in units of the
        // shorter side.
        const int Level = 2;
        static double U(double x, double y) => 1 + x + (y * y);
        Domain domain = Named(name);
        var problem = new Problem(domain, Level, Datum.FromFunctions(u: at => U(at.X, at.Y)));
        Assert.All(Solve(problem, FluxRule.Bisection(1, 1e-3)).Corners, (corner, k) =>
        {
            Cut cut = domain.Cuts[k];
            double expected = 0;
            foreach (int edge in (int[])[cut.Vertex.EdgeIn, cut.Vertex.EdgeOut])
            {
                (double length, Point along) = (domain.SideOf(edge).Length, domain.SegmentOf(edge).Direction);
                double Integrand(double r)
                {
                    Point point = cut.Vertex.Position + ((edge == cut.Vertex.EdgeOut ? r : -r) * along);
                    return U(point.X, point.Y) * Slope(cut, point, new(along.Y, -along.X), 1e-3 * r);
                }

                // In r = t⁶ the integrand is nearly a polynomial.
                expected += Enumerable.Range(0, 1 << Level).Sum(i => Integrand((i + 0.5) * length / 4) * length / 4)
                    - MathNet.Numerics.Integrate.GaussLegendre(
                        t => 6 * Math.Pow(t, 5) * Integrand(Math.Pow(t, 6)), 0.03, Math.Pow(length, 1.0 / 6), 64);
            }

            Assert.Equal(expected, corner.FluxError, 2e-5);
        });
    }

    [Theory]
    [InlineData("star")]
    [InlineData("gear")]
    public void A_difference_is_the_norm_of_what_separates_two_corrected_solutions(string name)
    {
        Domain domain = Named(name);
        var problem = new Problem(domain, 1, Datum.FromFunctions(u: at => at.X * at.X));
        NodalSolution On(int level) => DualSingularComplement.SolveAtNodes(
            problem with { Level = level }, FluxRule.Graded(0.5), cancellation: TestContext.Current.CancellationToken);
        (NodalSolution coarse, NodalSolution fine) = (On(0), On(1));
        double Singular(NodalSolution solution, Point point) =>
            domain.Cuts.Select((cut, k) => point == cut.Vertex.Position
            ? 0
            : -solution.Outcome.Corners[k].Delta * Power(cut, -cut.Vertex.Lambda, point).Imaginary).Sum();
        Func<Point, double> Corrected(NodalSolution solution, Point inside)
        {
            Triangle Shape(int[] at) => new(solution.Nodes[at[0]], solution.Nodes[at[1]], solution.Nodes[at[2]]);
            int[] nodes = solution.Triangles.Chunk(3).First(each => Shape(each).Holds(inside));
            double[] regular = [.. nodes.Select(node => solution.Z![node] - Singular(solution, solution.Nodes[node]))];
            return point => Singular(solution, point) + regular[2]
                + Shape(nodes).Barycentric(point).Dot(new(regular[0] - regular[2], regular[1] - regular[2]));
        }

        // A triangle's sixths reach out from its vertices, with the distance as the fourth power of the variable.
        double square = fine.Triangles.Chunk(3).Sum(nodes =>
        {
            Point[] at = [.. nodes.Select(node => fine.Nodes[node])];
            Point centre = 1.0 / 3 * (at[0] + at[1] + at[2]);
            (Func<Point, double> now, Func<Point, double> before) =
                (Corrected(fine, centre), Corrected(coarse, centre));
            double Squared(Point point) => Math.Pow(now(point) - before(point), 2);
            return Enumerable.Range(0, 6).Sum(part =>
            {
                Point apex = at[part / 2], a = centre - apex, b = 0.5 * (at[((part / 2) + 1 + (part % 2)) % 3] - apex);
                return Math.Abs(a.Cross(b)) * MathNet.Numerics.Integrate.OnRectangle(
                    (t, s) =>
                        4 * Math.Pow(t, 7) * Squared(apex + (Math.Pow(t, 4) * (a + (s * (b - a))))), 0, 1, 0, 1, 10);
            });
        });
        AssertClose(Math.Sqrt(square), fine.Outcome.ErrorDscm, 1e-4);
    }

    [Theory]
    [InlineData("frame")]
    [InlineData("gear")]
    public void Threads_change_no_bit_on_a_polygon(string name)
    {
        Datum datum = Datum.FromParts(new() { U = FormulaField.Compile("side"), F = FormulaField.Compile("x") });
        var problem = new Problem(Named(name), 5, datum, Regularization.Carstensen)
        {
            Quantities = [Quantity.At(new(0.5, 0.1)), Quantity.At(new(-0.45, 0.2))],
        };
        Assert.Equal(Solve(problem), Solve(problem, options: new() { Threads = 3 }));
    }

    [Theory]
    [InlineData("frame")]
    [InlineData("gear")]
    public void The_corrected_nodal_values_lose_the_pollution(string name)
    {
        Domain drawn =
            ToDomain([.. Loops(name).Select(loop => loop.Select(p => (1e3 * p) + new Point(5e5, 0)).ToArray())]);
        NodalSolution solution = SolveAtNodes(new Problem(drawn, 5, Datum.Power(-0.45)));
        int[] far = [.. Enumerable.Range(0, solution.Nodes.Count).Where(
            node => drawn.Corners.All(corner => (corner.Position - solution.Nodes[node]).Length > 200))];
        double Error(IReadOnlyList<double> values) => far.Max(node => Math.Abs(values[node] - solution.Exact![node]));
        Assert.InRange(Error(solution.Z!), 0, 0.2 * Error(solution.Y));
        Assert.Null(solution.P);
    }

    private static Domain ToDomain(Point[][] loops) => Meshing.Outlines.ToDomain(loops);
}

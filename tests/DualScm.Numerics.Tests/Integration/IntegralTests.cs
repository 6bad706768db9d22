using DualScm.Numerics.Data;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Method;
using DualScm.Numerics.Singular;
using MathNet.Numerics;
using static DualScm.Numerics.Tests.Support.Solver;
using static MathNet.Numerics.SpecialFunctions;

namespace DualScm.Numerics.Tests.Integration;

public sealed class IntegralTests
{
    [Theory]
    [InlineData(4)]
    [InlineData(6)]
    [InlineData(8)]
    public void A_triangle_rule_has_its_degree(int degree)
    {
        RulePoint[] rule = degree == 4
            ? TriangleRule.Degree4
            : degree == 6 ? TriangleRule.Degree6 : TriangleRule.Degree8;
        for (int a = 0; a <= degree; a++)
        {
            for (int b = 0; a + b <= degree; b++)
            {
                double mean = 2 * Factorial(a) * Factorial(b) / Factorial(a + b + 2);
                Assert.Equal(
                    mean,
                    rule.Sum(point => point.Weight * Math.Pow(point.First, a) * Math.Pow(point.Second, b)),
                    1e-15);
            }
        }
    }

    [Fact]
    public void Polar_coordinates_agree_with_the_scalar_functions()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            var batch = new PointBatch(Domain.FromSector(Sector.FromDegrees(360 * random.NextDouble())));
            double theta = random.NextDouble() * batch.Domain.Pole.Radians, logRadius = -300 * random.NextDouble();
            batch.Add(Math.Exp(logRadius) * new Point(Math.Cos(theta), Math.Sin(theta)));
            batch.Add(new Point(0.5, -1e-17));
            Assert.Equal(theta, batch.Theta[0], 8e-15);
            Assert.Equal(logRadius, batch.LogR[0], 1e-13);
            Assert.Equal(0, batch.Theta[1]);
        }
    }

    [Theory]
    [InlineData(180.01, 0)]
    [InlineData(181, 7)]
    [InlineData(225.1, 5)]
    [InlineData(359.9, 7)]
    public void The_dual_singular_functions_norm_matches_its_polar_form(double degrees, int level)
    {
        Problem problem = At(degrees, level);
        double lambda = problem.Sector.Lambda, power = 2 - (2 * lambda);
        double Ray(double theta) => Math.Pow(Math.Sin(lambda * theta), 2) / power
            * Math.Pow(Math.Max(Math.Abs(Math.Cos(theta)), Math.Abs(Math.Sin(theta))), -power);
        double expected = Enumerable.Range(0, 8).Where(wedge => 45 * wedge < degrees).Sum(
            wedge => Integrate.GaussLegendre(
                Ray, wedge * Math.PI / 4, Math.Min((wedge + 1) * Math.PI / 4, problem.Sector.Radians), 32));

        using var team = new Team(1, Token);
        using var space = new Discretization(problem, new(), team);
        var dual = new Term(new NamedField("d", PowerSum.Dual(problem.Domain, [1])), null);
        AssertClose(expected, space.ProductsOf([dual], [new(0, 0)])[0], 1e-9);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(4)]
    public void Integrals_follow_a_jump_across_a_circle(int level) => AssertClose(
        Math.PI * 0.3 * 0.3, SquaredNorm(level, p => double.Hypot(p.X + 0.41, p.Y - 0.47) < 0.3 ? 1 : 0), 1e-7);

    [Fact]
    public void A_narrow_bump_is_not_missed() => AssertClose(
        Math.PI * 1e-4 / 2,
        SquaredNorm(6, p => Math.Exp(-(Math.Pow(p.X + 0.41, 2) + Math.Pow(p.Y - 0.47, 2)) / 1e-4)),
        1e-8);

    [Fact]
    public void A_declared_pole_inside_a_triangle_is_integrated()
    {
        // Over a rectangle a × b from its corner, ∫ 1/r = a asinh(b/a) + b asinh(a/b). The L-shape is a
        // signed sum of them.
        var pole = new Point(-0.3, 0.2);
        double ToCorner(double x, double y)
        {
            double a = Math.Abs(x - pole.X), b = Math.Abs(y - pole.Y);
            return Math.Sign(x - pole.X) * Math.Sign(y - pole.Y) * ((a * Math.Asinh(b / a)) + (b * Math.Asinh(a / b)));
        }

        double Rectangle(double x0, double y0, double x1, double y1) =>
            ToCorner(x1, y1) - ToCorner(x0, y1) - ToCorner(x1, y0) + ToCorner(x0, y0);
        double expected = Rectangle(-1, -1, 1, 1) - Rectangle(0, -1, 1, 0);
        Assert.All([0, 3], level =>
            AssertClose(
                expected, SquaredNorm(level, p => 1 / Math.Sqrt((new Point(p.X, p.Y) - pole).Length), pole), 1e-9));
    }

    [Theory]
    [InlineData(290, 7, -0.4999)]
    [InlineData(290, 7, 1.1)]
    [InlineData(100, 8, 0.9)]
    [InlineData(200, 7, 5)]
    public void The_cheap_rules_far_from_the_corner_cost_no_accuracy(double degrees, int level, double exponent)
    {
        Problem problem = At(degrees, level, Datum.Power(exponent));
        NodalSolution solution = SolveAtNodes(problem);
        var sampler =
            new TriangleSampler(new FieldSet(problem.Domain, [], problem.Datum.On(problem.Domain).Exact!), Token);
        double squared = 0;
        foreach (int[] corners in solution.Triangles.Chunk(3))
        {
            var triangle =
                new Triangle(solution.Nodes[corners[0]], solution.Nodes[corners[1]], solution.Nodes[corners[2]]);
            SampleList samples = sampler.Sample(triangle);
            for (int k = 0; k < samples.Count; k++)
            {
                (double first, double second, double weight) = samples.Points[k];
                double error = samples.Values[k] - (first * solution.Y[corners[0]]) - (second * solution.Y[corners[1]])
                    - ((1 - first - second) * solution.Y[corners[2]]);
                squared += triangle.Area * weight * error * error;
            }
        }

        AssertClose(Math.Sqrt(squared), solution.Outcome.ErrorFem, 1e-6);
    }

    [Theory]
    [InlineData(6)]
    [InlineData(7)]
    public void Products_by_the_cells_modes_have_their_closed_forms(int level)
    {
        // g = e^x sin y and v_h = x + 2y, on tiles of 32 and of 64 cells.
        Domain square = Domain.FromPolygon([new(-1, -1), new(1, -1), new(1, 1), new(-1, 1)]);
        var linear = Datum.FromFunctions(u: at => at.X + (2 * at.Y));
        using var team = new Team(1, Token);
        using var space = new Discretization(new Problem(square, level, linear), new(), team);
        MeshFunction v = space.Solve(space.Regularize(), null, null).Function;
        var g = new NamedField("g", new SmoothField());
        double[] products = space.ProductsOf([new(g, null), new(null, v)], [new(0, 0), new(0, 1), new(1, 1)]);
        Assert.Equal(Math.Sinh(2) * (1 - (Math.Sin(2) / 2)), products[0], 1e-10);
        Assert.Equal(8 * Math.Sinh(1) * (Math.Sin(1) - Math.Cos(1)), products[1], 1e-10);
        Assert.Equal(20.0 / 3, products[2], 1e-10);
    }

    [Theory]
    [InlineData(290)]
    [InlineData(100)]
    public void A_difference_is_the_norm_of_the_two_solutions_difference(double degrees)
    {
        Datum datum = Datum.FromFunctions(u: p => Power(p, -0.3), f: _ => 1);
        (NodalSolution coarse, NodalSolution fine) =
            (SolveAtNodes(At(degrees, 2, datum)), SolveAtNodes(At(degrees, 3, datum)));
        Problem problem = At(degrees, 3, datum);
        var set = new FieldSet(problem.Domain, [], new NamedField("d", PowerSum.Dual(problem.Domain, [1])));
        (double plain, double corrected) = (0, 0);
        foreach (int[] corners in fine.Triangles.Chunk(3))
        {
            Point[] at = [.. corners.Select(node => fine.Nodes[node])];
            var triangle = new Triangle(at[0], at[1], at[2]);
            double[] y = [.. at.Select(point => Interpolate(fine, point, false) - Interpolate(coarse, point, false))];
            plain += triangle.Area / 12 * (y.Sum(value => value * value) + (y.Sum() * y.Sum()));
            if (problem.Sector.IsReentrant)
            {
                double[] z = [.. at.Select(point => Interpolate(fine, point, true) - Interpolate(coarse, point, true))];
                SampleList samples = new TriangleSampler(set, Token).Sample(triangle);
                for (int k = 0; k < samples.Count; k++)
                {
                    (double first, double second, double weight) = samples.Points[k];
                    double change = (first * z[0]) + (second * z[1]) + ((1 - first - second) * z[2])
                        + ((fine.Outcome.Delta - coarse.Outcome.Delta)!.Value * samples.Values[k]);
                    corrected += triangle.Area * weight * change * change;
                }
            }
        }

        AssertClose(Math.Sqrt(plain), fine.Outcome.ErrorFem, 1e-9);
        AssertClose(problem.Sector.IsReentrant ? Math.Sqrt(corrected) : null, fine.Outcome.ErrorDscm, 1e-8);

        // y_h, or the finite element part of z_h.
        double Interpolate(NodalSolution solution, Point point, bool isCorrected)
        {
            double Nodal(int node)
            {
                (double x, double y) = solution.Nodes[node];
                double lambda = problem.Sector.Lambda, theta = (Math.Atan2(y, x) + Math.Tau) % Math.Tau;
                double dual = node == 0 ? 0 : Math.Pow(double.Hypot(x, y), -lambda) * Math.Sin(lambda * theta);
                return isCorrected ? solution.Z![node] - (solution.Outcome.Delta!.Value * dual) : solution.Y[node];
            }

            Triangle Shape(int[] nodes) =>
                new(solution.Nodes[nodes[0]], solution.Nodes[nodes[1]], solution.Nodes[nodes[2]]);
            int[] holder = solution.Triangles.Chunk(3).First(nodes => Shape(nodes).Holds(point));
            (double first, double second) = Shape(holder).Barycentric(point);
            return (first * Nodal(holder[0])) + (second * Nodal(holder[1])) + ((1 - first - second) * Nodal(holder[2]));
        }
    }

    private static double SquaredNorm(int level, Func<Location, double> function, params Point[] singularPoints)
    {
        var domain = Domain.FromSector(Sector.FromDegrees(270));
        var mesh = new Mesh(domain.Coarse, level);
        using var team = new Team(1, Token);
        return Products.Of(
            [new Term(new NamedField("g", new DelegateField(function)), null)],
            [new(0, 0)],
            [],
            (create, fields) => MeshIntegral.Of(create, new(domain, singularPoints, fields), mesh, team))[0];
    }
}

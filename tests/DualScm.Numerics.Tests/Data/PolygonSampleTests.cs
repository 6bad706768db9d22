using DualScm.Numerics.Data;
using DualScm.Numerics.Fields;
using static DualScm.Numerics.Tests.Meshing.Outlines;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Data;

public sealed class PolygonSampleTests
{
    private static readonly Point[][] Frame = [Rectangle(0, 0, 10, 4), Rectangle(1, 1, 2, 2), Rectangle(5, 1, 8, 3)];

    [Fact]
    public void Linear_samples_at_the_vertices_of_any_polygon_give_the_linear_function()
    {
        for (int seed = 0; seed < 40; seed++)
        {
            Point[][] loops = Meshing.Outlines.Random(seed);
            Point[] points = [.. loops.SelectMany(loop => loop)];
            new Random(seed).Shuffle(points);

            AssertGives(ToDomain(loops), Of(points, Linear), Linear, 1e-12);
        }
    }

    [Fact]
    public void Samples_on_every_loop_solve_as_their_function_does()
    {
        static double Bent(Point p) =>
            Math.Abs(p.X - 1.5) + (p.Y is > 0.5 and < 3.5 && p.X is > 0.5 and < 9 ? 3 : 0) + p.Y;
        Domain domain = ToDomain(Frame);
        static double OnLoops(Location p) => Bent(new Point(p.X, p.Y));
        Outcome expected = Solve(new Problem(domain, 2, Datum.FromFunctions(OnLoops)));
        Datum sampled = Datum.FromParts(new() { Samples = Of(Along(Frame, 0.25), Bent) });
        Outcome actual = Solve(new Problem(domain, 2, sampled));

        AssertClose(expected.ErrorFem, actual.ErrorFem, 1e-7);
        AssertClose(expected.ErrorDscm, actual.ErrorDscm, 1e-7);
    }

    [Theory]
    [InlineData(1e-6, 0, 0, "G4", 1e-2)]
    [InlineData(1e6, 0, 0, "G4", 1e-2)]
    [InlineData(100, 512000, 4649000, "F2", 1e-3)]
    [InlineData(200, 512000, 4649000, "G6", 0.1)]
    [InlineData(1, 0, 0, "F2", 2e-2)]
    public void Tolerances_follow_the_size_and_the_digits(double scale, double x, double y, string format, double error)
    {
        Point Move(Point p) =>
            new Point(x, y) + (scale * new Point((0.6 * p.X) - (0.8 * p.Y), (0.8 * p.X) + (0.6 * p.Y)));
        double Moved(Point p) => Linear(1 / scale * (p - new Point(x, y)));
        Point[][] loops = [.. Frame.Select(loop => loop.Select(p => Move(1.0123 * p)).ToArray())];
        Point[] points = Along(loops, 0.21 * scale);
        BoundarySamples samples = Of(points, Moved) with { Points = [.. points.Select(p => Written(p, format))] };

        AssertGives(ToDomain(loops), samples, Moved, error * 3);
        Point inside = Written(Move(new Point(3, 0.2)), format);
        Assert.Contains("off the", Fault(loops, samples with { Points = [inside, .. samples.Points!.Skip(1)] }));
    }

    [Fact]
    public void Samples_on_a_curve_serve_the_polygon_of_its_chords()
    {
        Point[][] loops = [Round(16, _ => 1), Round(12, _ => 0.3)];
        BoundarySamples samples = Of([.. Round(100, _ => 1), .. Round(50, _ => 0.3)], p => p.Length > 0.5 ? 1 : 2);

        AssertGives(ToDomain(loops), samples, p => p.Length > 0.5 ? 1 : 2, 1e-15);
    }

    [Fact]
    public void The_faces_of_a_thin_gap_keep_their_own_values_or_are_refused()
    {
        // The faces of the notch are 1e-4 apart at its mouth.
        Point[][] loops = [Loop(0, 0, 1, 0.70005, 1, 2, -1, 2, -1, -1, 1, -1, 1, 0.69995)];
        static double Faces(Point p) => (p.Y - (0.7 * p.X)) * 1e4;
        Point[] points = Along(loops, 0.013);
        BoundarySamples samples = Of(points, Faces);

        AssertGives(ToDomain(loops), samples, Faces, 1e-9);
        Assert.Contains(
            "write more digits", Fault(loops, samples with { Points = [.. points.Select(p => Written(p, "F4"))] }));
    }

    [Fact]
    public void Arc_lengths_start_at_each_loops_first_vertex_and_keep_the_domain_on_the_left()
    {
        Point[][] loops = [Loop(0, 0, 0, 400, 1000, 400, 1000, 0), Rectangle(100, 100, 300, 200)];
        Point[] walk = Loop(0, 0, 1000, 0, 1000, 400, 0, 400, 100, 100, 100, 200, 300, 200, 300, 100);
        var samples = new BoundarySamples(
            [.. walk.Select(Linear)], null, [0, 1000, 1400, 2400, 0, 100, 300, 400], Interpolation.Linear);

        AssertGives(ToDomain(loops), samples with { Holes = [0, 0, 0, 0, 1, 1, 1, 1] }, Linear, 1e-10);
        Assert.Contains("s needs a column hole", Fault(loops, samples));
        Assert.Contains("from 0 to 1", Fault(loops, samples with { Holes = [0, 0, 0, 0, 2, 2, 2, 2] }));
        Assert.Contains(
            "s = 1000 lies off hole 1, whose length is 600",
            Fault(loops, samples with { Holes = [0, 1, 0, 0, 1, 1, 1, 1] }));
    }

    [Theory]
    [InlineData(4.5, 8.5, "no sample lies on hole 2, which passes through (5, 1)")]
    [InlineData(1.9, 2.1, "leave hole 1 uncovered from (1.875, 2) to (1.875, 1), a length of 1.25")]
    public void A_loop_that_the_samples_miss_is_named(double left, double right, string message)
    {
        Point[] points = [.. Along(Frame, 0.125).Where(p => p.X < left || p.X > right || p.Y is 0 or 4)];

        Assert.Contains(message, Fault(Frame, Of(points, Linear)));
    }

    [Fact]
    public void A_small_notch_that_dense_samples_miss_is_named()
    {
        Point[][] loops = [Loop(0, 0, 5, 0, 5, 0.1, 5.1, 0.1, 5.1, 0, 10, 0, 10, 4, 0, 4)];
        Point[] points = [.. Along(loops, 0.01).Where(p => p.Y is 0 or 4 || p.X is 0 or 10)];

        Assert.Contains("uncovered from (5, 0) to (5.1, 0)", Fault(loops, Of(points, Linear)));
    }

    [Fact]
    public void A_place_may_be_given_twice_with_values_that_differ_by_rounding()
    {
        Point[] points = [.. L, .. L];
        double[] values = [.. L.Select(Linear), .. L.Select(p => Linear(p) + 1e-13)];

        AssertGives(ToDomain([L]), new BoundarySamples(values, points, null, Interpolation.Linear), Linear, 1e-12);
    }

    private static double Linear(Point p) => 1 + (2 * p.X) - p.Y;

    private static BoundarySamples Of(Point[] points, Func<Point, double> u) =>
        new([.. points.Select(u)], points, null, Interpolation.Linear);

    private static Point Written(Point point, string format)
    {
        double Read(double value) => double.Parse(value.ToString(format, null), null);
        return new Point(Read(point.X), Read(point.Y));
    }

    /// <summary>Each vertex, and points between them at most this far apart.</summary>
    private static Point[] Along(Point[][] loops, double spacing) =>
    [
        .. from loop in loops
           from side in loop.Zip(loop.Skip(1).Append(loop[0]))
           let count = (int)Math.Ceiling((side.Second - side.First).Length / spacing)
           from k in Enumerable.Range(0, count)
           select side.First + ((double)k / count * (side.Second - side.First)),
    ];

    private static string Fault(Point[][] loops, BoundarySamples samples) =>
        Assert.Throws<NumericsException>(() => new SampledBoundary(ToDomain(loops), samples)).Message;

    private static void AssertGives(Domain domain, BoundarySamples samples, Func<Point, double> u, double tolerance)
    {
        var field = new SampledBoundary(domain, samples);
        var batch = new PointBatch(domain);
        double[] values = new double[PointBatch.Capacity];
        for (int edge = 0; edge < domain.Coarse.Boundary.Length; edge++)
        {
            (Point from, Point to) = domain.SegmentOf(edge);
            batch.Clear(from, edge);
            Array.ForEach([0, 0.3, 0.95, 0.6, 1], share => batch.Add(share * (to - from)));
            field.Evaluate(batch, values);
            for (int k = 0; k < batch.Count; k++)
            {
                Assert.Equal(u(batch[k]), values[k], tolerance);
            }
        }
    }
}

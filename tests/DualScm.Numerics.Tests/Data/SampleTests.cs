using DualScm.Numerics.Data;
using DualScm.Numerics.Fields;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Data;

public sealed class SampleTests
{
    private static readonly Point[] LShape = [new(0, 0), new(1, 0), new(1, 1), new(-1, 1), new(-1, -1), new(0, -1)];

    [Fact]
    public void Linear_samples_at_the_vertices_in_any_order_give_a_linear_solution()
    {
        Point[] points = [.. LShape.Reverse()];
        static double Linear(double x, double y) => 1 + (2 * x) - y;
        var samples =
            new BoundarySamples([.. points.Select(p => Linear(p.X, p.Y))], points, null, Interpolation.Linear);
        Datum datum = Datum.FromParts(new() { Samples = samples, Exact = new DelegateField(p => Linear(p.X, p.Y)) });
        Assert.Equal(0, Solve(At(270, 3, datum)).ErrorFem);
    }

    [Fact]
    public void Arc_lengths_may_give_the_two_sides_different_values_at_the_corner()
    {
        double[] arcs = [.. Enumerable.Range(0, 9).Select(s => (double)s)];
        AssertSameAs(
            new BoundarySamples(arcs, null, arcs, Interpolation.Linear),
            p => p switch
            {
                { Theta: 0 } => p.X,
                { X: 1 } => 1 + p.Y,
                { Y: 1 } => 3 - p.X,
                { X: -1 } => 5 - p.Y,
                { Y: -1 } => 7 + p.X,
                _ => 8 + p.Y,
            });
    }

    [Fact]
    public void Constant_interpolation_takes_the_nearest_sample()
    {
        double[] arcs = [.. Enumerable.Range(0, 40).Select(k => 0.1 + (0.2 * k))];
        AssertSameAs(
            new BoundarySamples(
                [.. arcs.Select(s => s is > 0.4 and < 1.6 ? 1.0 : 0)], null, arcs, Interpolation.Constant),
            p => p.X > 0.4 && p.Y < 0.6 ? 1 : 0);
    }

    [Theory]
    [InlineData(0, 7, "uncovered from (0, -1) to (0, 0), a length of 1 from s = 7")]
    [InlineData(0.5, 8, "uncovered from (0, 0) to (0.5, 0)")]
    [InlineData(0, 9, "s = 8.25 lies off the boundary, whose length is 8")]
    public void Arc_lengths_must_fit_the_boundary(double first, double last, string message)
    {
        double[] arcs = [.. Enumerable.Range(0, 40).Select(k => k / 4.0).Where(s => s >= first && s <= last)];
        Assert.Contains(
            message, FaultOf(new(arcs, null, arcs, Interpolation.Linear)).Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_hole_in_the_middle_of_a_side_is_found()
    {
        double[] arcs = [.. Enumerable.Range(0, 161).Select(k => k / 20.0).Where(s => s is <= 2.5 or >= 3.5)];
        Assert.Contains(
            "from (0.5, 1) to (-0.5, 1)",
            FaultOf(new(arcs, null, arcs, Interpolation.Linear)).Message,
            StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(0.5, 0.25, "the sample at (0.5, 0.25) lies 0.25 off the boundary")]
    [InlineData(1, 1, "two samples at (1, 1) have different values, 0 and 5")]
    public void A_misplaced_point_is_named(double x, double y, string message)
    {
        DatumFault fault = FaultOf(new([0, 0, 0, 0, 0, 0, 5], [.. LShape, new(x, y)], null, Interpolation.Linear));
        Assert.StartsWith(message, fault.Message, StringComparison.Ordinal);
        Assert.Equal(("samples", 6), (fault.Key, fault.SampleIndex));
    }

    private static DatumFault FaultOf(BoundarySamples samples) =>
        Assert.Single(Datum.FromParts(new() { Samples = samples })
            .FindFaults(Domain.FromSector(Sector.FromDegrees(270))));

    private static void AssertSameAs(BoundarySamples samples, Func<Location, double> u)
    {
        Outcome expected = Solve(At(270, 3, Datum.FromFunctions(u)));
        Outcome actual = Solve(At(270, 3, Datum.FromParts(new() { Samples = samples })));
        AssertClose(expected.ErrorDscm, actual.ErrorDscm, 1e-8);
        Assert.Equal(expected.Flux!.Value, actual.Flux!.Value, 1e-10);
    }
}

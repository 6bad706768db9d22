using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Method;

public sealed class RobustnessTests
{
    [Fact]
    public void Every_whole_degree_and_the_extremes_converge()
    {
        double[] extremes = [0.01, 45.0000001, 180.01, 225.001, 225.000002, 270.001, 359.9, 359.9999];
        Assert.All(Enumerable.Range(1, 359).Select(degrees => (double)degrees).Concat(extremes), degrees =>
        {
            (Outcome coarse, Outcome fine) = (Solve(At(degrees, 3)), Solve(At(degrees, 4)));
            Assert.InRange(fine.ErrorFem!.Value, 1e-9, coarse.ErrorFem!.Value);
            Assert.Equal(degrees > 180, fine.ErrorDscm is not null);
            Assert.InRange(Order(coarse.ErrorDscm ?? coarse.ErrorFem, fine.ErrorDscm ?? fine.ErrorFem), 0.45, 1.05);
            Assert.True(double.IsFinite((fine.Beta + fine.Alpha + fine.Gamma + fine.Flux + fine.ErrorBest) ?? 0));
        });
    }

    [Theory]
    [InlineData(1)]
    [InlineData(15)]
    [InlineData(60)]
    [InlineData(125)]
    [InlineData(195)]
    [InlineData(225.001)]
    [InlineData(240)]
    [InlineData(270)]
    [InlineData(270.5)]
    [InlineData(307)]
    [InlineData(359.9)]
    public void The_iterations_do_not_grow_with_the_level(double degrees)
    {
        int[] iterations = [.. new[] { 4, 6, 8 }.Select(level => SolveFields(At(degrees, level)).Iterations)];
        Assert.All(iterations, count => Assert.InRange(count, 1, Math.Min(10, iterations[0] + 1)));
    }

    [Theory]
    [InlineData(270, 9, -0.4999)]
    [InlineData(355, 8, -0.4999)]
    [InlineData(359.9, 8, -0.4999)]
    [InlineData(359.9999, 6, -0.49999999)]
    [InlineData(225.1, 8, 2.5)]
    [InlineData(270, 9, 3)]
    public void A_tighter_solver_tolerance_moves_no_error(double degrees, int level, double exponent)
    {
        Problem problem = At(degrees, level, Datum.Power(exponent));
        Outcome usual = Solve(problem), tight = Solve(problem, options: new() { Tightening = 1e-6 });
        AssertClose(tight.ErrorFem, usual.ErrorFem, 1e-6);
        AssertClose(tight.ErrorDscm, usual.ErrorDscm, 1e-6);
        AssertClose(tight.ErrorBest, usual.ErrorBest, 1e-6);
    }

    [Fact]
    public void A_large_linear_part_does_not_loosen_the_tolerance()
    {
        Outcome alone = Solve(At(100, 7, Datum.FromFunctions(exact: p => p.X * p.Y)));
        Outcome onTop = Solve(At(100, 7, Datum.FromFunctions(exact: p => (p.X * p.Y) + (1000 * p.X))));
        AssertClose(alone.ErrorFem, onTop.ErrorFem, 1e-6);
    }

    [Theory]
    [InlineData(270, false)]
    [InlineData(225.1, false)]
    [InlineData(290, true)]
    public void Threads_change_no_bit(double degrees, bool ownData)
    {
        Problem problem = At(degrees, 8, ownData ? Datum.FromFunctions(u: p => Power(p, -0.3), f: p => p.X) : null);
        Outcome alone = Solve(problem);
        Assert.All([2, 3], threads => Assert.Equal(alone, Solve(problem, options: new() { Threads = threads })));
    }

    [Fact]
    public void A_linear_solution_is_found_exactly_at_any_angle_and_scale()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 30; trial++)
        {
            double scale = Math.Pow(10, random.Next(-100, 100));
            Datum datum = Datum.FromFunctions(exact: p => scale * (1 + (2 * p.X) - p.Y));
            Assert.Equal(0, Solve(At(360 * random.NextDouble(), random.Next(6), datum)).ErrorFem);
        }
    }

    [Fact]
    public void Zero_data_give_zero()
    {
        Outcome outcome = Solve(At(270, 3, Datum.Power(0)));
        Assert.Equal((0, 0, 0), (outcome.ErrorFem, outcome.ErrorDscm, outcome.Delta));
    }

    [Fact]
    public void A_solve_that_does_not_converge_says_so() =>
        AssertFails("did not converge in 2 iterations", () => Solve(At(270, 5), options: new() { MaxIterations = 2 }));

    [Fact]
    public void Data_too_large_to_square_are_refused() =>
        AssertFails("overflowed", () => Solve(At(270, 3, Datum.Power(1500))));

    [Fact]
    public void Cancelling_stops_all_threads()
    {
        using var source = new CancellationTokenSource();
        int calls = 0;
        Datum datum = Datum.FromFunctions(u: _ => 1, f: _ =>
        {
            if (Interlocked.Increment(ref calls) == 100_000)
            {
                source.Cancel();
            }

            return 1;
        });
        Assert.ThrowsAny<OperationCanceledException>(
            () => DualSingularComplement.Solve(At(270, 8, datum), null, new() { Threads = 2 }, source.Token));
        Assert.InRange(calls, 100_000, 110_000);
    }

    [Fact]
    public void Arguments_out_of_range_are_refused() => Assert.All(
        new Func<object>[]
        {
            () => Sector.FromDegrees(360),
            () => Sector.FromDegrees(double.NaN),
            () => FluxRule.Graded(0),
            () => FluxRule.Bisection(0.5, 1.5),
            () => Datum.Power(-0.5),
            () => Solve(At(270, Problem.MaxLevel + 1)),
            () => Solve(At(270, -1)),
        },
        call => Assert.Throws<ArgumentOutOfRangeException>(call));
}

using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Quantities;

public sealed class EstimateTests
{
    /// <summary>The benchmark `bars` has enough cases to measure how wide the bars are, too.</summary>
    [Fact]
    public void The_bars_of_problems_with_a_hidden_solution_hold()
    {
        double[] errorsInBars =
        [
            .. Enumerable.Range(0, 12).SelectMany(seed => KnownCase.Draw(seed, 60_000).Solve(Token)).SelectMany(
                each => Estimate.From(each.Levels) is { } estimate
                    ? [Math.Abs(estimate.Value - each.Truth) / estimate.ErrorBar]
                    : (double[])[]).Order(),
        ];
        Assert.InRange(errorsInBars.Length, 20, 48);
        Assert.InRange(errorsInBars[^1], 0, 1);
    }

    [Theory]
    [InlineData(0.5, 1.5)]
    [InlineData(4.0 / 3, 2)]
    [InlineData(2, 8.0 / 3)]
    public void Any_order_is_extrapolated(double order, double next)
    {
        double ErrorOn(int level) => Math.Pow(2, -order * level) + Math.Pow(2, -next * level);
        Estimate estimate = Estimate.From(Levels(10, level => 7 + ErrorOn(level)))!;
        Assert.InRange(estimate.ErrorBar, Math.Abs(estimate.Value - 7), ErrorOn(9));
    }

    /// <summary>
    /// The errors of problems with rough or discontinuous data. The first three hide a slow term behind steps that
    /// shrink too fast, the next two have limits that agree by chance, and the last turns round.
    /// </summary>
    [Theory]
    [InlineData(3.88e-4, 2.48e-4, 5.16e-5, 1.08e-5, 2.44e-6, 7.31e-7)]
    [InlineData(5.875e-3, 6.927e-4, 9.535e-5, 3.788e-5, 3.283e-5)]
    [InlineData(1.017e-3, 1.049e-3, 7.180e-6, -1.903e-5, -1.966e-5)]
    [InlineData(-3.748e-4, -1.006e-4, -2.666e-5, -6.692e-6, -1.292e-6)]
    [InlineData(4.122e-3, 1.133e-3, 2.955e-4, 6.740e-5, 5.182e-6)]
    [InlineData(-8.319e-2, -2.877e-3, -2.618e-4, -1.111e-3, -1.204e-3)]
    public void Levels_that_look_better_than_they_are_stay_within_three_bars(params double[] errors)
    {
        Estimate estimate = Estimate.From(Levels(errors.Length, level => errors[level]))!;
        Assert.InRange(Math.Abs(estimate.Value), 0, 3 * estimate.ErrorBar);
    }

    [Fact]
    public void A_pause_on_the_first_two_resolved_levels_is_not_taken_for_the_limit()
    {
        // The errors at a point next to one of four corners, which fall with order 1 from the next level on.
        double[] errors = [-1.2408, -0.90001, -0.20334, -0.08169, -0.06118, -0.05735];
        Estimate estimate = Estimate.From(
            [.. errors.Select((error, level) => new QuantityValue { Fem = error, IsResolved = level >= 4 })])!;
        Assert.InRange(Math.Abs(estimate.Value), 0, estimate.ErrorBar);
    }

    [Fact]
    public void The_first_three_levels_that_converge_are_extrapolated_under_the_bar_of_the_finest()
    {
        Estimate estimate =
            Estimate.From(Levels(5, level => level switch { 0 => 9, 1 => -1, _ => Math.Pow(4, -level) }))!;
        Assert.Equal(0, estimate.Value, 1e-15);
        Assert.InRange(estimate.ErrorBar, Math.Pow(4, -3), 1);
    }

    [Fact]
    public void Levels_that_show_no_convergence_give_no_estimate()
    {
        Assert.Null(Estimate.From(Levels(4, level => Math.Pow(4, -level))));
        Assert.Null(Estimate.From(Levels(9, level => level)));
        Assert.Null(Estimate.From(Levels(9, level => level % 2)));
        Assert.Null(Estimate.From(Levels(9, level => Math.Pow(2, -0.2 * level))));
        Assert.Null(
            Estimate.From([.. Levels(9, level => Math.Pow(4, -level)).Select(on => on with { IsResolved = false })]));
    }

    [Fact]
    public void The_bar_is_never_below_the_noise()
    {
        Assert.Equal(
            new Estimate(3, 1e-9), Estimate.From([.. Levels(6, _ => 3).Select(on => on with { Noise = 1e-9 })]));
        Assert.InRange(
            Estimate.From(
                [.. Levels(9, level => Math.Pow(4, -level)).Select(on => on with { Noise = 1e-9 })])!.ErrorBar,
            1e-9,
            3e-9);
    }

    private static QuantityValue[] Levels(int count, Func<int, double> value) =>
        [.. Enumerable.Range(0, count).Select(level => new QuantityValue { Fem = value(level) })];
}

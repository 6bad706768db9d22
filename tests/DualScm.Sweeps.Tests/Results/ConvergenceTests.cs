using DualScm.Numerics;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Sweeps.Tests.Results;

public class ConvergenceTests
{
    private static readonly SeriesKey Key = new(270, "paper", Regularization.L2, Quadrature.Exact, null, null);

    [Fact]
    public void An_order_is_taken_against_the_previous_finished_level()
    {
        Series series = Analyze(
            Row(6, 1.0 / 128, 1), Row(2, 1, 16), new(new(Key, 4), ResultStatus.Failed, null, "no"), Row(3, 0.5, 8),
            Row(5, 1.0 / 32, 4),
            new(new(Key, 7), ResultStatus.Cancelled, null, null));

        Assert.Equal([2, 3, 4, 5, 6, 7], series.Rows.Select(row => row.Result.Configuration.Level));
        Assert.Equal(
            [default, new(1, 1), default, new(2, 0.5), new(2, 2), default], series.Rows.Select(row => row.Eoc));
        Assert.Equal(new Orders(2, 2), series.Eoc);

        // Through (3, −3), (5, −2) and (6, 0), the line of least squares has the slope 13/14.
        Assert.Equal(2, series.Fit.Fem!.Value, 1e-14);
        Assert.Equal(13.0 / 14, series.Fit.Dscm!.Value, 1e-14);
    }

    [Fact]
    public void A_missing_or_zero_error_gives_no_order()
    {
        Series series = Analyze(Row(0, null, null), Row(1, 1, 1), Row(2, 0.5, 0));

        Assert.Equal([default, default, new(1, null)], series.Rows.Select(row => row.Eoc));
        Assert.Equal(default, series.Fit);
    }

    [Fact]
    public void Series_come_in_the_order_of_the_plan()
    {
        SweepPlan plan =
            LoadFlags("--omega 90,270 --level 2,3 --datum step,paper --quadrature bisection,exact,graded --mu 1,0.5");
        ConfigurationResult[] results =
            [.. plan.Configurations.Select(row => Row(0, 1, 1) with { Configuration = row })];
        new Random(10).Shuffle(results);

        Assert.Equal(
            plan.Configurations,
            Convergence.Analyze(results, plan.Data).SelectMany(series => series.Rows).Select(
                row => row.Result.Configuration));
    }

    [Theory]
    [InlineData("90", "paper", "l2", "exact", 0.5001, null)]
    [InlineData("270", "paper", "l2", "exact", (2.0 / 3) - 0.4999, 0.5001)]
    [InlineData("270", "paper", "l2", "graded", (2.0 / 3) - 0.4999, ((2.0 / 3) - 0.4999) / 0.8)]
    [InlineData("270", "power(1.5)", "l2", "exact", 2.0, 2.0)]
    [InlineData("270", "power(2/3)", "l2", "exact", null, null)]
    [InlineData("270", "power(1)", "l2", "exact", null, 2.0)]
    [InlineData("270", "step", "l2", "exact", 1.0, 1.0)]
    [InlineData("270", "step", "l2", "bisection", 1.0, 2.0 / 3 / 0.8)]
    [InlineData("15", "step", "l2", "exact", 2.0, null)]
    [InlineData("270", "spike(-0.25)", "l2", "exact", 0.75, 0.75)]
    [InlineData("270", "smooth", "l2", "graded", 2.0, 2.0)]
    [InlineData("270", "smooth", "carstensen", "exact", 5.0 / 3, 2.0)]
    [InlineData("270", "own", "l2", "exact", null, null)]
    public void Theory_predicts_orders_for_the_built_in_data(
        string omega, string datum, string regularization, string rule, double? fem, double? dscm)
    {
        SweepPlan plan = Load(
            $"omega = {omega}\nlevel = 2\ndatum = '{datum}'\nregularization = '{regularization}'\n"
            + $"quadrature = '{rule}'\nmu = 0.8\ndata.own.exact = 'x*y'");
        Orders predicted =
            Convergence.Analyze([Row(2, 1, 1) with { Configuration = plan.Configurations[0] }], plan.Data)[0].Predicted;

        Assert.Equal(fem ?? double.NaN, predicted.Fem ?? double.NaN, 1e-14);
        Assert.Equal(dscm ?? double.NaN, predicted.Dscm ?? double.NaN, 1e-14);
    }

    private static Series Analyze(params ConfigurationResult[] results) =>
        Assert.Single(Convergence.Analyze(results, new Dictionary<string, DatumDefinition>()));

    private static ConfigurationResult Row(int level, double? fem, double? dscm) => new(
        new Configuration(Key, level),
        ResultStatus.Ok,
        new Outcome { Nodes = 1, ErrorKind = ErrorKind.Exact, ErrorFem = fem, ErrorDscm = dscm },
        null);
}

using DualScm.Numerics;
using DualScm.Numerics.Method;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Sweeps.Tests.Results;

/// <summary>Whole studies, from a sweep's text through the solver to its orders.</summary>
public class StudyTests
{
    [Fact]
    public void The_papers_datum_as_a_formula_gives_the_built_in_numbers()
    {
        IReadOnlyList<Series> all = Solve(Load("""
            omega = [120, 181, 270, 355, 359.9]
            level = [2, 5]
            quadrature = ["exact", "graded", "bisection"]
            datum = ["paper", "typed"]
            data.typed.exact = "r^-0.4999 * sin(-0.4999*theta)"
            """));
        static double[] Numbers(Series series) =>
        [
            .. series.Rows.Select(row => row.Result.Outcome!)
                .SelectMany(o => new[] { o.ErrorFem, o.ErrorDscm, o.ErrorBest, o.Alpha, o.Gamma, o.Delta, o.Flux })
                .OfType<double>(),
        ];

        Assert.Equal(26, all.Count);
        Assert.All(all.Where(series => series.Key.Datum == "typed"), typed => Assert.Equal(
            Numbers(all.Single(series => series.Key == typed.Key with { Datum = "paper" })),
            Numbers(typed),
            (expected, actual) => Math.Abs(actual - expected) <= 1e-6 * Math.Abs(expected)));
    }

    // The values come from an independent implementation in SciPy.
    [Theory]
    [InlineData(3, 0.109195588, 0.081120199, -0.683022201, -0.0607937589)]
    [InlineData(4, 0.0788077319, 0.0507493249, -0.68578813, -0.0503445592)]
    public void Formulas_with_a_source_give_the_reference_values(
        int level, double fem, double dscm, double alpha, double delta)
    {
        SweepPlan plan = LoadFlags(
            $"--omega 315 --level {level} --exact r^-0.3 * sin(-0.3*theta) + x^2 * e^y --f -(2 + x^2) * exp(y)");
        Outcome outcome = Solve(plan)[0].Rows[0].Result.Outcome!;

        Assert.Equal(1, outcome.ErrorFem!.Value / fem, 1e-6);
        Assert.Equal(1, outcome.ErrorDscm!.Value / dscm, 1e-6);
        Assert.Equal(alpha, outcome.Alpha!.Value, 1e-6);
        Assert.Equal(delta, outcome.Delta!.Value, 1e-6);
        Assert.Equal(2.12577919, outcome.Flux!.Value, 1e-6);
    }

    [Theory]
    [InlineData(270)]
    [InlineData(355)]
    public void Beyond_the_critical_grading_the_order_falls_as_predicted(int omega)
    {
        IReadOnlyList<Series> all =
            Solve(LoadFlags($"--omega {omega} --level 7,8 --mu mu_crit..min(1, 3*mu_crit):count=9"));

        Assert.Equal(9, all.Count);
        Assert.All(all, series =>
        {
            double expected = Math.Min(0.5, ((180.0 / omega) - 0.4999) / series.Key.Mu!.Value);
            Assert.Equal(expected, series.Eoc.Dscm!.Value, 0.02);
            Assert.Equal(expected, series.Predicted.Dscm!.Value, 2e-4);
        });
    }

    [Theory]
    [InlineData("--omega 135,270 --datum spike(-0.4999),step,smooth --level 5,6")]
    [InlineData("--omega 300 --datum spike(0),spike(1),power(1) --level 5,6")]
    [InlineData("--omega 300 --datum spike(0) --mu 0.75,1 --level 5,6")]
    public void Observed_orders_meet_the_predicted_ones_and_rounding_has_none(string flags) =>
        Assert.All(Solve(LoadFlags(flags)), series =>
        {
            Assert.Equal(series.Predicted.Fem ?? double.NaN, series.Eoc.Fem ?? double.NaN, 0.02);
            Assert.Equal(series.Predicted.Dscm ?? double.NaN, series.Eoc.Dscm ?? double.NaN, 0.02);
        });

    [Fact]
    public void Quadrature_dominates_where_the_exact_rule_would_at_least_halve_the_squared_error()
    {
        IReadOnlyList<Series> all =
            Solve(LoadFlags("--omega 200,270,355 --level 5 --quadrature exact,graded --mu 0.001..1:count=12:log"));
        static double Error(Series series) => series.Rows[0].Result.Outcome!.ErrorDscm!.Value;

        Assert.Equal(
            [false, true],
            all.Where(series => series.Key.Mu > 0).Select(s => s.QuadratureDominates).Distinct().Order());
        Assert.All(all, series => Assert.Equal(
            Error(series) > Math.Sqrt(2) * Error(all.First(exact => exact.Key.OmegaDegrees == series.Key.OmegaDegrees)),
            series.QuadratureDominates));
    }

    [Fact]
    public void Differences_between_levels_show_the_orders_of_the_true_errors()
    {
        IReadOnlyList<Series> all = Solve(Load("""
            omega = 270
            level = [4, 5, 6, 7]
            datum = ["known", "unknown"]
            data.known.exact = "r^-0.4999 * sin(-0.4999*theta)"
            data.unknown.u = "r^-0.4999 * sin(-0.4999*theta)"
            """));

        Assert.Equal(
            [ErrorKind.Exact, ErrorKind.Difference], all.Select(series => series.Rows[0].Result.Outcome!.ErrorKind));
        Assert.All(all, series => Assert.Equal(0.5, series.Eoc.Dscm!.Value, 0.02));

        // y_h has a slow and a fast term, and differences weigh the fast one more, so its orders meet only gradually.
        double[] gaps =
            [.. all[0].Rows.Zip(all[1].Rows, (a, b) => Math.Abs(a.Eoc.Fem - b.Eoc.Fem ?? double.NaN)).Skip(1)];
        Assert.All(gaps.Zip(gaps[1..]), gap => Assert.InRange(gap.Second, 0, gap.First));
    }

    [Theory]
    [InlineData("with-source", 0.7)]
    [InlineData("line-load", 2)]
    [InlineData("hot-spot", 0.75)]
    [InlineData("sampled", 1)]
    public void The_shipped_data_converge(string datum, double order)
    {
        SweepPlan plan = LoadShipped("own-data");
        Series series = Assert.Single(
            Solve(plan with { Configurations = [.. plan.Configurations.Where(row => row.Series.Datum == datum)] }));

        Assert.Equal(order, series.Fit.Dscm!.Value, 0.05);
    }

    [Theory]
    [InlineData("--datum paper")]
    [InlineData("--datum power(0.3)")]
    [InlineData("--datum power(0.3) --mu 1")]
    [InlineData("--datum smooth --mu 1")]
    public void On_a_polygon_with_two_corners_the_predicted_order_is_reached(string flags)
    {
        Flag[] axes = [.. flags[2..].Split(" --").Select(flag => new Flag(flag.Split(' ')[0], flag.Split(' ')[1]))];
        Series series = Assert.Single(Solve(Load(
            "domain = 't.csv'\nlevel = '6..7'", "0,0\n3,0\n3,1\n2,1\n2,2\n1,2\n1,3\n0,3", axes)));

        Assert.Equal(series.Predicted.Dscm!.Value, series.Eoc.Dscm!.Value, 0.05);
    }

    private static IReadOnlyList<Series> Solve(SweepPlan plan)
    {
        List<ConfigurationResult> results = [];
        var compiled = new CompiledPlan(plan);
        foreach (var rows in plan.Configurations.GroupBy(row => (row.Series.OfField(), row.Level)))
        {
            Problem problem = compiled.ProblemOf(rows.First());
            FieldSummary fields = DualSingularComplement.SolveFields(problem, new SolverOptions(), default);
            foreach (Configuration row in rows)
            {
                Outcome outcome = DualSingularComplement.Correct(problem, fields, row.Series.ToRule(), default);
                results.Add(new ConfigurationResult(row, ResultStatus.Ok, outcome, null));
            }
        }

        return Convergence.Analyze(results, plan.Data);
    }
}

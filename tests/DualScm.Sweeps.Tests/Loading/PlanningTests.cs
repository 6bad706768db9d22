using DualScm.Numerics;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Loading;

public class PlanningTests
{
    [Theory]
    [InlineData("", Quadrature.Exact, null, null)]
    [InlineData("mu = 0.5", Quadrature.Graded, 0.5, 0.1)]
    [InlineData("R = 0.2", Quadrature.Graded, 1.0 / 3, 0.2)]
    [InlineData("quadrature = 'bisection'", Quadrature.Bisection, 1.0 / 3, 0.1)]
    public void Defaults_fill_the_other_axes(string line, Quadrature rule, double? mu, double? radius)
    {
        SweepPlan plan = Load($"omega = 270\nlevel = 4\n{line}");

        Assert.Equal("s", plan.Name);
        Assert.Equal([new(new SeriesKey(270, "paper", Regularization.L2, rule, mu, radius), 4)], plan.Configurations);
        Assert.Empty(plan.Notices);
    }

    [Fact]
    public void Axes_that_do_not_apply_collapse_and_rows_are_in_the_order_of_the_results()
    {
        SweepPlan plan = Load("omega = [270, 180]\nlevel = [3, 2]\nquadrature = ['graded', 'exact']\nmu = [1, 0.5]");

        Assert.Equal(
            [
                "180   2", "180   3", "270 exact  2", "270 exact  3", "270 graded 0.5 2", "270 graded 0.5 3",
                "270 graded 1 2", "270 graded 1 3",
            ],
            Describe(plan));
    }

    [Fact]
    public void A_grading_without_effect_is_noticed() => Assert.StartsWith(
        "s.toml:4: mu: this has no effect",
        Assert.Single(Load("omega = 270\nlevel = 2\nquadrature = 'exact'\nmu = 0.5").Notices));

    [Fact]
    public void Equal_data_merge()
    {
        SweepPlan plan = Load("""
            omega = 270
            level = 2
            datum = ["paper", "power(-0.4999)", "POWER( -3/10 )", "power(-0.30)", "power(-0.49999)", "a", "b"]
            data.a.exact = "x"
            data.b.exact = "x"
            """);

        Assert.Equal(
            ["a", "paper", "power(-0.3)", "power(-0.49999)"], plan.Configurations.Select(row => row.Series.Datum));
        Assert.Equal(["a", "paper", "power(-0.3)", "power(-0.49999)"], plan.Data.Keys);
        Assert.Contains("s.toml:3: datum: 'b' is the same datum as 'a', and goes by that name.", plan.Notices);
    }

    [Fact]
    public void A_formula_that_leaves_its_range_drops_those_angles_with_a_notice()
    {
        SweepPlan plan = Load("omega = [200, 240, 270]\nlevel = 2\nmu = '2*mu_crit'");

        Assert.Equal([240, 270], Angles(plan));
        Assert.Equal(
            ["s.toml:3: mu: '2*mu_crit' leaves (0, 1] at ω = 200°. Those configurations are left out."], plan.Notices);
        Assert.Equal("s.toml: no configuration is left.", ErrorsOf("omega = 200\nlevel = 2\nmu = '2*mu_crit'")[0]);
    }

    [Theory]
    [InlineData("omega_deg > 350 and level > 2", 3)]
    [InlineData("h < 1/4", 7)]
    [InlineData("nodes > 1e9", 0)]
    [InlineData("quadrature == 'exact'", 4)]
    [InlineData("quadrature != graded", 4)]
    [InlineData("mu != mu_crit", 4)]
    [InlineData("mu == 1.7*mu_crit", 4)]
    [InlineData("mu > 1.7*mu_crit", 0)]
    [InlineData("not R > 0.5", 8)]
    [InlineData("datum == 'power(-0.4999)' and regularization == 'L2' and omega_deg == 90", 2)]
    [InlineData("datum == 'step'", 0)]
    public void Exclude_leaves_out_the_rows_for_which_it_holds(string condition, int count)
    {
        SweepPlan plan = Load($"""
            omega = [90, 270, 355.123]
            level = [2, 3]
            quadrature = ["exact", "graded"]
            mu = ["mu_crit", "mu_crit/10*17"]
            exclude = "{condition}"
            """);

        Assert.Equal(14 - count, plan.Configurations.Count);
        Assert.EndsWith($"leaves out {count} configurations.", plan.Notices[^1]);
    }

    [Theory]
    [InlineData("omega > 350", "Write omega_deg")]
    [InlineData("error_fem > 1", "only after the solve")]
    [InlineData("levl > 1", "Did you mean 'level'?")]
    [InlineData("level", "is no condition")]
    [InlineData("datum == 'papr'", "Did you mean 'paper'?")]
    [InlineData("quadrature > 1", "stands for a word")]
    public void A_bad_condition_is_refused(string condition, string words) =>
        AssertRefused($"omega = 270\nlevel = 2\nexclude = [\"{condition}\"]", "s.toml:3: exclude", words);

    [Fact]
    public void Cases_are_crossed_with_the_axes_that_they_do_not_name()
    {
        SweepPlan plan = Load(
            """
            level = [2, 3]
            cases = "t.csv"
            [[case]]
            omega = 200
            [[case]]
            omega = [210, 220]
            h = "1/16"
            mu = 0.5
            """,
            "omega,mu,level,note\n300,0.25,,any text\n200,,3..4,\n");

        Assert.Equal(
            [
                "200 exact  2", "200 exact  3", "200 exact  4", "210 graded 0.5 4", "220 graded 0.5 4",
                "300 graded 0.25 2", "300 graded 0.25 3",
            ],
            Describe(plan));
    }

    [Fact]
    public void Flags_override_the_file_and_its_cases()
    {
        SweepPlan plan = Load(
            "name = 'a'\nh = 0.25\ndatum = 'step'\n[[case]]\nomega = 200\nmu = 1\n[[case]]\nomega = 210\nmu = 1",
            "",
            new Flag("omega", "270", "[300, 310]"),
            new Flag("level", "5"),
            new Flag("name", "b"),
            new Flag("u", "max(x, y)"),
            new Flag("f-div", "max(x, 0), y"),
            new Flag("singular-point", "1,0.5", "(1, 1/4)"));

        Assert.Equal("b", plan.Name);
        Assert.Equal(["270 graded 1 5", "300 graded 1 5", "310 graded 1 5"], Describe(plan));
        (string name, DatumDefinition datum) = Assert.Single(plan.Data);
        Assert.Equal(("custom", "max(x, y)"), (name, datum.U));
        Assert.Equal(["max(x, 0)", "y"], datum.FDiv);
        Assert.Equal([new(1, 0.5), new(1, 0.25)], datum.SingularPoints);
    }

    [Fact]
    public void A_datum_that_no_axis_names_is_noticed_and_not_carried()
    {
        SweepPlan plan = Load("omega = 270\nlevel = 2\n[data.mine]\nu = 'x'");

        Assert.Equal(["paper"], plan.Data.Keys);
        Assert.StartsWith("s.toml:3: data.mine: this datum is not used.", Assert.Single(plan.Notices));
    }

    [Fact]
    public void All_errors_come_at_once_in_the_order_of_their_lines()
    {
        IReadOnlyList<string> errors = ErrorsOf(
            """
            omega = [270, 360,
              4.712]
            level = 3
            regularisation = "l2"
            mu = 0,5
            quadrature = graded
            R = { from = 0.1, too = 1 }
            datum = ["mine", "papr"]
            Level = 4
            cases = "t.csv"
            [data.mine]
            u = "cos(thta)"
            f_div = "x"
            h = 0.25
            """,
            "omega,mue\n270,1\nx,1\n");

        Assert.Equal(
            [
                "s.toml:1: omega", "s.toml:2: omega", "s.toml:4: regularisation", "s.toml:5: mu",
                "s.toml:6: quadrature", "s.toml:7: R.too", "s.toml:8: datum", "s.toml:9: Level",
                "s.toml:12: data.mine.u", "s.toml:13: data.mine.f_div", "s.toml:14: data.mine.h",
                "t.csv:1: mue", "t.csv:3: omega",
            ],
            errors.Select(error => string.Join(": ", error.Split(": ")[..2])));
        Assert.EndsWith("Did you mean 'regularization'?", errors[2]);
        Assert.EndsWith("move this line above the first [table].", errors[10]);
    }

    [Theory]
    [InlineData("level = 2", "s.toml", "omega is missing")]
    [InlineData("omega = 270", "s.toml", "level or h is missing")]
    [InlineData("omega = 270\nlevel = 2\nh = 0.25", "s.toml:3: h", "one of the two")]
    [InlineData("omega = 270\nlevel = 2\nomega = 300", "s.toml:3: omega", "twice, first on line 1")]
    [InlineData("omega = 270\nlevel = 2\nu = 'x'", "s.toml:3: u", "[data.NAME]")]
    [InlineData("omega = 270\nlevel = 2\nname = ''", "s.toml:3: name", "1 to 200 characters")]
    [InlineData("level = 2\n[[case]]\nomega = 270\n[[case]]\nmu = 1", "s.toml:4: case", "omega is missing")]
    [InlineData("level = 2\ncases = 'none.csv'", "s.toml:2: cases", "'none.csv' does not exist")]
    [InlineData("omega = 270\nlevel = 2\n[data.paper]\nu = 'x'", "s.toml:3: data.paper", "built-in")]
    [InlineData("omega = 270\nlevel = 2\n[data.a]\nf = 1", "s.toml:3: data.a", "lacks its boundary values")]
    [InlineData(
        "omega = 270\nlevel = 2\n[data.a]\nu = 1\nsamples = 't.csv'", "s.toml:5: data.a.samples", "one of the two")]
    [InlineData(
        "omega = 270\nlevel = 2\n[data.a]\nu = 1\ninterpolation = 'linear'",
        "s.toml:5: data.a.interpolation",
        "only to samples")]
    [InlineData(
        "omega = 270\nlevel = 2\n[data.a]\nu = 1\nsingular_points = [[1]]",
        "s.toml:5: data.a.singular_points",
        "two coordinates")]
    [InlineData("omega = 270\nlevel = 2\ncases = \"C:\\data\\x.csv\"", "s.toml:3: cases", "/ in place of \\")]
    [InlineData("omega = 270\nlevel: 2", "s.toml:2", "is not TOML")]
    public void A_mistake_in_the_shape_of_a_sweep_is_refused(string toml, string place, string words) =>
        AssertRefused(toml, place, words);

    [Theory]
    [InlineData("u = 'r^-0.5'", "s.toml:5: data.a.u", "not in L²(Γ)")]
    [InlineData("exact = 'sqrt(-1 - x)'", "s.toml:5: data.a.exact", "NaN")]
    [InlineData("u = 0\nf = 'log(y)'", "s.toml:6: data.a.f", "at ω = 270°: f is not a number")]
    [InlineData("u = 'x'\nexact = 'y'", "s.toml:6: data.a.exact", "does not match u")]
    [InlineData("exact = 'x^2'\nf = 2", "s.toml:5: data.a.exact", "does not match f")]
    [InlineData("u = 'hypot(x - 1, y - 0.3)^-0.6'", "s.toml:5: data.a.u", "not in L²(Γ): at (1, 0.3)")]
    [InlineData("samples = 't.csv'", "t.csv:5: samples", "off the boundary", "x,y,u\n0,0,1\n1,0,2\n\n0.5,0.5,3")]
    [InlineData("samples = 't.csv'", "t.csv:5: samples", "uncovered", "s,u\n0,1\n1,2\n2,3\n3,3")]
    public void A_mathematical_fault_of_a_datum_is_refused_at_its_line(
        string parts, string place, string words, string table = "") =>
        AssertRefused($"omega = [90, 270]\nlevel = 2\ndatum = 'a'\n[data.a]\n{parts}", place, words, table);

    [Theory]
    [InlineData("paper", 42, 14)]
    [InlineData("grading", 12_250, 245)]
    [InlineData("angles", 175, 175)]
    [InlineData("regularization", 210, 210)]
    [InlineData("own-data", 24, 24)]
    [InlineData("starter", 36, 12)]
    public void The_shipped_sweeps_have_their_size(string name, int configurations, int fieldSolves)
    {
        SweepPlan plan = LoadShipped(name);

        Assert.Equal(configurations, plan.Configurations.Count);
        Assert.Equal(fieldSolves, PlanCost.Estimate(plan, new Resources(1, long.MaxValue)).FieldSolves);
        Assert.Empty(plan.Notices);
    }

    private static IEnumerable<string> Describe(SweepPlan plan) => plan.Configurations.Select(row =>
        FormattableString.Invariant(
            $"{row.Series.OmegaDegrees} {Names.Of(row.Series.Quadrature)} {row.Series.Mu} {row.Level}"));
}

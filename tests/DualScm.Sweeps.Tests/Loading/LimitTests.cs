using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Loading;

public class LimitTests
{
    private const string Million = "omega = '181..280'\nlevel = '0..9'\nmu = '0.001..1:0.001'\n";

    [Fact]
    public void A_million_configurations_are_planned_in_little_memory()
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        SweepPlan plan = Load(Million);

        Assert.Equal(1_000_000, plan.Configurations.Count);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 100 << 20);
    }

    [Theory]
    [InlineData(Million + "quadrature = ['exact', 'graded']", "s.toml")]
    [InlineData("omega = 270\nlevel = 2\nmu = '1e-9..1:1e-9'", "s.toml:3: mu")]
    [InlineData("omega = 270\nlevel = 2\nmu = 'mu_crit..1:1e-300'", "s.toml")]
    [InlineData("omega = 270\nlevel = 2\nmu = '0.1..1:1e-6'\nR = '0.1..1:1e-6'", "s.toml")]
    [InlineData("omega = { from = 10, to = 20, count = 1e18 }\nlevel = 2", "s.toml:1: omega.count")]
    [InlineData("omega = '181..359:0.0002'\nlevel = '2..8'", "s.toml")]
    public void More_are_refused_before_they_take_memory(string toml, string place)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(toml, place, "1,000,000 configurations");

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 5 << 20);
    }

    [Fact]
    public void Axes_that_collapse_do_not_count() =>
        Assert.Equal(1000, Load(Million + "R = '0.001..1:0.001'\nquadrature = 'exact'").Configurations.Count);

    [Theory]
    [InlineData("graded")]
    [InlineData("bisection")]
    public void A_flux_rule_with_too_many_elements_is_refused(string rule) =>
        AssertRefused($"omega = 270\nlevel = 8\nmu = [0.5, 1e-12]\nquadrature = '{rule}'", "s.toml:3: mu", "μ = 1e-12");

    [Fact]
    public void A_large_file_is_refused() =>
        Assert.Contains("limit of 1 MiB", Assert.Single(ErrorsOf("#" + new string(' ', TomlFile.MaxBytes))));

    [Fact]
    public void Deeply_nested_lists_are_refused() =>
        Assert.Contains("nested too deeply", Assert.Single(ErrorsOf("omega = " + new string('[', 100_000))));

    [Fact]
    public void A_flood_of_errors_is_cut_short()
    {
        IReadOnlyList<string> errors =
            ErrorsOf("level = 2\ncases = 't.csv'", "omega\n" + string.Join('\n', Enumerable.Range(400, 10_000)));

        Assert.Equal((51, "there are more errors."), (errors.Count, errors[^1]));
    }
}

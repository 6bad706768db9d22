using DualScm.Numerics;
using DualScm.Reports.Formats;
using DualScm.Reports.Tests.Support;
using DualScm.Reports.Text;
using static DualScm.Reports.Tests.Support.SyntheticSweep;

namespace DualScm.Reports.Tests;

public class ConclusionsTests
{
    [Fact]
    public void Observed_orders_are_compared_with_predicted_ones() => Assert.Equal(
        [
            "Plain solution y_h: EOC 0.167 to 0.500 on the finest level, "
                + "within 0.05 of the asymptotic prediction in 2 of 2 series.",
            "Corrected solution z_h: EOC 0.500 on the finest level, "
                + "within 0.05 of the asymptotic prediction in 1 of 1 series.",
        ],
        FindingsOf(Of([Key(90), Key(270)])));

    [Theory]
    [InlineData(1, "1 series with μ > μ_crit = 2π/ω − 1 (0.333 at 270°). Such a grading is too weak")]
    [InlineData(1.0 / 3, "1 series with μ ≤ μ_crit = 2π/ω − 1 (0.333 at 270°). This grading is strong enough")]
    public void Dominant_quadrature_error_is_named_with_the_critical_grading(double mu, string words) =>
        Assert.StartsWith("Quadrature error dominates " + words, FindingsOf(Of([Key(270, Quadrature.Graded, mu)]))[^1]);

    [Fact]
    public void A_strong_grading_gets_no_warning() =>
        Assert.DoesNotContain("Quadrature", string.Concat(FindingsOf(Of([Key(270, Quadrature.Graded, 0.1)]))));

    [Fact]
    public void Rows_that_failed_or_are_missing_are_counted()
    {
        SweepResults sweep = Paper().Failing(row => row.Level == 2, "No luck.");

        Assert.Equal(
            "42 configurations in 6 series, 6 failed, 2 not computed yet",
            Conclusions.Size((sweep with { Results = [.. sweep.Results.SkipLast(2)] }).Stored()));
    }

    [Theory]
    [InlineData(0.5001, "1/2")]
    [InlineData(0.16677, "1/6")]
    [InlineData(2, "2")]
    [InlineData(0.00714, "0.0071")]
    [InlineData(0.0001, "0.0001")]
    public void A_slope_is_named_by_its_fraction(double order, string name) => Assert.Equal(name, Numbers.Order(order));

    private static string[] FindingsOf(SweepResults sweep) =>
        [.. Conclusions.Of(sweep.Stored().Series).Select(Markup.ToPlain)];
}

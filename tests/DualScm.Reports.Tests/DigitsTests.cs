using System.Globalization;
using DualScm.Numerics;
using DualScm.Reports.Text;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Tests;

public class DigitsTests
{
    [Theory]
    [InlineData(1.0267919261073, 3.21e-8, "1.02679193", "3.6e-8")]
    [InlineData(3.8375879792512e-7, 2e-12, "3.83759e-7", "2.3e-12")]
    [InlineData(-46490.4, 30, "-4.649e4", "3.1e1")]
    [InlineData(0.99996, 1e-3, "1.000", "1.1e-3")]
    [InlineData(7e-9, 2.05e-8, "1e-8", "2.4e-8")]
    [InlineData(-1e-17, 2.04e-13, "0", "2.1e-13")]
    [InlineData(0, 0, "0", "0")]
    public void An_estimate_ends_at_the_first_digit_of_its_bar(double value, double bar, string shown, string shownBar)
    {
        var digits = Digits.Of(new QuantityRow(5, value, Estimate: new Estimate(value, bar)));

        Assert.Equal((shown, shownBar, shown), (digits.Estimate, digits.ErrorBar, digits.Fem));
    }

    [Fact]
    public void The_printed_interval_holds_the_true_one_and_is_hardly_wider()
    {
        var random = new Random(11);
        for (int i = 0; i < 5000; i++)
        {
            double value = (random.NextDouble() - 0.5) * double.Exp10(i % 2 == 0 ? random.Next(-200, 200) : i % 7);
            double bar = Math.Abs(value) * double.Exp10(2 - (14 * random.NextDouble()));
            var digits = Digits.Of(new QuantityRow(5, value, Estimate: new Estimate(value, bar)));
            double shift = Math.Abs(double.Parse(digits.Estimate, CultureInfo.InvariantCulture) - value);

            Assert.InRange(double.Parse(digits.ErrorBar, CultureInfo.InvariantCulture), bar + shift, 1.7 * bar);
        }
    }
}

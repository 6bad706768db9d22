using System.Globalization;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Axes;

public class AxisTests
{
    [Theory]
    [InlineData(
        "[270, 270.0, \"270\", \"270 deg\", \"270°\", \"3*pi/2\", \"3π/2 rad\", \"4.71238898038469 RAD\"]", 270.0)]
    [InlineData("[\"10*pi/7\", \"1800/7\", \"2*pi*5/7\"]", 1800.0 / 7)]
    [InlineData("[4, \"4.712 deg\", 6.3]", 4.0, 4.712, 6.3)]
    [InlineData("{ from = \"pi/6\", to = \"2*pi/3\", step = \"pi/6\" }", 30.0, 60.0, 90.0, 120.0)]
    [InlineData("{ from = 359.7, to = 359.9, step = 0.1 }", 359.7, 359.8, 359.9)]
    [InlineData("{ from = 0.5, to = 7, step = 3 }", 0.5, 3.5, 6.5)]
    [InlineData("{ from = 300, to = 200, step = -50 }", 200.0, 250.0, 300.0)]
    [InlineData("[\"268..270\", { from = 90, to = 180, count = 3 }]", 90.0, 135.0, 180.0, 268.0, 269.0, 270.0)]
    public void Angles_are_canonical_degrees(string axis, params double[] expected) =>
        Assert.Equal(expected, Angles(Load($"omega = {axis}\nlevel = 2")));

    [Theory]
    [InlineData("level = { from = 2, to = 8, step = 3 }", 2, 5, 8)]
    [InlineData("level = [3, 3.0, \"0..1\"]", 0, 1, 3)]
    [InlineData("h = [0.25, \"1/8\", \"2^-4\", 0.00390, 1]", 0, 2, 3, 4, 8)]
    [InlineData("h = { from = 0.25, to = \"1/32\" }", 2, 3, 4, 5)]
    [InlineData("h = { from = 0.25, to = \"2^-6\", count = 3, scale = \"log\" }", 2, 4, 6)]
    public void Levels_come_from_level_or_h(string axis, params int[] expected) =>
        Assert.Equal(expected, Levels(Load($"omega = 270\n{axis}")));

    [Theory]
    [InlineData("0.1..1:0.1", 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1.0)]
    [InlineData("1/3..1:1/3", 1.0 / 3, 2.0 / 3, 1.0)]
    [InlineData("0.5..1:0.1666666667", 0.5, 0.6666666667, 0.8333333334, 1.0)]
    [InlineData("0.1..0.7:count=4", 0.1, 0.3, 0.5, 0.7)]
    [InlineData("1e-4..1:count=5:log", 1e-4, 1e-3, 1e-2, 0.1, 1.0)]
    [InlineData("mu_crit..min(1, 3*mu_crit):count=3", 1.0 / 3, 2.0 / 3, 1.0)]
    [InlineData("mu_crit, 1/3, 2*pi/omega - 1, 2*lambda - 1, 0.1 + 0.2, 0.3", 0.3, 1.0 / 3)]
    public void Gradings_are_free_of_rounding(string axis, params double[] expected) =>
        Assert.Equal(expected, Gradings(LoadFlags($"--omega 270 --level 2 --mu {axis}")));

    [Fact]
    public void Every_way_to_write_the_critical_grading_is_exactly_the_sectors()
    {
        SweepPlan plan =
            LoadFlags("--omega 180.1..359.9:0.1 --level 2 --mu μ_crit, 2*pi/omega - 1, 360/omega_deg - 1");

        Assert.Equal(1799, plan.Configurations.Count);
        Assert.All(
            plan.Configurations,
            row => Assert.Equal(Sector.FromDegrees(row.Series.OmegaDegrees).CriticalGrading, row.Series.Mu));
    }

    [Fact]
    public void A_decimal_range_holds_exactly_the_numbers_that_one_would_type()
    {
        var random = new Random(5);
        for (int trial = 0; trial < 500; trial++)
        {
            decimal unit = new(1, 0, 0, false, (byte)random.Next(2, 10));
            (decimal from, decimal step, int steps) =
                (random.Next(7, 200) + (random.Next(100) * unit), random.Next(1, 100) * unit, random.Next(1, 60));
            decimal to = from + (steps * step);
            double[] typed =
            [
                .. Enumerable.Range(0, steps + 1).Select(
                    i => double.Parse(Text($"{from + (i * step)}"), CultureInfo.InvariantCulture)),
            ];
            string[] ranges =
            [
                Text($"{from}..{to}:{step}"),
                Text($"{from}..{to + (step / 2)}:{step}"),
                Text($"{to}..{from}:-{step}"),
                Text($"{from}..{to}:count={steps + 1}"),
            ];
            foreach (string range in ranges)
            {
                Assert.True(typed.SequenceEqual(Angles(LoadFlags($"--omega {range} --level 2"))), range);
            }
        }
    }

    [Fact]
    public void A_range_in_fractions_of_pi_keeps_its_last_value_and_meets_the_same_angles_in_degrees()
    {
        var random = new Random(6);
        for (int trial = 0; trial < 300; trial++)
        {
            int parts = random.Next(2, 200);
            int first = random.Next(1, parts);
            int last = random.Next(first, 2 * parts);

            Assert.Equal(
                Enumerable.Range(first, last - first + 1).Select(k => 180.0 * k / parts),
                Angles(LoadFlags($"--omega {first}*pi/{parts}..{last}*pi/{parts}:pi/{parts} --level 2")));
        }
    }

    [Fact]
    public void A_logarithmic_range_has_its_ends_and_a_constant_ratio()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 200; trial++)
        {
            (double from, double to, int count) =
                (random.Next(1, 400) / 1000.0, random.Next(500, 1001) / 1000.0, random.Next(2, 80));
            double[] values =
                Gradings(LoadFlags(Text($"--omega 270 --level 2 --mu {from}..{to}:count={count}:log")));

            Assert.Equal((count, from, to), (values.Length, values[0], values[^1]));
            Assert.All(
                values.Zip(values[1..]),
                pair => Assert.Equal(Math.Log(to / from) / (count - 1), Math.Log(pair.Second / pair.First), 1e-12));
        }
    }

    [Theory]
    [InlineData("omega", "360", "strictly between 0° and 360°")]
    [InlineData("omega", "\"2*pi\"", "but is 360°")]
    [InlineData("omega", "−90", "but is -90°")]
    [InlineData("omega", "{ from = 350, to = 370, step = 10 }", "but is 370°")]
    [InlineData("omega", "4.712", "\"4.712 rad\" or \"4.712 deg\"")]
    [InlineData("omega", "{ from = \"pi\", to = \"1.5*pi\", step = 0.1 }", "0.1 is ambiguous")]
    [InlineData("omega", "nan", "unknown name 'nan'")]
    [InlineData("omega", "\"1/0\"", "not a finite number")]
    [InlineData("omega", "[]", "the list is empty")]
    [InlineData("omega", "[[270]]", "found a list")]
    [InlineData("omega", "\"270,5\"", "Decimals take a point")]
    [InlineData("level", "2.5", "whole number")]
    [InlineData("level", "-1", "whole number")]
    [InlineData("level", "\"2..40\"", "level 40 is beyond the finest supported level")]
    [InlineData("level", "{ from = 8, to = 2 }", "the range is empty")]
    [InlineData("level", "{ from = 2, to = 8, step = 0 }", "the step is 0")]
    [InlineData("level", "{ from = 2 }", "both 'from' and 'to'")]
    [InlineData("level", "\"2...8\"", "is no range")]
    [InlineData("h", "0.1", "The nearest are 0.125 (level 3) and 0.0625 (level 4)")]
    [InlineData("h", "0.00386", "no power of two")]
    [InlineData("h", "4", "(0, 1]")]
    [InlineData("mu", "0", "(0, 1], but is 0")]
    [InlineData("mu", "\"3/2\"", "(0, 1], but is 1.5")]
    [InlineData("mu", "{ from = 0, to = 1, step = 0.1 }", "(0, 1], but is 0")]
    [InlineData("mu", "{ from = \"mu_crit\", to = 1 }", "needs a step or a count")]
    [InlineData("mu", "{ from = 0.1, to = 1, step = 0.1, count = 3 }", "not both")]
    [InlineData("mu", "{ from = 0.1, to = 1, count = 1 }", "at least 2")]
    [InlineData("mu", "{ from = 0.1, to = 1, step = 0.1, scale = \"log\" }", "needs a count")]
    [InlineData("mu", "\"mu_crt\"", "Did you mean 'mu_crit'?")]
    [InlineData("R", "1.5", "(0, 1]")]
    [InlineData("quadrature", "\"bisect\"", "Did you mean 'bisection'?")]
    [InlineData("regularization", "true", "Choose from l2, carstensen.")]
    [InlineData("datum", "\"power(-0.5)\"", "not in L²(Γ)")]
    [InlineData("datum", "\"spike(-1)\"", "not in L²(Γ)")]
    [InlineData("datum", "\"power\"", "needs an exponent")]
    [InlineData("datum", "\"smoth\"", "Did you mean 'smooth'?")]
    public void A_bad_value_is_refused_at_its_key(string key, string value, string words)
    {
        string others = (key == "omega" ? "" : "omega = 270\n") + (key is "level" or "h" ? "" : "level = 2\n");
        string error = Assert.Single(ErrorsOf($"{key} = {value}\n{others}"));

        Assert.Matches($@"^s\.toml:1: {key}(\.from|\.step)?: ", error);
        Assert.Contains(words, error);
    }

    private static string Text(FormattableString text) => FormattableString.Invariant(text);
}

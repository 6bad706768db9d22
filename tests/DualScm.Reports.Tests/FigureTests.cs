using System.Globalization;
using System.Text;
using System.Xml.Linq;
using DualScm.Numerics;
using DualScm.Reports.Drawing;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Tests.Support;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using static DualScm.Reports.Tests.Support.SyntheticSweep;

namespace DualScm.Reports.Tests;

public class FigureTests
{
    private static readonly XNamespace Svg = "http://www.w3.org/2000/svg";

    [Fact]
    public void A_sweep_gets_the_figures_that_its_axes_support()
    {
        var gradings = new[] { 0.2, 0.5, 1 }.Select(mu => Key(270, Quadrature.Graded, mu));
        var radii = new[] { 0.01, 0.1, 1 }.Select(r => Key(270, Quadrature.Graded) with { Radius = r });

        Assert.Equal(["errors-270", "errors-355"], Plots(Paper()).Keys);
        Assert.Equal(["eoc-mu", "errors"], Plots(Of(gradings)).Keys);
        Assert.Equal(["eoc-R", "errors"], Plots(Of(radii)).Keys);
        Assert.Equal(["eoc-omega", "errors"], Plots(Of([Key(90), Key(180), Key(270)])).Keys);
        Assert.Equal(
            ["eoc-mu", "eoc-map", "eoc-omega", "errors-185", "errors-270", "errors-355"], Plots(Grading(35, 50)).Keys);
        Assert.Empty(Plots(Of([Key(90), Key(180), Key(270)], coarsest: 4, finest: 4)));
        Assert.Empty(Plots(Paper().Failing(_ => true, "No luck.")));
    }

    [Fact]
    public void Markers_stand_where_the_axes_say_and_the_reference_slope_is_true()
    {
        XElement corrected = Plots(Of([Key(270)]))["errors"].Elements(Svg + "g").ElementAt(1);
        double TickX(string label) => Number(corrected.Elements(Svg + "text").Single(text => text.Value == label), "x");
        double[][] lines = [.. corrected.Elements(Svg + "polyline").Select(Coordinates)];
        double[] curve = lines.Single(line => line.Length == 14);
        double[] slope = Coordinates(
            corrected.Elements().Single(each => each.Attribute("stroke-dasharray") is not null));

        // The errors 0.4 h^(1/2) are 0.2 on level 2 and 0.05 on level 6. A label's baseline lies 4.9 below its tick.
        double TickY(string label) =>
            Number(corrected.Elements(Svg + "text").Single(text => text.Value == label), "y") - 4.9;
        Assert.Equal([TickX("2−2"), TickY("0.2")], curve[..2], (a, b) => Math.Abs(a - b) < 0.02);
        Assert.Equal([TickX("2−6"), TickY("0.05")], curve[8..10], (a, b) => Math.Abs(a - b) < 0.02);
        double rise = (curve[^1] - curve[1]) / (curve[^2] - curve[0]);
        Assert.Equal(rise, (slope[3] - slope[1]) / (slope[2] - slope[0]), 0.002);
        Assert.Contains("h1/2", Texts(corrected));
    }

    [Fact]
    public void A_curve_over_the_angle_follows_either_a_number_or_a_multiple_of_the_critical_grading()
    {
        // At 240° the two coincide, and one series serves both curves.
        IEnumerable<SeriesKey> keys =
            from omega in new[] { 90.0, 200, 240, 270, 330 }
            from mu in new[] { 0.5, (360 - omega) / omega, (360 - omega) / omega / 2 }
            select Key(omega, Quadrature.Graded, mu);
        string[] texts = Texts(Plots(Of(keys))["eoc-omega"]);

        Assert.Equal(
            ["μ = 0.5", "μ = 0.5 μcrit", "μ = μcrit"],
            texts.Where(text => text[0] == 'μ').Order(StringComparer.Ordinal));
        Assert.Contains("λ − 1/2", texts);
    }

    [Fact]
    public void Names_stay_text_and_files_stay_in_plots()
    {
        Dictionary<string, XElement> plots = Plots(Of(HostileNames.All.Select(name => Key(270, datum: name))));
        string[] texts = [.. plots.Values.SelectMany(Texts)];

        Assert.All(HostileNames.All, name => Assert.Contains("datum " + name, string.Concat(texts)));
        Assert.All(plots.Keys, name => Assert.Equal(name, OutputFolder.SafeName(name)));
        Assert.Empty(plots.Values.SelectMany(plot => plot.Descendants(Svg + "script")));
    }

    [Fact]
    public void Ragged_sweeps_with_wild_errors_are_drawn_within_their_panels()
    {
        var random = new Random(1);
        T Any<T>(params T[] values) => values[random.Next(values.Length)];
        double? Wild(double? error) => random.Next(4) == 0 ? error * Any(0, 1e-15, 1e9) : error;
        ConfigurationResult Disturb(ConfigurationResult row) => row.Outcome is not Outcome tame ? row
            : row with { Outcome = tame with { ErrorFem = Wild(tame.ErrorFem), ErrorDscm = Wild(tame.ErrorDscm) } };

        for (int trial = 0; trial < 60; trial++)
        {
            IEnumerable<SeriesKey> keys = Enumerable.Range(0, Any(1, 3, 10, 40, 300)).Select(_ => Key(
                Any(1, 90, 180, 180.01, 200, 240, 270, 359.9),
                Any(Enum.GetValues<Quadrature>()),
                Any<double?>(null, 1e-6, 0.5, 0.5001, 1),
                Any("paper", "paper", "power(1)", "step", "mine")));
            int coarsest = random.Next(6);
            SweepResults sweep = Of(keys, coarsest, coarsest + random.Next(10))
                .Failing(_ => random.Next(8) == 0, "No luck.");

            IEnumerable<XElement> shapes = Plots(sweep with { Results = [.. sweep.Results.Select(Disturb)] }).Values
                .SelectMany(plot => plot.Descendants()).Where(each => each.Attribute("points") is not null);
            Assert.All(shapes.SelectMany(Coordinates), place => Assert.InRange(place, 0, 390));
        }
    }

    [Fact]
    public void Every_axis_has_a_few_distinct_labels()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 2000; trial++)
        {
            double low = (23 * random.NextDouble()) - 17;
            double high = low + double.Exp10((4.3 * random.NextDouble()) - 3);
            Scale scale = trial % 2 == 0
                ? Scale.Logarithmic("", [double.Exp10(low), double.Exp10(high)])
                : Scale.Linear("", [low, high]);
            string[] labels = [.. scale.Ticks.Select(tick => tick.Label).OfType<string>()];

            Assert.InRange(labels.Length, 2, 8);
            Assert.Distinct(labels);
            Assert.All(scale.Ticks, tick => Assert.True(scale.Holds(tick.Value)));
        }
    }

    [Fact]
    public void The_colours_of_a_map_grow_lighter_and_keep_a_plateau_in_one_band()
    {
        ColorScale colors = ColorScale.Linear("", 0, 0.6);
        double[] greys = [.. colors.Colors.Select(color => (0.299 * color.R) + (0.587 * color.G) + (0.114 * color.B))];

        Assert.Equal(greys.Order(), greys);
        Assert.Equal(colors.BandOf(0.49), colors.BandOf(0.51));
        Assert.Equal((0, greys.Length - 1), (colors.BandOf(-5), colors.BandOf(5)));
    }

    private static Dictionary<string, XElement> Plots(SweepResults sweep) => Report.Render(sweep.Stored())
        .Where(file => file.Name.StartsWith("plots/", StringComparison.Ordinal))
        .ToDictionary(
            file => file.Name["plots/".Length..^".svg".Length],
            file => XElement.Parse(Encoding.UTF8.GetString(file.Content), LoadOptions.PreserveWhitespace));

    private static string[] Texts(XElement drawing) =>
        [.. drawing.Descendants(Svg + "text").Select(text => text.Value)];

    private static double Number(XElement element, string name) => (double)element.Attribute(name)!;

    private static double[] Coordinates(XElement shape) => Array.ConvertAll(
        shape.Attribute("points")!.Value.Trim().Split(' ', ','),
        text => double.Parse(text, CultureInfo.InvariantCulture));
}

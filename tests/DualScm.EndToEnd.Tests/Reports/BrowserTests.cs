using System.Globalization;
using DualScm.Reports.Tests.Support;

namespace DualScm.EndToEnd.Tests.Reports;

public sealed class BrowserTests : IAsyncDisposable
{
    // Every text of a drawing that leaves it or meets another. The boxes include the line spacing, hence the margin.
    private const string FindCollisions = """
        () => [...document.querySelectorAll("svg")].flatMap(svg => {
          const frame = svg.getBoundingClientRect();
          const boxes = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
          const overlap = (a, b) => Math.min(
            Math.min(a.right, b.right) - Math.max(a.left, b.left),
            Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) - 2);
          const beyond = a => Math.max(
            frame.left - a.left, a.right - frame.right, frame.top - a.top, a.bottom - frame.bottom);
          return boxes.flatMap(([name, a], i) => [
            ...beyond(a) > 1 ? [`${name} is cut off`] : [],
            ...boxes.slice(0, i).filter(([, b]) => overlap(a, b) > 0).map(([other]) => `${name} meets ${other}`)]);
        })
        """;

    private readonly ReportPage report = new();

    public ValueTask DisposeAsync() => report.DisposeAsync();

    [Fact]
    public async Task The_tables_of_2000_series_filter_sort_and_page()
    {
        await report.OpenAsync(SyntheticSweep.Grading(angles: 35, gradings: 58));
        Assert.Equal("1 to 50 of 2,030 rows", await report.StatusAsync("series"));
        Assert.Equal("1 to 50 of 14,210 rows", await report.StatusAsync("rows"));

        await report.FilterAsync("series", "omega_deg", "265..270");
        await report.PressAsync("series", "Next");
        Assert.Equal("51 to 100 of 116 rows, out of 2,030", await report.StatusAsync("series"));

        // The values of μ are 100^(k/57 − 1), of which nine exceed 1/2.
        await report.FilterAsync("series", "mu", ">0,5");
        await report.FilterAsync("series", "quadrature", "GRAD");
        Assert.Equal("18 rows, out of 2,030", await report.StatusAsync("series"));

        await report.SortAsync("series", "eoc_dscm");
        string[] ascending = await report.ColumnAsync("series", "eoc_dscm");
        Assert.Equal(ascending.OrderBy(order => double.Parse(order, CultureInfo.InvariantCulture)), ascending);
        await report.SortAsync("series", "eoc_dscm");
        Assert.Equal(ascending.Reverse(), await report.ColumnAsync("series", "eoc_dscm"));

        await report.Page.ClickAsync("#series tbody tr");
        Assert.Equal(["2", "3", "4", "5", "6", "7", "8"], await report.ColumnAsync("rows", "level"));
        Assert.Equal(ascending[^1], (await report.ColumnAsync("rows", "eoc_dscm"))[^1]);

        await report.PressAsync("series", "Clear filters");
        await report.FilterAsync("series", "R", "wide");
        Assert.Single(await report.TextsAsync("input[aria-invalid=true]"));
        Assert.Equal("1 to 50 of 2,030 rows", await report.StatusAsync("series"));

        Assert.Empty(await report.Page.EvaluateFunctionAsync<string[]>(FindCollisions));
        Assert.Empty(report.Incidents);
    }

    [Fact]
    public async Task On_a_phone_nothing_overflows_and_failures_have_their_reasons()
    {
        await report.OpenAsync(SyntheticSweep.Paper().Failing(row => row.Level == 8, "No luck."), width: 360);

        Assert.True(await report.Page.EvaluateExpressionAsync<bool>(
            "document.documentElement.scrollWidth <= innerWidth"));
        Assert.Equal(4, (await report.TextsAsync("figure svg[role=img]")).Length);
        Assert.Equal(
            ["failed: No luck.", "ω = 270°, paper, L2 projection, exact rule, level 8, and 5 more"],
            await report.TextsAsync("#failures td"));
        Assert.Empty(await report.Page.EvaluateFunctionAsync<string[]>(FindCollisions));
        Assert.Empty(report.Incidents);
    }

    [Fact]
    public async Task Domains_and_quantities_have_their_figures_and_a_click_keeps_to_one_domain()
    {
        const string Name = "<img src=x onerror=alert(1)>";
        await report.OpenAsync(SyntheticPolygons.Sweep(Name, Name), width: 700);

        Assert.Equal(10, (await report.TextsAsync("#quantities td:nth-child(2)")).Count(text => text == Name));
        await report.FilterAsync("series", "domain", "img");
        await report.Page.ClickAsync("#series tbody tr");
        Assert.Equal(Enumerable.Repeat(Name, 7), await report.ColumnAsync("rows", "domain"));
        Assert.Empty(await report.Page.EvaluateFunctionAsync<string[]>(FindCollisions));
        Assert.Empty(report.Incidents);
    }

    [Fact]
    public async Task Names_stay_text()
    {
        const string Name = "</title><img src=x onerror=alert(1)><!--";
        const string Reason = "</script><script>alert(2)</script>";
        await report.OpenAsync(SyntheticSweep
            .Of(HostileNames.All.Select(datum => SyntheticSweep.Key(270, datum: datum)), name: Name)
            .Failing(row => row.Level == 8, Reason));

        Assert.Equal([Name], await report.TextsAsync("h1"));
        Assert.Equivalent(HostileNames.All, await report.ColumnAsync("series", "datum"), strict: true);
        Assert.Contains(Reason, await report.ColumnAsync("rows", "message"));
        Assert.Contains("datum " + HostileNames.All[0], await report.TextsAsync("dt"));
        Assert.Empty(report.Incidents);
    }
}

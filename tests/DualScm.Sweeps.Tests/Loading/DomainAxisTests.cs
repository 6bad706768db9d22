using System.Text.Json;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Numerics;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Loading;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Loading;

public class DomainAxisTests
{
    private const string Tables = """

        [domains.L]
        vertices = [[0, 0], [2, 0], [2, 1], [1, 1], [1, 2], [0, 2]]
        [domains.square]
        vertices = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
        [domains.frame]
        vertices = [[0, 0], [3, 0], [3, 3], [0, 3]]
        holes = [[1, 1], [2, 1], [2, 2], [1, 2]]
        [domains.notch]
        vertices = [[0, 0], [2, 0], [2, 1], [-2, 1], [-2, -1], ["-1/tan(omega)", -1]]
        """;

    private const string Outline = "x,y\n0,0\n2,0\n2,1\n1,1\n1,2\n0,2\n";

    [Fact]
    public void Only_the_sector_and_families_are_crossed_with_omega()
    {
        SweepPlan plan =
            Load("domain = ['square', 'notch', 'sector', 'frame']\nomega = [240, 300]\nlevel = 1" + Tables);

        Assert.Equal(
            [
                ("sector", 240, 1), ("sector", 300, 1), ("frame", 270, 4), ("notch", 240, 1), ("notch", 300, 1),
                ("square", 90, 0),
            ],
            Distinct(plan, row => (row.Series.Domain.Name, row.Series.OmegaDegrees, row.Series.Domain.Corners)));
        Assert.Equal(
            [8, 1], plan.Domains.Where(each => !each.Key.UsesOmega).Select(each => Math.Round(each.Build().Area, 9)));
        Assert.Contains("domains.L: this domain is not used", Assert.Single(plan.Notices));
    }

    [Fact]
    public void Omega_is_needed_only_where_it_is_used()
    {
        Assert.Single(Load("domain = 'L'\nlevel = 1" + Tables).Configurations);
        AssertRefused("domain = ['L', 'notch']\nlevel = 1" + Tables, "s.toml", "omega is missing. The domain 'notch'");
        Assert.Contains(
            "s.toml:3: omega: this has no effect: no domain of the sweep uses omega.",
            Load("domain = 'L'\nlevel = 1\nomega = [200, 300]" + Tables).Notices);
    }

    [Fact]
    public void The_critical_grading_is_that_of_the_widest_angle_and_a_convex_polygon_has_no_rule()
    {
        SweepPlan plan = Load("""
            domain = ['square', 'slide']
            omega = 200
            level = 1
            mu = 'mu_crit'
            [domains.slide]
            vertices = [[0, 0], [5, 0], [5, 1], ['omega', 1], ['omega', 2], [0, 2]]
            """ + Tables);

        Assert.Equal(
            [(200, Quadrature.Graded, 1.0 / 3), (90, null, null)],
            Distinct(plan, row => (row.Series.OmegaDegrees, row.Series.Quadrature, row.Series.Mu)));
    }

    [Fact]
    public void Cases_and_exclusions_name_domains()
    {
        SweepPlan plan = Load(
            """
            level = '0..3'
            cases = 't.csv'
            exclude = ["domain == 'frame' and level > 0", "domain == 'sector' and h_max < 0.5"]
            """ + Tables,
            "domain,omega,datum\nframe,,smooth\nsector,270,step\n");

        Assert.Equal(
            [("sector", 0), ("sector", 1), ("frame", 0)], Distinct(plan, row => (row.Series.Domain.Name, row.Level)));
    }

    [Theory]
    [InlineData("domain = 'fram'", "s.toml:2: domain", "unknown domain 'fram'. Did you mean 'frame'?")]
    [InlineData("domain = 'lake.msh'", "s.toml:2: domain", "lake.msh")]
    [InlineData("domain = 'L'\ndatum = 'step'", "s.toml:3: datum", "step belongs to the sector")]
    [InlineData("domain = 'L'\ndatum = 'spike(-0.3)'", "s.toml:3: datum", "has no meaning on 'L'")]
    [InlineData("domain = 'L'\nexclude = \"domain == 'M'\"", "s.toml:3: exclude", "unknown domain 'M'")]
    [InlineData("domain = 'notch'\nomega = [270, 190, 185]", "s.toml:11: domains.notch", "at ω = 190°: ")]
    [InlineData("domain = 'L'\n[domains.sector]\nfile = 't.csv'", "s.toml:3: domains.sector", "built-in domain")]
    [InlineData("domain = 'L'\nvertices = [[0, 0]]", "s.toml:3: vertices", "belongs in a [domains.NAME] table")]
    public void A_wrong_axis_is_refused(string keys, string place, string words) =>
        AssertRefused("level = 1\n" + keys + Tables, place, words);

    [Theory]
    [InlineData("vertices = [[0, 0], [1, 1], [1, 0], [0, 1]]", "s.toml:3: domains.a", "vertex")]
    [InlineData("vertices = [[0, 0], [1, 0], [0, 1]]\nholes = [[2,2], [3,2], [2,3]]", "s.toml:3: domains.a", "hole 1")]
    [InlineData("vertices = [[0, 0], [1, 0]]", "s.toml:4: domains.a.vertices", "at least 3 vertices")]
    [InlineData("vertices = [0, 0, 1, 0, 0, 1]", "s.toml:4: domains.a.vertices", "two coordinates each")]
    [InlineData("vertices = [[0, 0], [1, 0], [0, 'x']]", "s.toml:4: domains.a.vertices", "unknown name 'x'")]
    [InlineData("holes = []", "s.toml:3: domains.a", "Add vertices or file")]
    [InlineData("file = 't.csv'\nholes = []", "s.toml:4: domains.a.file", "Give one of the two")]
    public void A_wrong_table_is_refused(string keys, string place, string words) =>
        AssertRefused("level = 1\ndomain = 'a'\n[domains.a]\n" + keys, place, words);

    [Fact]
    public void An_own_datum_is_checked_on_each_domain() => AssertRefused(
        "domain = ['square', 'L']\nlevel = 1\ndatum = 'a'\n[data.a]\nu = 'sqrt(1.5 - x)'" + Tables,
        "s.toml:5: data.a.u",
        "on 'L': ");

    [Fact]
    public void A_file_and_a_table_with_one_outline_have_one_hash_and_any_edit_changes_it()
    {
        string Hash(string outline) => Load("domain = 't.csv'\nlevel = 1", outline).Domains[0].ComputeHash();
        DomainDefinition table = Load("domain = 'L'\nlevel = 1" + Tables).Domains[0];
        DomainDefinition sent = JsonSerializer.Deserialize<DomainDefinition>(JsonSerializer.Serialize(table))!;

        Assert.Equal(table.ComputeHash(), Hash(Outline));
        Assert.Equal((table.Key, table.ComputeHash()), (sent.Key, sent.ComputeHash()));
        Assert.Distinct(
        [
            Hash(Outline),
            Hash(Outline.Replace("2,1\n", "2,1.0000000000000002\n")),
            new DomainDefinition(table.Key, table.Shape with { Parts = [new("a", [0, 1])] }).ComputeHash(),
            new DomainDefinition(table.Key, table.Shape with { Parts = [new("b", [0, 1])] }).ComputeHash(),
            new DomainDefinition(table.Key, table.Shape with { Parts = [new("a", [1, 2])] }).ComputeHash(),
        ]);
    }

    [Theory]
    [InlineData(8, 1)]
    [InlineData(9, 3)]
    public void With_many_corners_each_rule_has_its_own_field_solve(int corners, int solves)
    {
        IEnumerable<string> hole = Enumerable.Range(0, corners)
            .Select(k => $"['cos(2*pi*{k}/{corners})', 'sin(2*pi*{k}/{corners})']");
        SweepPlan plan = Load($"""
            domain = 'a'
            level = 1
            quadrature = ['exact', 'graded', 'bisection']
            [domains.a]
            vertices = [[-2, -2], [2, -2], [2, 2], [-2, 2]]
            holes = [[{string.Join(", ", hole)}]]
            """);

        Assert.Equal(solves, Distinct(plan, row => Keys.Field(row, new ContentHashes("datum", "domain"))).Length);
        Assert.Equal(solves, PlanCost.Estimate(plan, new Resources(1, 1 << 30)).FieldSolves);
    }

    [Fact]
    public void A_flag_takes_a_file_with_a_comma_or_a_TOML_file_and_a_lookup_finds_the_same()
    {
        using var folder = new ScratchFolder();
        string table = folder.Write("a, b.csv", Outline);
        string toml = folder.Write("one.toml", "vertices = [[0, 0], [3, 0], [0, 2]]");
        string sweep = folder.Write("all.toml", "omega = [240, 300]" + Tables);
        double Area(string file) => Math.Round(
            SweepLoader.Load(null, new Flag("domain", file), new Flag("level", "1")).Domains[0].Build().Area, 9);

        Assert.Equal((3, 3), (Area(table), Area(toml)));
        Assert.Equal(3, Assert.Single(DomainLookup.Find(toml, null, null)).Domain.Area, 1e-9);
        Assert.Equal(6, Assert.Single(DomainLookup.Find("notch", sweep, "3*pi/2")).Domain.Area, 1e-9);
        Assert.Equal(
            [("L", null), ("square", null), ("frame", null), ("notch", 240)],
            DomainLookup.Find(sweep, null, null).Select(found => (found.Name, found.OmegaDegrees)));
    }
}

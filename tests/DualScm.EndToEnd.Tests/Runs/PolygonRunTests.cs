using System.Globalization;
using System.Text.Json;
using DualScm.EndToEnd.Tests.Cluster;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Reports.Formats;
using DualScm.Sweeps.Results;

namespace DualScm.EndToEnd.Tests.Runs;

/// <summary>Users' polygons and quantities, from the command line to the numbers.</summary>
public sealed class PolygonRunTests : IDisposable
{
    private const string LShape = "POLYGON ((0 0, 2 0, 2 1, 1 1, 1 2, 0 2, 0 0))";

    /// <summary>y(0.99, 0.99) for u = x², from L. N. Trefethen.</summary>
    private const double Published = 1.0267919261073;

    private readonly ScratchFolder folder = new();

    public PolygonRunTests() => folder.Write("L.wkt", LShape);

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task An_edited_file_is_solved_anew_and_the_report_needs_only_the_folder()
    {
        const string Run = "run --domain L.wkt --level 1..3 --exact x+y --weight 1 --out out";
        double Integral() => StoredSweep.Read(folder.PathOf("out")).Quantities[0].Rows[^1].Fem!.Value;

        Assert.Contains("3 configurations: 3 computed.", (await RunAsync(Run, 0)).Errors);
        Assert.Equal(5, Integral(), 1e-7);
        Assert.Contains("0 computed, 3 reused", (await RunAsync(Run, 0)).Errors);

        folder.Write("L.wkt", LShape.Replace("2 0, 2 1", "3 0, 3 1"));
        Assert.Contains("3 configurations: 3 computed.", (await RunAsync(Run, 0)).Errors);
        Assert.Equal(8, Integral(), 1e-7);

        byte[] picture = File.ReadAllBytes(folder.PathOf("out/plots/domain-L.wkt.svg"));
        File.Delete(folder.PathOf("L.wkt"));
        Directory.Delete(folder.PathOf("out/plots"), recursive: true);
        await RunAsync("report out", 0);
        Assert.Equal(picture, File.ReadAllBytes(folder.PathOf("out/plots/domain-L.wkt.svg")));
    }

    [Fact]
    public async Task Solve_gives_the_numbers_of_a_sweep_in_the_order_of_its_flags()
    {
        const string Problem = "--domain L.wkt --u x^2 --weight 1 --at 0.5,0.5 --weight=-x";
        JsonElement solved = JsonElement.Parse((await RunAsync($"solve {Problem} --level 6 --json", 0)).Output);
        await RunAsync($"run {Problem} --level 0..6 --out out", 0);
        IReadOnlyList<QuantitySeries> swept = StoredSweep.Read(folder.PathOf("out")).Quantities;

        Assert.Equal(["weight 1", "at 0.5 0.5", "weight -x"], swept.Select(quantity => quantity.Name));
        Assert.Equal(
            swept.Select(each => (each.Name, each.Rows[^1].Dscm!.Value, each.Rows[^1].Estimate!.ErrorBar)),
            solved.GetProperty("quantities").EnumerateArray().Select(each =>
                (each.GetProperty("quantity").GetString()!, Number(each, "value_dscm"), Number(each, "error_bar"))));
        Assert.Equal(4, Number(Assert.Single(solved.GetProperty("corners").EnumerateArray()), "vertex"));
    }

    [Fact]
    public async Task A_tolerance_is_met_with_the_published_value_inside_the_bar()
    {
        string[] solve = ["solve", Repository.PathOf("sweeps/l-shape.toml"), "--tolerance", "1e-4", "--json"];
        Finished run = (await ChildProcess.RunDualScmAsync(folder.Root, solve)).Expect(0);
        JsonElement near = JsonElement.Parse(run.Output).GetProperty("quantities")[0];

        Assert.InRange(Number(near, "error_bar"), Math.Abs(Number(near, "estimate") - Published), 1e-4);
        Assert.Equal("", run.Errors);
    }

    [Fact]
    public async Task When_the_memory_ends_first_a_terminal_has_seen_progress_and_gets_what_there_is()
    {
        string solve = $"dotnet '{Repository.Client}' solve --domain L.wkt --u x^2 --at 0.5,0.5 --tolerance 1e-30";
        Finished run = await ChildProcess.RunAsync(
            Outside.Program("script"), folder.Root, "-qec", solve + " --memory 75M", "/dev/null");

        Assert.Matches(@"level 3, [\d,]+ nodes; .*wanted 1e-30", run.Expect(1).Output);
        Assert.Matches(@"at 0\.5 0\.5 +\d +0\.\d{3,} +\d\.\de-\d", run.Output);
        Assert.Matches(@"error: the tolerance 1e-30 is not met, and level \d+ needs about", run.Output);
    }

    [Fact]
    public async Task A_level_that_is_too_coarse_for_a_corner_gets_a_notice()
    {
        const string Notice = "does not yet resolve the correction at some corners: below level ";
        folder.Write("frame.wkt", "POLYGON ((0 0, 3 0, 3 3, 0 3, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))");

        Assert.Contains(Notice, (await RunAsync("plan --domain frame.wkt --level 1..7", 0)).Output);
        Assert.Contains(Notice, (await RunAsync("solve --domain frame.wkt --level 1", 0)).Errors);
    }

    [Theory]
    [InlineData("--level 2 --at 1.5,1.5", "--at: on 'L.wkt': ")]
    [InlineData("--level 2 --through-hole 1", "--through-hole: on 'L.wkt': ")]
    [InlineData("--tolerance 1e-3", "--tolerance needs a quantity")]
    [InlineData("--tolerance 0 --weight 1", "--tolerance: the tolerance must be positive")]
    [InlineData("--tolerance 1e-3 --level 3 --weight 1", "--tolerance: it chooses the level")]
    [InlineData("--level 14 --memory 1G", "level 14 on 'L.wkt' needs about")]
    public async Task What_has_no_answer_is_bad_input(string flags, string cause)
    {
        Finished run = await RunAsync("solve --domain L.wkt " + flags, 2);

        Assert.Contains("error: " + cause, run.Errors);
        Assert.Equal("", run.Output);
    }

    [Fact]
    public async Task A_cluster_gives_the_bytes_of_an_embedded_run()
    {
        // With ten corners, each rule has its own field solves.
        IEnumerable<string> hole = Enumerable.Range(0, 10).Select(k => double.SinCosPi(k / 5.0))
            .Select(point => string.Create(CultureInfo.InvariantCulture, $"[{point.CosPi}, {point.SinPi}]"));
        string sweep = folder.Write("s.toml", $$"""
            domain = ["L.wkt", "ring", "sector", "grid.msh"]
            omega = 300
            level = "0..2"
            quadrature = ["exact", "graded"]
            [domains.ring]
            vertices = [[-2, -2], [2, -2], [2, 2], [-2, 2]]
            holes = [[{{string.Join(", ", hole)}}]]
            [quantities]
            total = { weight = "1 + x" }
            """);
        folder.Write("grid.msh", GridMesh(24));
        await RunAsync("run s.toml --out here", 0);
        using var cluster = new LocalCluster();
        await cluster.StartRedisAsync();
        await cluster.StartSiloAsync();
        (await cluster.RunClientAsync("run", sweep, "--out", "there")).Expect(0);

        Assert.All((string[])["convergence.csv", "corners.csv", "quantities.csv"], file => Assert.Equal(
            File.ReadAllText(folder.PathOf("here/" + file)), File.ReadAllText(cluster.PathOf("there/" + file))));
        Assert.Equal(3 + 6 + 3 + 3, Workloads.Column(cluster.PathOf("there/timings.csv"), "domain").Length);
    }

    /// <summary>Quadrilaterals in Gmsh's format. A plan sends 24 by 24 of them as pieces.</summary>
    private static string GridMesh(int cells)
    {
        int side = cells + 1;
        IEnumerable<string> nodes = Enumerable.Range(0, side * side).Select(k => $"{k + 1} {k % side} {k / side} 0");
        IEnumerable<string> elements = Enumerable.Range(0, cells * cells).Select(k => k + (k / cells) + 1)
            .Select(first => $"{first} 3 2 1 1 {first} {first + 1} {first + side + 1} {first + side}");
        return $"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{side * side}\n{string.Join('\n', nodes)}\n$EndNodes\n"
            + $"$Elements\n{cells * cells}\n{string.Join('\n', elements)}\n$EndElements\n";
    }

    private static double Number(JsonElement json, string key) => json.GetProperty(key).GetDouble();

    private async Task<Finished> RunAsync(string line, int exitCode) =>
        (await ChildProcess.RunDualScmAsync(folder.Root, line.Split(' '))).Expect(exitCode);
}

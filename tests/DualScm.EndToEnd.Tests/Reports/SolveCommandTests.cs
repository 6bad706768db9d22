using System.Text.Json;
using System.Xml.Linq;
using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Reports.Formats;

namespace DualScm.EndToEnd.Tests.Reports;

public sealed class SolveCommandTests : IDisposable
{
    private readonly ScratchFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_JSON_has_the_columns_of_the_CSV_and_the_seconds()
    {
        using JsonDocument json = JsonDocument.Parse(await SolveAsync("--omega 270 --level 2 --mu 1/3 --json"));
        JsonElement row = json.RootElement;

        Assert.Equal(Columns.Convergence.Append("seconds"), row.EnumerateObject().Select(column => column.Name));
        Assert.Equal((113, "graded"), (row.GetProperty("nodes").GetInt32(), row.GetProperty("quadrature").GetString()));
        Assert.Equal(0.508578263, row.GetProperty("error_dscm").GetDouble(), 1e-6);
        Assert.Equal(JsonValueKind.Null, row.GetProperty("eoc_dscm").ValueKind);
        Assert.True(row.GetProperty("seconds").GetDouble() > 0);
    }

    [Fact]
    public async Task The_text_shows_only_what_applies()
    {
        string output = await SolveAsync("--omega 90 --level 3");

        Assert.Equal(
            "omega_deg datum regularization level h nodes error_fem error_kind status domain h_max seconds".Split(' '),
            output.TrimEnd().Split('\n').Select(line => line.Split(' ')[0]));
        Assert.Matches(@"\nnodes +145\n", output);
    }

    [Theory]
    [InlineData("--omega 270 --level 2..4", "solve takes one configuration, but these axes give 3")]
    [InlineData("--omega 270 --level 13 --memory 1G", "level 13 at 270° needs about")]
    [InlineData("--omega 270 --level 10 --memory 500M --vtu a.vtu", "--vtu and --svg need about")]
    [InlineData("--omega 270 --level 2 --vtu .", "Cannot write .: it is a folder")]
    [InlineData("--omega 270 --level 2 --vtu a --svg ./a", "a file name of their own")]
    public async Task What_cannot_be_done_is_refused_before_any_work(string arguments, string cause)
    {
        Finished run = await ChildProcess.RunDualScmAsync(folder.Root, ["solve", .. arguments.Split(' ')]);

        Assert.Equal((2, ""), (run.ExitCode, run.Output));
        Assert.Contains(cause, run.Errors);
        Assert.Empty(Directory.EnumerateFileSystemEntries(folder.Root));
    }

    [Fact]
    public async Task Ctrl_C_ends_a_solve_with_130_and_no_file()
    {
        // A shell's background job ignores SIGINT, and so would all that it starts.
        Assert.SkipUnless(OperatingSystem.IsLinux(), "It needs GNU env.");
        string[] tool = ["--default-signal=INT", "dotnet", Repository.Client];
        const string Solve = "solve --omega 270 --level 3 --vtu new/a.vtu";
        using var hold = new SolveHold(folder.Root, level: 3);
        using var child = new ChildProcess("env", [.. tool, .. Solve.Split(' ')], folder.Root, SolveHold.Variables);
        await Patiently.UntilAsync(() => child.Errors.Contains(SolveHold.Announcement), () => child.Errors);

        await child.SignalAsync("INT");

        Assert.Equal(130, (await child.WaitAsync()).ExitCode);
        Assert.Empty(Directory.EnumerateFileSystemEntries(folder.PathOf("new")));
    }

    [Fact]
    public async Task A_pipe_or_a_link_is_written_to_and_not_replaced()
    {
        await ChildProcess.RunAsync(Outside.Program("mkfifo"), folder.Root, "pipe");
        File.CreateSymbolicLink(folder.PathOf("link.svg"), folder.Write("target.svg", "old"));
        using var reader = new ChildProcess(Outside.Program("cat"), ["pipe"], folder.Root);

        await SolveAsync("--omega 270 --level 2 --vtu pipe --svg link.svg");

        Assert.StartsWith("<svg", File.ReadAllText(folder.PathOf("target.svg")));
        Assert.EndsWith("</VTKFile>\n", (await reader.WaitAsync()).Output);
    }

    [Fact]
    public async Task In_meshio_the_torsion_integral_approaches_its_published_value()
    {
        await SolveAsync("--omega 270 --level 4 --u 0 --f 1 --vtu 4.vtu");
        await SolveAsync("--omega 270 --level 7 --u 0 --f 1 --vtu 7.vtu");

        double[] integrals = await Python.EvaluateAsync<double[]>("meshio", folder.Root, """
            def integral(mesh):
                triangles = mesh.cells_dict["triangle"]
                a, b, c = (mesh.points[triangles[:, k]].T for k in range(3))
                areas = ((b - a)[0] * (c - a)[1] - (b - a)[1] * (c - a)[0]) / 2
                assert areas.min() > 0 and abs(areas.sum() - 3) < 1e-9
                return areas @ mesh.point_data["y_h"][triangles].mean(axis=1)
            result = [integral(meshio.read(f"{level}.vtu")) for level in (4, 7)]
            """);

        // The corner limits the order of the integral to 2λ = 4/3, which is a factor of 16 over three levels.
        const double Published = 0.2140758;
        Assert.InRange(Published - integrals[1], 0, 1e-4);
        Assert.InRange((Published - integrals[0]) / (Published - integrals[1]), 16, 32);
    }

    [Fact]
    public async Task The_VTU_holds_every_function_and_only_the_corner_has_no_error()
    {
        using JsonDocument row = JsonDocument.Parse(await SolveAsync("--omega 270 --level 3 --json --vtu a.vtu"));

        string[][] result = await Python.EvaluateAsync<string[][]>("meshio", folder.Root, $$"""
            import numpy as np
            mesh = meshio.read("a.vtu")
            data = mesh.point_data
            x, y = mesh.points[1:, :2].T
            exact = np.hypot(x, y) ** -0.4999 * np.sin(-0.4999 * (np.arctan2(y + 0.0, x) % (2 * np.pi)))
            assert not mesh.points[0].any()
            assert np.allclose(data["z_h"], data["y_h"] + {{row.RootElement.GetProperty("delta")}} * data["p_h"])
            assert np.allclose(data["error_fem"][1:], exact - data["y_h"][1:])
            assert np.allclose(data["error_dscm"][1:], exact - data["z_h"][1:])
            result = [list(data), [name for name in data if np.isnan(data[name][0])]]
            """);

        Assert.Equal(["y_h", "z_h", "p_h", "phi_h", "exact", "error_fem", "error_dscm"], result[0]);
        Assert.Equal(["exact", "error_fem", "error_dscm"], result[1]);
    }

    [Theory]
    [InlineData("--omega 270 --level 2", "mesh", "‖y − yh‖ = 0.374", "‖y − zh‖ = 0.192")]
    [InlineData("--omega 270 --level 5 --u 0 --f 1", "mesh near the corner", "yh", "zh")]
    [InlineData("--omega 60 --level 2 --u 0", "mesh", "yh")]
    public async Task The_SVG_shows_the_mesh_and_a_picture_of_each_solution(string arguments, params string[] titles)
    {
        await SolveAsync(arguments + " --svg a.svg");
        var svg = XElement.Load(folder.PathOf("a.svg"), LoadOptions.PreserveWhitespace);

        IEnumerable<string> texts = svg.Descendants(svg.Name.Namespace + "text").Select(text => text.Value);
        Assert.Subset(texts.ToHashSet(), titles.ToHashSet());
        Assert.Equal(titles.Length - 1, svg.Descendants(svg.Name.Namespace + "image").Count());
    }

    private async Task<string> SolveAsync(string arguments)
    {
        Finished run = await ChildProcess.RunDualScmAsync(folder.Root, ["solve", .. arguments.Split(' ')]);
        return run.Expect(0).Output;
    }
}

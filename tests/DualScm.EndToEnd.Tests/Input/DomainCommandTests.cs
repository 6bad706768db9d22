using System.Text.Json;
using System.Xml.Linq;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Input;

public sealed class DomainCommandTests : IDisposable
{
    private const string Frame = "POLYGON ((0 0, 0 3, 3 3, 3 0, 0 0), (1 1, 2 1, 2 2, 1 2, 1 1))";

    private const string Sweep = """
        omega = [270, 300]
        [domains.wedge]
        vertices = [[0, 0], [1, 0], [0, 2], [-2, -2], ["cos(omega)", "sin(omega)"]]
        [domains.frame]
        file = "frame.wkt"
        """;

    private readonly ScratchFolder folder = new();

    public DomainCommandTests()
    {
        folder.Write("frame.wkt", Frame);
        folder.Write("sweep.toml", Sweep);
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task The_JSON_and_the_picture_describe_a_file()
    {
        JsonElement frame = await JsonAsync("frame.wkt --svg frame.svg");
        string[] counts = ["area", "holes", "corners", "triangles"];
        IEnumerable<string> Column(string table, string key) =>
            frame.GetProperty(table).EnumerateArray().Select(row => row.GetProperty(key).ToString());

        Assert.Equal([8, 1, 4, 12], counts.Select(key => frame.GetProperty(key).GetDouble()));
        Assert.Equal(["90", "90", "90", "90", "270", "270", "270", "270"], Column("vertices", "angle_deg"));
        Assert.Equal(["1", "2", "3", "4", "5", "6", "7", "8"], Column("sides", "from"));
        Assert.Equal(["2", "3", "4", "1", "6", "7", "8", "5"], Column("sides", "to"));
        Assert.Contains("4 corners, 1 hole, 12 triangles", XElement.Load(folder.PathOf("frame.svg")).Value);
    }

    [Fact]
    public async Task A_sweep_file_gives_one_domain_by_name_or_all_of_them()
    {
        JsonElement wedge = await JsonAsync("wedge --sweep sweep.toml --omega 300");
        JsonElement all = await JsonAsync("sweep.toml");

        Assert.Equal(300, wedge.GetProperty("vertices")[0].GetProperty("angle_deg").GetDouble(), 1e-9);
        Assert.Equal(["wedge", "frame"], all.EnumerateArray().Select(one => one.GetProperty("domain").GetString()));
    }

    [Fact]
    public async Task The_text_lists_the_sides_of_each_named_part()
    {
        folder.Write("square.msh", "4 2 4\n0 0 1\n1 0 1\n1 1 1\n0 1 1\n1 2 3 0\n1 3 4 0\n1 2 7\n2 3 7\n3 4 8\n4 1 7\n");
        Assert.Matches(@"(?m)^7 +3 +1\.\.2, 4\r?\n8 +1 +3\r?$", (await RunAsync("square.msh")).Expect(0).Output);
    }

    [Theory]
    [InlineData("sweep.toml --svg a.svg", "--svg draws one domain")]
    [InlineData("frame.wkt --svg frame.wkt", "would replace")]
    [InlineData("sector", "--omega is missing")]
    public async Task Bad_input_is_explained_and_nothing_is_lost(string arguments, string message)
    {
        Assert.Contains(message, (await RunAsync(arguments)).Expect(2).Errors);
        Assert.Equal(Frame, File.ReadAllText(folder.PathOf("frame.wkt")));
    }

    private Task<Finished> RunAsync(string arguments) =>
        ChildProcess.RunDualScmAsync(folder.Root, ["domain", .. arguments.Split(' ')]);

    private async Task<JsonElement> JsonAsync(string arguments) =>
        JsonElement.Parse((await RunAsync(arguments + " --json")).Expect(0).Output);
}

using System.Text.Json;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Processors;

/// <summary>The kernels give the same numbers whatever instructions the runtime may use.</summary>
public sealed class VectorWidthTests
{
    [Theory]
    [InlineData("DOTNET_EnableHWIntrinsic", "0")]
    [InlineData("DOTNET_EnableAVX2", "0")]
    [InlineData("DOTNET_EnableAVX512", "0")]
    [InlineData("DOTNET_MaxVectorTBitWidth", "512")]
    public async Task A_runtime_switch_moves_no_result(string name, string value)
    {
        JsonElement usual = await SolveAsync([]), switched = await SolveAsync(new() { [name] = value });
        Assert.All(PrecompiledCode.Columns, column =>
            Assert.Equal(1, switched.GetProperty(column).GetDouble() / usual.GetProperty(column).GetDouble(), 1e-8));
    }

    [Fact]
    public async Task The_manifest_has_the_width_that_the_kernels_use_and_not_the_processors()
    {
        using var folder = new ScratchFolder();
        using ChildProcess run = ChildProcess.StartDualScm(
            folder.Root,
            ["run", "--omega", "270", "--level", "2", "--out", "."],
            new Dictionary<string, string> { ["DOTNET_MaxVectorTBitWidth"] = "128" });
        (await run.WaitAsync()).Expect(0);

        var manifest = JsonElement.Parse(File.ReadAllText(folder.PathOf("manifest.json")));
        Assert.Equal(128, manifest.GetProperty("machine").GetProperty("vector_bits").GetInt32());
    }

    private static async Task<JsonElement> SolveAsync(Dictionary<string, string> environment)
    {
        using ChildProcess child = ChildProcess.StartDualScm(Repository.Root, PrecompiledCode.Solve, environment);
        return JsonElement.Parse((await child.WaitAsync()).Expect(0).Output);
    }
}

using System.Text.Json;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Processors;

/// <summary>What must hold for the tool that a platform package has installed into the folder's tools/.</summary>
internal static class PrecompiledCode
{
    /// <summary>A thin wedge, a source and a graded rule, so that every kernel runs.</summary>
    public static string[] Solve { get; } =
    [
        "solve", "--omega", "280", "--level", "5", "--mu", "0.2", "--json",
        "--exact", "r^-0.3*sin(-0.3*theta) + x^2*exp(y)", "--f", "-(2 + x^2)*exp(y)",
    ];

    public static string[] Columns { get; } = ["error_fem", "error_dscm", "error_best", "beta", "alpha", "delta"];

    /// <summary>The bits are those of the portable build, since a cluster's silos and a client may mix them.</summary>
    public static async Task AssertSameAsPortableAsync(ScratchFolder folder, Dictionary<string, string> environment)
    {
        Dictionary<string, string> logging = new(environment)
        {
            ["DOTNET_JitDisasmSummary"] = "1",
            ["DOTNET_JitStdOutFile"] = folder.PathOf("compiled.txt"),
        };
        using var installed = new ChildProcess(folder.PathOf("tools/dualscm"), Solve, folder.Root, logging);
        using ChildProcess portable = ChildProcess.StartDualScm(folder.Root, Solve);

        Assert.Equal(await NumbersOfAsync(portable), await NumbersOfAsync(installed));

        // Code that runs often is compiled again, as Tier1. Any other line names a method that was not precompiled.
        Assert.DoesNotContain(
            File.ReadLines(folder.PathOf("compiled.txt")),
            line => line.Contains("compiled DualScm.Numerics.Multigrid.Smoother:") && !line.Contains("Tier1"));
    }

    private static async Task<double[]> NumbersOfAsync(ChildProcess solve)
    {
        var result = JsonElement.Parse((await solve.WaitAsync()).Expect(0).Output);
        return [.. Columns.Select(column => result.GetProperty(column).GetDouble())];
    }
}

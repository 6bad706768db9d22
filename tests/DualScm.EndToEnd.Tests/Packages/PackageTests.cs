using System.Globalization;
using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using DualScm.EndToEnd.Tests.Processors;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Reports.Formats;

namespace DualScm.EndToEnd.Tests.Packages;

/// <summary>A user's way from the last commit to installed tools, and to a program of their own.</summary>
public sealed class PackageTests : IDisposable
{
    private readonly ScratchFolder folder = new();
    private readonly Dictionary<string, string> environment = new()
    {
        // An installed tool looks for the runtime here.
        ["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../..")),
    };

    public void Dispose() => folder.Dispose();

    [Fact]
    public async Task A_clone_packs_into_tools_that_run_and_a_library_that_runs_its_example()
    {
        Outside.Require(Path.Exists(Repository.PathOf(".git")), "A git checkout");
        await RunAsync(Outside.Program("git"), ".", "clone", "--quiet", new Uri(Repository.Root).AbsoluteUri, "clone");

        // The build of this checkout has run the analyzers already.
        await RunAsync(
            "dotnet", "clone", "pack", "-o", folder.PathOf("feed"), "--disable-build-servers", "-p:RunAnalyzers=false");
        string[] packages = [.. Directory.GetFiles(folder.PathOf("feed")).Order(StringComparer.Ordinal)];
        Assert.Equal(
            ["Cli", "Cli.any", $"Cli.{RuntimeInformation.RuntimeIdentifier}", "Numerics", "Silo"],
            packages.Select(path => Regex.Match(Path.GetFileName(path), @"(?<=^DualScm\.).+?(?=\.\d)").Value));
        Assert.All(packages, package => Assert.Contains(".md", EntriesOf(package).Select(Path.GetExtension)));
        Assert.Contains("lib/net10.0/DualScm.Numerics.xml", EntriesOf(packages[3]));

        UseOnlyTheNewPackages();
        await RunToolsAsync();
        await PrecompiledCode.AssertSameAsPortableAsync(folder, environment);
        await RunExampleAsync();
    }

    private static string[] EntriesOf(string package)
    {
        using ZipArchive archive = ZipFile.OpenRead(package);
        return [.. archive.Entries.Select(entry => entry.FullName)];
    }

    // An empty cache cannot serve an earlier build of the same version.
    private void UseOnlyTheNewPackages()
    {
        // The library's dependencies come from the cache that packing has filled.
        string cache = Environment.GetEnvironmentVariable("NUGET_PACKAGES")
            ?? Path.Combine(Environment.GetFolderPath(Environment.SpecialFolder.UserProfile), ".nuget", "packages");
        foreach (string name in (string[])["mathnet.numerics", "nettopologysuite"])
        {
            string versions = Path.Combine(cache, name);
            foreach (string path in Directory.GetFiles(versions, "*.nupkg", SearchOption.AllDirectories))
            {
                File.Copy(path, folder.PathOf($"feed/{Path.GetFileName(path)}"));
            }
        }

        environment["NUGET_PACKAGES"] = folder.PathOf("cache");
        folder.Write("nuget.config", """
            <configuration>
              <packageSources><clear /><add key="new" value="feed" /></packageSources>
              <packageSourceMapping><clear /></packageSourceMapping>
            </configuration>
            """);
    }

    private async Task RunToolsAsync()
    {
        await RunAsync("dotnet", ".", "tool", "install", "DualScm.Cli", "--tool-path", "tools");
        await RunAsync("dotnet", ".", "tool", "install", "DualScm.Silo", "--tool-path", "tools");
        Assert.Contains("--advertise", await RunAsync(folder.PathOf("tools/dualscm-silo"), ".", "--help"));

        await RunAsync(folder.PathOf("tools/dualscm"), "empty", "init", "paper.toml", "--example", "paper");
        await RunAsync(folder.PathOf("tools/dualscm"), "empty", "run", "paper.toml");

        StoredSweep sweep = StoredSweep.Read(folder.PathOf("empty/results/paper"));
        Assert.Equal(42, sweep.Rows.Count(row => row.Result.Outcome is not null));
        Assert.Equal(0.0244, sweep.Series[0].Rows[^1].Result.Outcome!.ErrorDscm!.Value, 4);
        Assert.Contains("<svg", File.ReadAllText(folder.PathOf("empty/results/paper/report.html")));
    }

    private async Task RunExampleAsync()
    {
        string page = File.ReadAllText(folder.PathOf("clone/docs/library.md"));
        await RunAsync("dotnet", "example", "new", "console", "--no-restore", "--no-update-check");
        await RunAsync("dotnet", "example", "add", "package", "DualScm.Numerics");
        folder.Write("example/Program.cs", Regex.Match(page, "(?s)(?<=```csharp\n).+?(?=```)").Value);
        environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";

        string output = await RunAsync("dotnet", "example", "run", "--disable-build-servers");

        // The example's solution is r^a cos aθ with a = −0.4, so the corrected errors have order 1 + a.
        double[] errors = [.. Regex.Matches(output, @"(?<=corrected )\S+")
            .Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture))];
        Assert.Equal(0.6, Math.Log2(errors[^2] / errors[^1]), 0.02);
    }

    private async Task<string> RunAsync(string program, string subfolder, params string[] arguments)
    {
        string start = Directory.CreateDirectory(folder.PathOf(subfolder)).FullName;
        using var child = new ChildProcess(program, arguments, start, environment);
        Finished run = await child.WaitForBuildAsync();
        Assert.True(run.ExitCode == 0, $"{program} {string.Join(' ', arguments)}\n{run.Output}{run.Errors}");
        return run.Output;
    }
}

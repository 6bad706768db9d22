using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Security;
using System.Text.RegularExpressions;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Reports.Results;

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
            ["DualScm.Cli", "DualScm.Numerics", "DualScm.Silo"],
            packages.Select(path => Regex.Match(Path.GetFileName(path), @"^\D+(?=\.)").Value));
        Assert.All(packages, package => Assert.Contains(".md", EntriesOf(package).Select(Path.GetExtension)));
        Assert.Contains("lib/net10.0/DualScm.Numerics.xml", EntriesOf(packages[1]));

        await UseOnlyTheNewPackagesAsync();
        await RunToolsAsync();
        await RunExampleAsync();
    }

    private static string[] EntriesOf(string package)
    {
        using ZipArchive archive = ZipFile.OpenRead(package);
        return [.. archive.Entries.Select(entry => entry.FullName)];
    }

    // An empty cache cannot serve an earlier build of the same version. The usual one serves other packages, offline.
    private async Task UseOnlyTheNewPackagesAsync()
    {
        string listing = await RunAsync("dotnet", ".", "nuget", "locals", "global-packages", "--list");
        string cache = listing.Split(": ")[^1].Trim();
        environment["NUGET_PACKAGES"] = folder.PathOf("cache");
        folder.Write("nuget.config", $"""
            <configuration>
              <packageSources>
                <clear />
                <add key="new" value="feed" />
                <add key="cached" value="{SecurityElement.Escape(cache)}" />
              </packageSources>
              <packageSourceMapping>
                <clear />
                <packageSource key="new"><package pattern="DualScm.*" /></packageSource>
                <packageSource key="cached"><package pattern="*" /></packageSource>
              </packageSourceMapping>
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

    // The page's first C# block is the example, and its first text block is what the example prints.
    private async Task RunExampleAsync()
    {
        string page = File.ReadAllText(folder.PathOf("clone/docs/library.md"));
        string Block(string language) =>
            Regex.Match(page, $"```{language}\n(.+?)```", RegexOptions.Singleline).Groups[1].Value;

        await RunAsync("dotnet", "example", "new", "console", "--no-restore", "--no-update-check");
        await RunAsync("dotnet", "example", "add", "package", "DualScm.Numerics");
        folder.Write("example/Program.cs", Block("csharp"));
        environment["DOTNET_SYSTEM_GLOBALIZATION_INVARIANT"] = "1";

        Assert.NotEmpty(Block("text"));
        Assert.Equal(Block("text"), await RunAsync("dotnet", "example", "run", "--disable-build-servers"));
    }

    private async Task<string> RunAsync(string program, string subfolder, params string[] arguments)
    {
        string start = Directory.CreateDirectory(folder.PathOf(subfolder)).FullName;
        using var child = new ChildProcess(program, arguments, start, environment);
        Finished run = await child.WaitAsync();
        Assert.True(run.ExitCode == 0, $"{program} {string.Join(' ', arguments)}\n{run.Output}{run.Errors}");
        return run.Output;
    }
}

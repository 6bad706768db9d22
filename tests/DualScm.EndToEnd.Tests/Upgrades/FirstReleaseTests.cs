using System.Text.Json;
using DualScm.EndToEnd.Tests.Cluster;
using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Numerics;
using DualScm.Reports.Formats;

namespace DualScm.EndToEnd.Tests.Upgrades;

/// <summary>
/// numerics-1 holds what release 0.1.0 made of study.toml: a finished folder, an interrupted one, and the commands that
/// restore its Redis, with a finished sweep and a waiting one. Users keep such data, so never edit them: add others.
/// </summary>
public sealed class FirstReleaseTests : IDisposable
{
    private const string Warning = "The results for your own data (measured, strip) may be wrong.";

    private static readonly string Frozen = Repository.PathOf("tests/DualScm.EndToEnd.Tests/Upgrades/numerics-1");

    private readonly ScratchFolder folder = new();

    public FirstReleaseTests()
    {
        foreach (string file in Directory.EnumerateFiles(Frozen, "*", SearchOption.AllDirectories))
        {
            string copy = folder.PathOf(Path.GetRelativePath(Frozen, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("finished", "18 configurations in 6 series\n")]
    [InlineData("interrupted", "18 configurations in 6 series, 6 cancelled\n")]
    public async Task A_folder_is_reported_with_a_warning_and_then_computed_anew(string name, string size)
    {
        Finished report = (await ChildProcess.RunDualScmAsync(folder.Root, "report", name)).Expect(0);

        Assert.Contains(size, report.Output);
        Assert.Contains("warning: " + Warning, report.Errors);
        Assert.Contains("`dualscm run`", report.Errors);
        Assert.Contains(Warning, File.ReadAllText(folder.PathOf($"{name}/report.html")));
        Assert.Equal(Workloads.Convergence(Path.Combine(Frozen, name)), Workloads.Convergence(folder.PathOf(name)));

        Finished run = (await ChildProcess.RunDualScmAsync(folder.Root, "run", "study.toml", "--out", name)).Expect(0);

        Assert.Contains("18 configurations: 18 computed.", run.Errors);
        Assert.DoesNotContain(Warning, run.Errors + File.ReadAllText(folder.PathOf($"{name}/report.html")));
        Assert.Empty(Directory.EnumerateFiles(folder.PathOf(name), "*.kept-*", SearchOption.AllDirectories));
    }

    [Fact]
    public async Task Sweeps_in_Redis_are_listed_and_fetched_and_never_mix_with_new_numbers()
    {
        const string Ended = "study-b7c0927e", Waiting = "waiting-1fdb6574";
        using var cluster = new LocalCluster();
        await cluster.StartRedisAsync();
        foreach (string command in File.ReadLines(folder.PathOf("redis.jsonl")))
        {
            (await cluster.RedisCommandAsync(JsonSerializer.Deserialize<string[]>(command)!)).Expect(0);
        }

        await cluster.StartSiloAsync();

        Assert.Equal(
            [(Ended, "finished"), (Waiting, "running")],
            (await cluster.ReadJsonAsync("list")).EnumerateArray()
                .Select(sweep => (sweep.GetProperty("id").GetString(), sweep.GetProperty("state").GetString())));
        Assert.Equal(18, (await cluster.ReadJsonAsync("status", Ended)).GetProperty("ok").GetInt32());

        Finished fetch = (await cluster.RunClientAsync("fetch", Ended, "--out", "old")).Expect(0);
        Assert.Contains("warning: " + Warning, fetch.Errors);
        Assert.All(
            LinesOf(folder.PathOf("finished")).Zip(LinesOf(cluster.PathOf("old")), (then, now) => (then, now)),
            lines => Assert.StartsWith(lines.then, lines.now));

        Finished again = (await cluster.RunClientAsync("run", folder.PathOf("study.toml"), "--out", "new")).Expect(0);
        Assert.Contains("18 configurations: 18 computed.", again.Errors);
        Assert.Equal(NumericsVersion.Current, StoredSweep.Read(cluster.PathOf("new")).Manifest.Versions.Numerics);

        Assert.Contains("numerics version 1", (await cluster.RunClientAsync("status", Waiting)).Expect(0).Output);
        (await cluster.RunClientAsync("fetch", Waiting, "--out", "part")).Expect(0);
        Manifest part = StoredSweep.Read(cluster.PathOf("part")).Manifest;
        Assert.Equal((12, 1), (part.Rows, part.Versions.Numerics));
    }

    private static string[] LinesOf(string results)
    {
        string[] lines = File.ReadAllLines(Path.Combine(results, "convergence.csv"));
        Assert.Equal(19, lines.Length);
        return lines;
    }
}

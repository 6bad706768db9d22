using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

public sealed class SweepLifeTests : IDisposable
{
    private readonly LocalCluster cluster = new();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task Sweeps_reuse_results_outlast_full_storage_and_leave_nothing_when_deleted()
    {
        await cluster.StartRedisAsync();
        Silo silo = await cluster.StartSiloAsync("--threads", "2");

        // Redis has room for a third of its rows, and its convergence.csv is downloaded in several pieces.
        string[] sweep = ["--omega", "270,355", "--level", "2..4", "--mu", "0.1..1:0.001"];
        long used = await cluster.RedisNumberAsync("used_memory");
        await cluster.RedisCommandAsync("config", "set", "maxmemory", $"{used + 2_000_000}");
        string first = await cluster.SubmitAsync(sweep);
        await cluster.UntilAsync(() => silo.Log.Says("OOM"));
        await cluster.RedisCommandAsync("config", "set", "maxmemory", "0");
        await cluster.FinishAsync(first, sweep);

        Directory.Move(cluster.PathOf("results"), cluster.PathOf("moved"));
        File.WriteAllText(cluster.PathOf("results"), "");
        Finished second = (await cluster.RunClientAsync(["run", .. sweep, "--out", "second"])).Expect(0);
        Assert.Contains("5,406 configurations: 0 computed, 5,406 reused.", second.Errors);
        Assert.Contains("The silos have no copy of these files. Cannot write results", second.Errors);
        Assert.Equal(await Workloads.ReferenceAsync(sweep), Workloads.Convergence(cluster.PathOf("second")));

        (await cluster.RunClientAsync("delete", first)).Expect(0);
        Assert.Contains(
            "has no sweep", (await cluster.RunClientAsync("fetch", first, "--out", "gone")).Expect(2).Errors);
        Assert.Equal(5406, (await cluster.KeysAsync("configuration")).Length);

        string last = (await cluster.ReadJsonAsync("list")).EnumerateArray().Single().GetProperty("id").GetString()!;
        (await cluster.RunClientAsync("delete", last)).Expect(0);
        Assert.Equal(["catalog", "pieces"], (await cluster.KeysAsync()).Select(key => key.Split('/')[2]).Order());
    }
}

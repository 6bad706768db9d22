using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

public sealed class FullRedisTests : IDisposable
{
    private readonly LocalCluster cluster = new();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task A_full_redis_is_named_and_still_lets_a_silo_join_and_sweeps_be_listed_cancelled_and_deleted()
    {
        await cluster.StartRedisAsync();
        using SolveHold hold = cluster.Hold(Workloads.HeldLevel);
        Silo first = await cluster.StartSiloAsync();
        string id = await cluster.SubmitAsync(Workloads.Held);
        await cluster.UntilAsync(() => first.IsHeld);

        // No deletion brings Redis below this.
        await cluster.RedisCommandAsync("config", "set", "maxmemory", "1");
        await first.Process.SignalAsync("TERM");
        (await first.Process.WaitAsync()).Expect(0);
        await cluster.StartSiloAsync("--health-file", "health");
        string health = cluster.PathOf("health");
        await cluster.UntilAsync(() => File.Exists(health) && File.ReadAllText(health).Contains("Redis is full"));

        Assert.StartsWith("Unhealthy", File.ReadAllText(health));
        Assert.Contains(id, (await cluster.RunClientAsync("list")).Expect(0).Output);
        Assert.Contains(
            "error: Redis is full", (await cluster.RunClientOnceAsync(["run", .. Workloads.Small])).Expect(3).Errors);
        Assert.Contains("is cancelled", (await cluster.RunClientAsync("cancel", id)).Expect(0).Output);
        (await cluster.RunClientAsync("delete", id)).Expect(0);
        Assert.Equal(["catalog", "pieces"], (await cluster.KeysAsync()).Select(key => key.Split('/')[2]).Order());
    }
}

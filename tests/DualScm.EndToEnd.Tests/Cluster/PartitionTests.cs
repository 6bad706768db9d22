using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

/// <summary>Redis, each silo and the client have hosts of their own. No cut is ever healed.</summary>
public sealed class PartitionTests
{
    [Theory]
    [InlineData("its peers")]
    [InlineData("Redis")]
    [InlineData("all")]
    public async Task A_sweep_ends_while_the_silo_with_its_grains_is_cut_off_from(string others)
    {
        using var network = new TestNetwork();
        using var cluster = new LocalCluster(network);
        await cluster.StartRedisAsync();
        using SolveHold hold = cluster.Hold(Workloads.HeldLevel);
        Silo victim = await cluster.StartSiloAsync();
        string id = await cluster.SubmitAsync(Workloads.Held);
        await cluster.UntilAsync(() => victim.IsHeld);
        Silo peer = await cluster.StartSiloAsync();
        await cluster.UntilAsync(() => peer.IsHeld);

        network.Cut(victim.Host!, others switch
        {
            "its peers" => [peer.Host!],
            "Redis" => [cluster.RedisHost!],
            _ => network.Hosts,
        });
        ChildProcess watch = cluster.StartClient("watch", id);
        hold.Dispose();

        Assert.Contains("is finished", (await watch.WaitAsync()).Expect(0).Output);
        await cluster.FinishAsync(id, Workloads.Held);
        if (others == "Redis")
        {
            Assert.Contains("It steps down", (await victim.Process.WaitAsync()).Expect(3).Errors);
        }
    }
}

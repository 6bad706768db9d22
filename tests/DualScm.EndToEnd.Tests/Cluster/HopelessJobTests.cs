using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

public sealed class HopelessJobTests : IDisposable
{
    private readonly LocalCluster cluster = new() { FailureSeconds = 6 };

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task Jobs_that_keep_killing_their_silo_or_fit_none_fail_and_the_sweep_goes_on()
    {
        await cluster.StartRedisAsync();
        Silo silo = await cluster.StartSiloAsync("--memory", "4G");
        using SolveHold hold = cluster.Hold(level: 10);
        string id = await cluster.SubmitAsync(
            Workloads.Write(cluster.PathOf("hopeless.toml"), "270", ("paper", 3), ("paper", 14), ("held", 10)));

        for (int attempt = 1; attempt <= 3; attempt++)
        {
            await cluster.UntilAsync(() => silo.Log.Says("level 10"));
            await silo.KillAsync();
            silo = await cluster.StartSiloAsync(["--memory", "4G", .. silo.SamePorts]);
        }

        Assert.Contains("1 computed, 2 failed", (await cluster.RunClientAsync("watch", id)).Expect(1).Output);
        (await cluster.RunClientAsync("fetch", id, "--out", "out")).Expect(1);
        string[] rows = File.ReadAllLines(cluster.PathOf("out/convergence.csv"));
        Assert.Equal(["failed", "ok", "failed"], Workloads.Statuses(cluster.PathOf("out")));
        Assert.Contains("in each of 3 attempts", rows[1]);
        Assert.Contains("fits no silo", rows[3]);
        Assert.False(silo.Log.Says("level 10"));
    }
}

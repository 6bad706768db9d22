using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

public sealed class BatchSiloTests : IDisposable
{
    private readonly LocalCluster cluster = new();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task A_silo_on_free_ports_stays_without_a_job_while_a_sweep_runs_and_then_exits()
    {
        string[] sweep = ["--omega", "270", "--level", "3"];
        await cluster.StartRedisAsync();
        using SolveHold hold = cluster.Hold(level: 3);
        Silo busy = await cluster.StartSiloAsync("--silo-port", "0", "--gateway-port", "0");
        await cluster.SubmitAsync(sweep);
        await cluster.UntilAsync(() => busy.IsHeld);

        Silo spare = await cluster.StartSiloAsync("--silo-port", "0", "--gateway-port", "0", "--exit-when-idle", "2");
        await Task.Delay(TimeSpan.FromSeconds(5), TestContext.Current.CancellationToken);
        Assert.False(spare.Log.Says("No sweep has run"));
        hold.Dispose();

        Assert.Contains("No sweep has run for 2 s", (await spare.Process.WaitAsync()).Expect(0).Errors);
        Assert.False(busy.Process.HasExited);
    }
}

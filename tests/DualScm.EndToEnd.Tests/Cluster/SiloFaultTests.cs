using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

/// <summary>
/// Each fault strikes while solves are held open, and each sweep ends in the embedded run's bytes, which
/// <see cref="LocalCluster.FinishAsync"/> checks.
/// </summary>
[Collection(LocalCluster.Busy)]
public sealed class SiloFaultTests : IDisposable
{
    private readonly LocalCluster cluster = new();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task A_sweep_takes_in_silos_and_outlasts_its_client_its_aggregator_and_a_stopped_silo()
    {
        await cluster.StartRedisAsync();
        using SolveHold hold = cluster.Hold(Workloads.HeldLevel);
        Silo aggregator = await cluster.StartSiloAsync();
        ChildProcess client = cluster.StartClient(["run", .. Workloads.HeldLater]);

        // The aggregator has rows by then, which its next activation must find again.
        await cluster.UntilAsync(() => aggregator.IsHeld && aggregator.Log.Says("Finished a job"));
        await client.SignalAsync("KILL");
        Silo[] newcomers = [cluster.LaunchSilo(), cluster.LaunchSilo()];
        await cluster.UntilAsync(() => newcomers.All(silo => silo.IsHeld));
        await aggregator.KillAsync();
        await newcomers[0].Process.SignalAsync("TERM");
        (await newcomers[0].Process.WaitAsync()).Expect(0);
        hold.Dispose();

        string id = (await cluster.ReadJsonAsync("list")).EnumerateArray().Single().GetProperty("id").GetString()!;
        await cluster.FinishAsync(id, Workloads.HeldLater);
        Assert.Contains(newcomers, silo => silo.Log.Says("Aggregating sweep"));
    }

    [Fact]
    public async Task Commands_wait_out_a_frozen_silo_whose_work_goes_to_another_and_it_does_no_harm_when_thawed()
    {
        // The failover must last longer than a command waits for a cluster that is not there.
        cluster.FailureSeconds = 30;
        await cluster.StartRedisAsync();
        using SolveHold hold = cluster.Hold(Workloads.HeldLevel);
        Silo frozen = await cluster.StartSiloAsync();
        string id = await cluster.SubmitAsync(Workloads.Held);
        await cluster.UntilAsync(() => frozen.IsHeld);
        Silo other = await cluster.StartSiloAsync();

        await frozen.Process.SignalAsync("STOP");
        ChildProcess watch = cluster.StartClient("watch", id);
        Finished list = (await cluster.RunClientOnceAsync("list")).Expect(0);
        hold.Dispose();

        Assert.Contains(id, list.Output);
        Assert.Contains($"No answer from the silo at 127.0.0.1:{frozen.GatewayPort}", list.Errors);
        Assert.DoesNotContain("certificate", list.Errors + (await watch.WaitAsync()).Expect(0).Errors);
        Assert.Contains(frozen.Log.Started[^1], other.Log.Started);

        // It learns that it was declared dead, and ends so as to be restarted.
        await frozen.Process.SignalAsync("CONT");
        Assert.Contains("must be restarted", (await frozen.Process.WaitAsync()).Expect(3).Errors);
        await cluster.FinishAsync(id, Workloads.Held);
    }

    [Fact]
    public async Task Silos_keep_their_results_while_redis_is_down_and_repeat_none_after_the_death_of_every_process()
    {
        await cluster.StartRedisAsync();
        using SolveHold early = cluster.Hold(Workloads.HeldLevel + 1), late = cluster.Hold(Workloads.HeldLevel);
        Silo[] silos = await Task.WhenAll(cluster.StartSiloAsync(), cluster.StartSiloAsync());
        string id = await cluster.SubmitAsync(Workloads.HeldLater);
        await cluster.UntilAsync(() => silos.All(silo => silo.IsHeld));

        // For longer than a silo takes to step down when it alone has lost Redis.
        await cluster.Redis.SignalAsync("KILL");
        early.Dispose();
        await cluster.UntilAsync(() => silos.All(silo => silo.Log.Says("A call failed")));
        await Task.Delay(TimeSpan.FromSeconds(cluster.FailureSeconds), TestContext.Current.CancellationToken);
        string[] solved = [.. silos.SelectMany(silo => silo.Log.Started)];
        await cluster.StartRedisAsync();
        await cluster.UntilAsync(() => !solved.Except(silos.SelectMany(silo => silo.Log.Stored)).Any());
        Assert.DoesNotContain(silos, silo => silo.Process.HasExited);
        Assert.Distinct(silos.SelectMany(silo => silo.Log.Started));

        await Task.WhenAll([cluster.Redis.SignalAsync("KILL"), .. silos.Select(silo => silo.KillAsync())]);
        late.Dispose();
        await cluster.StartRedisAsync(onNewPort: true);
        Silo[] restarted = await Task.WhenAll(cluster.StartSiloAsync(), cluster.StartSiloAsync());

        await cluster.FinishAsync(id, Workloads.HeldLater);
        string[] resumed = [.. restarted.SelectMany(silo => silo.Log.Started)];
        Assert.NotEmpty(resumed);
        Assert.Empty(resumed.Intersect(silos.SelectMany(silo => silo.Log.Stored)));
    }
}

using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

/// <summary>
/// Each scenario ends in the embedded run's bytes, which <see cref="LocalCluster.FinishAsync"/> checks.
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
        Silo aggregator = await cluster.StartSiloAsync();
        ChildProcess client = cluster.StartClient(["run", .. Workloads.Large]);
        await cluster.UntilAsync(() => aggregator.Log.Says("Aggregating sweep"));
        await client.SignalAsync("KILL");

        Silo[] newcomers = [cluster.LaunchSilo(), cluster.LaunchSilo()];
        await cluster.UntilAsync(() => newcomers.All(silo => silo.Log.Started.Count > 0));

        // The aggregator has rows by now, which its next activation must find again.
        await cluster.UntilAsync(() => aggregator.Log is { IsSolving: true } log && log.Says("Finished a job"));
        await aggregator.KillAsync();
        await newcomers[0].Process.SignalAsync("TERM");
        (await newcomers[0].Process.WaitAsync()).Expect(0);

        string id = (await cluster.ReadJsonAsync("list")).EnumerateArray().Single().GetProperty("id").GetString()!;
        await cluster.FinishAsync(id, Workloads.Large);
        Assert.Contains(newcomers, silo => silo.Log.Says("Aggregating sweep"));
    }

    [Fact]
    public async Task The_work_of_a_frozen_silo_goes_to_another_and_it_does_no_harm_when_thawed()
    {
        await cluster.StartRedisAsync();
        Silo[] silos = await Task.WhenAll(cluster.StartSiloAsync(), cluster.StartSiloAsync());
        string id = await cluster.SubmitAsync(Workloads.Large);
        Silo frozen = silos[0];

        // A solve that has only just started cannot end before the signal arrives.
        int started = frozen.Log.Started.Count;
        await cluster.UntilAsync(() => frozen.Log.Started.Count > started);
        await frozen.Process.SignalAsync("STOP");
        string held = frozen.Log.Started[^1];

        await cluster.UntilAsync(() => silos[1].Log.Started.Contains(held));
        await frozen.Process.SignalAsync("CONT");

        await cluster.FinishAsync(id, Workloads.Large);

        // It learns that it was declared dead, and ends so as to be restarted.
        Assert.NotEqual(0, (await frozen.Process.WaitAsync()).ExitCode);
    }

    [Fact]
    public async Task A_sweep_outlasts_the_death_of_redis_and_then_of_every_process_and_repeats_no_stored_solve()
    {
        await cluster.StartRedisAsync();
        Silo[] silos = await Task.WhenAll(cluster.StartSiloAsync(), cluster.StartSiloAsync());
        string id = await cluster.SubmitAsync(Workloads.Large);
        int Stored() => silos.Sum(silo => silo.Log.Stored.Count);

        await cluster.UntilAsync(() => Stored() > 0);
        await cluster.Redis.SignalAsync("KILL");
        await cluster.UntilAsync(() => silos.Any(silo => silo.Log.Says("A call failed")));
        int storedBefore = Stored();
        await cluster.StartRedisAsync();
        await cluster.UntilAsync(() => Stored() > storedBefore && silos.Any(silo => silo.Log.IsSolving));

        await Task.WhenAll([cluster.Redis.SignalAsync("KILL"), .. silos.Select(silo => silo.KillAsync())]);
        string[] stored = [.. silos.SelectMany(silo => silo.Log.Stored)];
        await cluster.StartRedisAsync(onNewPort: true);
        Silo[] restarted = await Task.WhenAll(cluster.StartSiloAsync(), cluster.StartSiloAsync());

        await cluster.FinishAsync(id, Workloads.Large);
        Assert.Distinct(stored);
        Assert.NotEmpty(restarted.SelectMany(silo => silo.Log.Stored));
        Assert.Empty(restarted.SelectMany(silo => silo.Log.Started).Intersect(stored));
    }
}

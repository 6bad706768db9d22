using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

/// <summary>
/// Each scenario ends in the embedded run's bytes, which <see cref="LocalCluster.FinishAsync"/> checks.
/// </summary>
[Collection(LocalCluster.Busy)]
public sealed class SiloFaultTests
{
    [Fact]
    public Task A_sweep_takes_in_silos_and_outlasts_its_client_its_aggregator_and_a_stopped_silo() =>
        InTimeAsync(LoseClientAndAggregatorAsync);

    [Fact]
    public Task The_work_of_a_frozen_silo_goes_to_another_and_it_does_no_harm_when_thawed() =>
        InTimeAsync(FreezeSiloAsync);

    [Fact]
    public Task A_sweep_outlasts_the_death_of_redis_and_then_of_every_process_and_repeats_no_stored_solve() =>
        InTimeAsync(LoseRedisThenEverythingAsync);

    /// <summary>
    /// A scenario gives false if its sweep ended before the fault could strike, as on a machine that solves faster than
    /// it starts processes. Only then does it run again, with a longer sweep.
    /// </summary>
    private static async Task InTimeAsync(Func<LocalCluster, string[], Task<bool>> scenario)
    {
        foreach (int solves in (int[])[12, 24, 48])
        {
            using var cluster = new LocalCluster();
            await cluster.StartRedisAsync();
            if (await scenario(cluster, Workloads.Large(solves)))
            {
                return;
            }
        }

        Assert.Fail("Even the longest sweep ended without the moment that the scenario waits for.");
    }

    private static async Task<bool> LoseClientAndAggregatorAsync(LocalCluster cluster, string[] sweep)
    {
        Silo aggregator = await cluster.StartSiloAsync();
        ChildProcess client = cluster.StartClient(["run", .. sweep]);
        await cluster.UntilAsync(() => aggregator.Log.Says("Aggregating sweep"));
        await client.SignalAsync("KILL");
        Silo[] newcomers = [cluster.LaunchSilo(), cluster.LaunchSilo()];

        // The aggregator has rows by then, which its next activation must find again.
        if (!await cluster.MidSweepAsync(() => newcomers.All(silo => silo.Log.Started.Count > 0)
            && aggregator.Log is { IsSolving: true } log && log.Says("Finished a job")))
        {
            return false;
        }

        await aggregator.KillAsync();
        await newcomers[0].Process.SignalAsync("TERM");
        (await newcomers[0].Process.WaitAsync()).Expect(0);

        string id = (await cluster.ReadJsonAsync("list")).EnumerateArray().Single().GetProperty("id").GetString()!;
        await cluster.FinishAsync(id, sweep);
        Assert.Contains(newcomers, silo => silo.Log.Says("Aggregating sweep"));
        return true;
    }

    private static async Task<bool> FreezeSiloAsync(LocalCluster cluster, string[] sweep)
    {
        Silo[] silos = await Task.WhenAll(cluster.StartSiloAsync(), cluster.StartSiloAsync());
        (Silo frozen, Silo other) = (silos[0], silos[1]);
        string id = await cluster.SubmitAsync(sweep);

        // A solve that has only just started is the likeliest to be running still when the signal arrives.
        int started = frozen.Log.Started.Count;
        if (!await cluster.MidSweepAsync(() => frozen.Log.Started.Count > started))
        {
            return false;
        }

        await frozen.Process.SignalAsync("STOP");
        if (!await cluster.MidSweepAsync(() => other.Log.Started.Contains(frozen.Log.Started[^1])))
        {
            return false;
        }

        await frozen.Process.SignalAsync("CONT");
        await cluster.FinishAsync(id, sweep);

        // It learns that it was declared dead, and ends so as to be restarted.
        Assert.Contains("must be restarted", (await frozen.Process.WaitAsync()).Expect(3).Errors);
        return true;
    }

    private static async Task<bool> LoseRedisThenEverythingAsync(LocalCluster cluster, string[] sweep)
    {
        Silo[] silos = await Task.WhenAll(cluster.StartSiloAsync(), cluster.StartSiloAsync());
        string id = await cluster.SubmitAsync(sweep);
        int Stored() => silos.Sum(silo => silo.Log.Stored.Count);

        await cluster.UntilAsync(() => Stored() > 0);
        await cluster.Redis.SignalAsync("KILL");
        if (!await cluster.MidSweepAsync(() => silos.Any(silo => silo.Log.Says("A call failed"))))
        {
            return false;
        }

        int storedBefore = Stored();
        await cluster.StartRedisAsync();
        if (!await cluster.MidSweepAsync(() => Stored() > storedBefore && silos.Any(silo => silo.Log.IsSolving)))
        {
            return false;
        }

        await Task.WhenAll([cluster.Redis.SignalAsync("KILL"), .. silos.Select(silo => silo.KillAsync())]);
        string[] stored = [.. silos.SelectMany(silo => silo.Log.Stored)];
        await cluster.StartRedisAsync(onNewPort: true);
        Silo[] restarted = await Task.WhenAll(cluster.StartSiloAsync(), cluster.StartSiloAsync());

        await cluster.FinishAsync(id, sweep);
        Assert.Distinct(stored);
        Assert.Empty(restarted.SelectMany(silo => silo.Log.Started).Intersect(stored));
        return restarted.Any(silo => silo.Log.Stored.Count > 0);
    }
}

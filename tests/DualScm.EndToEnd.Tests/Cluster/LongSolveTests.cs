using System.Text.Json;
using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

[Collection(LocalCluster.Busy)]
public sealed class LongSolveTests : IDisposable
{
    private readonly LocalCluster cluster = new();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task A_solve_may_outlast_the_response_timeout_and_its_lease()
    {
        cluster.FailureSeconds = 6;
        await cluster.StartRedisAsync();
        Silo silo = await cluster.StartSiloAsync();
        string[] sweep = ["--omega", "270", "--level", "3"];
        string id;
        using (cluster.Hold(level: 3))
        {
            id = await cluster.SubmitAsync(sweep);
            await cluster.UntilAsync(() => silo.Log.Says(SolveHold.Announcement));
            await Task.Delay(TimeSpan.FromSeconds(1.5 * cluster.FailureSeconds), TestContext.Current.CancellationToken);
        }

        await cluster.FinishAsync(id, sweep);
        Assert.True(Workloads.LongestSolveSeconds(cluster.PathOf(id)) > cluster.FailureSeconds);
        Assert.Distinct(silo.Log.Started);
    }

    /// <summary>The solves here never end, so whatever the test sees happen has not waited for them.</summary>
    [Fact]
    public async Task Busy_silos_answer_take_in_a_newcomer_hand_work_over_and_stop_when_cancelled()
    {
        await cluster.StartRedisAsync();
        Silo first = await cluster.StartSiloAsync();
        (await cluster.RunClientAsync("run", "--omega", "270", "--level", "3")).Expect(0);
        using SolveHold hold = cluster.Hold(level: 10);
        string[] sweep = Workloads.Write(cluster.PathOf("held.toml"), "270, 280", ("paper", 3), ("held", 10));
        ChildProcess client = cluster.StartClient(["run", .. sweep]);
        await cluster.UntilAsync(
            () => first.Log.IsSolving && client.Errors.Contains("Ctrl-C", StringComparison.Ordinal));

        await client.SignalAsync("TERM");
        string id = await cluster.SubmitAsync(sweep);
        Assert.Contains($"dualscm watch {id}", (await client.WaitAsync()).Expect(130).Errors);

        Silo newcomer = await cluster.StartSiloAsync();
        await cluster.UntilAsync(() => newcomer.Log.IsSolving);
        JsonElement status = await cluster.ReadJsonAsync("status", id);
        JsonElement load = await cluster.ReadJsonAsync("cluster", "status");
        Assert.Equal(("running", 2), (status.GetProperty("state").GetString(), status.GetProperty("jobs").GetInt32()));
        Assert.Equal([1, 1], load.EnumerateArray().Select(silo => silo.GetProperty("busy_threads").GetInt32()));

        await first.Process.SignalAsync("TERM");
        (await first.Process.WaitAsync()).Expect(0);
        Assert.True(first.Log.Says("Dropped a job"));
        Assert.Equal(1, (await cluster.ReadJsonAsync("status", id)).GetProperty("jobs").GetInt32());

        Assert.Contains("is still running", (await cluster.RunClientAsync("delete", id)).Expect(2).Errors);
        Assert.Contains("is cancelled", (await cluster.RunClientAsync("cancel", id)).Expect(0).Output);
        await cluster.UntilAsync(() => newcomer.Log.Says("Dropped a job"));
        (await cluster.RunClientAsync("fetch", id, "--out", "cancelled")).Expect(0);
        Assert.Empty(newcomer.Log.Stored);
        Assert.Equal(["cancelled", "ok", "cancelled", "cancelled"], Workloads.Statuses(cluster.PathOf("cancelled")));
    }
}

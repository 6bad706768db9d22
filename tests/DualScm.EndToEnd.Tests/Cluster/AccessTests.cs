using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

public sealed class AccessTests : IDisposable
{
    private readonly LocalCluster cluster = new();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task Only_clients_and_silos_with_the_clusters_secrets_are_let_in()
    {
        await cluster.StartRedisAsync();
        Silo silo = await cluster.StartSiloAsync();
        (await cluster.RunClientAsync("cluster", "init", "other")).Expect(0);
        Silo stranger = cluster.LaunchSilo("--cluster-cert", "other/cluster.pfx");

        Finished[] refused = await Task.WhenAll(
            cluster.RunClientOnceAsync("list", "--cluster-cert", ""),
            cluster.RunClientOnceAsync("list", "--cluster-cert", "other/cluster.pfx"),
            cluster.RunClientOnceAsync("list", "--cluster-password-file", "other/redis-password"));

        Assert.Contains("need the cluster's certificate", refused[0].Expect(3).Errors);
        Assert.Contains("their certificate is not the one", refused[1].Expect(3).Errors);
        Assert.Contains("refused the password", refused[2].Expect(3).Errors);
        Assert.Single((await cluster.ReadJsonAsync("cluster", "status")).EnumerateArray());
        Assert.False(stranger.HasJoined);
        Assert.DoesNotContain(cluster.Password, silo.Process.Errors + stranger.Process.Errors);
    }

    [Fact]
    public async Task A_lone_silo_that_is_frozen_is_not_taken_for_a_wrong_certificate()
    {
        await cluster.StartRedisAsync();
        Silo silo = await cluster.StartSiloAsync();
        await silo.Process.SignalAsync("STOP");

        string errors = (await cluster.RunClientOnceAsync("list")).Expect(3).Errors;

        Assert.Contains($"No silo answers at 127.0.0.1:{silo.GatewayPort}", errors);
        Assert.DoesNotContain("certificate", errors);
    }

    [Theory]
    [InlineData("127.0.0.1:PORT,password=hunter2", 3, "does not answer")]
    [InlineData("redis://user:hunter2@127.0.0.1:PORT", 2, "not a Redis connection")]
    [InlineData("127.0.0.1:PORT,pasword=hunter2", 2, "not a Redis connection")]
    public async Task A_cluster_that_is_not_there_is_named_without_its_password(
        string connection, int exitCode, string cause)
    {
        Finished run = await ChildProcess.RunDualScmAsync(
            cluster.PathOf("."), "list", "--verbose", "--cluster", connection.Replace("PORT", Ports.Next()));

        Assert.Contains(cause, run.Expect(exitCode).Errors);
        Assert.DoesNotContain("hunter2", run.Errors);
    }

    [Fact]
    public async Task A_silo_refuses_to_start_where_it_would_do_harm()
    {
        await cluster.StartRedisAsync();
        async Task<string> RefusalAsync(params string[] flags) =>
            (await cluster.LaunchSilo(flags).Process.WaitAsync()).Expect(2).Errors;

        // An address reserved for documentation. The refusal comes before any socket is opened.
        Assert.Contains(
            "without the cluster's certificate", await RefusalAsync("--advertise", "192.0.2.1", "--cluster-cert", ""));
        Assert.Contains("Choose another with --silo-port", await RefusalAsync("--silo-port", cluster.RedisPort));
        await cluster.RedisCommandAsync("set", "dualscm/format", "3");
        Assert.Contains("from a newer dualscm", await RefusalAsync());
    }

    [Fact]
    public async Task Secrets_are_private_and_never_replaced()
    {
        string[] Secrets() => [.. Directory.GetFiles(cluster.PathOf("secrets")).Order(StringComparer.Ordinal)];
        (await cluster.RunClientAsync("cluster", "init", "secrets")).Expect(0);
        byte[][] first = [.. Secrets().Select(File.ReadAllBytes)];

        Finished again = (await cluster.RunClientAsync("cluster", "init", "secrets")).Expect(0);

        Assert.Equal(["cluster.pfx", "redis-password", "redis.conf"], Secrets().Select(Path.GetFileName));
        Assert.Equal(first, Secrets().Select(File.ReadAllBytes));
        Assert.DoesNotContain(cluster.Password, again.Output + again.Errors);
        const UnixFileMode Private = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        Assert.True(Secrets().All(file => OperatingSystem.IsWindows() || File.GetUnixFileMode(file) == Private));
    }
}

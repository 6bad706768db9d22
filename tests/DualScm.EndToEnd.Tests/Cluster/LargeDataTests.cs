using System.Globalization;

namespace DualScm.EndToEnd.Tests.Cluster;

public sealed class LargeDataTests : IDisposable
{
    private readonly LocalCluster cluster = new();

    public void Dispose() => cluster.Dispose();

    [Fact]
    public async Task Large_data_travel_in_pieces_once_and_stay_while_a_sweep_holds_them()
    {
        await cluster.StartRedisAsync();
        await Task.WhenAll(cluster.StartSiloAsync(), cluster.StartSiloAsync());

        // Redis now refuses any value of the size of the samples.
        await cluster.RedisCommandAsync("config", "set", "proto-max-bulk-len", "1mb");
        var random = new Random(1);
        File.WriteAllLines(cluster.PathOf("noise.csv"), Enumerable.Range(0, 100_000)
            .Select(step => string.Create(CultureInfo.InvariantCulture, $"{step / 12_500.1},{random.NextDouble()}"))
            .Prepend("s,u"));
        File.WriteAllText(cluster.PathOf("noise.toml"), """
            omega = 270
            datum = ["noise", "paper"]
            [data.noise]
            samples = "noise.csv"
            """);
        string[] first = [cluster.PathOf("noise.toml"), "--level", "2..4"];
        string[] second = [cluster.PathOf("noise.toml"), "--level", "5"];

        string firstId = await cluster.SubmitAsync(first);
        await cluster.FinishAsync(firstId, first);
        string[] pieces = await cluster.KeysAsync("piece");
        long received = await cluster.RedisNumberAsync("total_net_input_bytes");
        string secondId = await cluster.SubmitAsync(second);
        long sentAgain = await cluster.RedisNumberAsync("total_net_input_bytes") - received;
        (await cluster.RunClientAsync("delete", firstId)).Expect(0);

        Assert.InRange(pieces.Length, 3, 6);
        Assert.InRange(sentAgain, 0, received / 4);
        Assert.Equal(pieces.Length - 1, (await cluster.KeysAsync("piece")).Intersect(pieces).Count());
        await cluster.FinishAsync(secondId, second);
        (await cluster.RunClientAsync("delete", secondId)).Expect(0);
        Assert.Empty(await cluster.KeysAsync("piece"));
    }
}

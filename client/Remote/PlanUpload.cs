using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;

namespace DualScm.Cli.Remote;

/// <summary>Sends a cluster the pieces of a plan that it lacks.</summary>
internal static class PlanUpload
{
    private const int PiecesAtOnce = 4;

    public static async Task SendAsync(
        this ClusterConnection cluster,
        string sweepId,
        IReadOnlyDictionary<string, Piece> pieces,
        CancellationToken cancellation)
    {
        string[] hashes = [.. pieces.Keys];
        try
        {
            await cluster.CallAsync(grains => grains.Pieces().HoldAsync(sweepId, hashes), cancellation);
            foreach (string[] some in hashes.Chunk(PiecesAtOnce))
            {
                string[] missing =
                    await cluster.CallAsync(grains => grains.Pieces().FindMissingAsync(some), cancellation);
                await Task.WhenAll(missing.Select(
                    hash => cluster.CallAsync(grains => grains.Pieces().AddAsync(hash, pieces[hash]), cancellation)));
            }
        }
        catch
        {
            // No sweep would be listed whose deletion frees them.
            using var patience = new CancellationTokenSource(Timeouts.Default.Heartbeat);
            await cluster.CallAsync(grains => grains.Pieces().ReleaseAsync(sweepId), patience.Token)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }
}

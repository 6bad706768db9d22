using DualScm.Grains.Contracts;

namespace DualScm.Grains.Storage;

/// <summary>Holding and releasing take turns here, so no piece is removed under a sweep that is arriving.</summary>
[GrainType("pieces")]
internal sealed class PieceGrain(
    [PersistentState("state", Archive.SweepStore)] IPersistentState<Holdings> stored,
    Archive archive,
    TimeProvider time) : Grain, IPieceGrain
{
    // A client that has not started its sweep by then was killed while it sent the pieces.
    private static readonly TimeSpan LongestUpload = TimeSpan.FromDays(1);

    private Shelf<Piece> Pieces => archive.Submissions.Pieces;

    private IReadOnlyList<Holding> Holdings => stored.State.Entries;

    public async Task HoldAsync(string sweepId, string[] hashes)
    {
        DateTimeOffset now = time.GetUtcNow();
        await SaveAsync([.. Holdings.Where(other => other.SweepId != sweepId), new Holding(sweepId, hashes, now)]);
        foreach (Holding old in Holdings.Where(holding => now - holding.Since > LongestUpload))
        {
            if (!await archive.Submissions.HasPackedAsync(old.SweepId))
            {
                await ReleaseAsync(old.SweepId);
            }
        }
    }

    public async Task<string[]> FindMissingAsync(string[] hashes)
    {
        bool[] found = await Task.WhenAll(hashes.Select(Pieces.ContainsAsync));
        return [.. hashes.Where((_, index) => !found[index])];
    }

    public Task AddAsync(string hash, Piece piece) => Pieces.TryAddAsync(hash, piece);

    public async Task ReleaseAsync(string sweepId)
    {
        if (Holdings.FirstOrDefault(holding => holding.SweepId == sweepId) is { } released)
        {
            Holding[] others = [.. Holdings.Where(holding => holding != released)];
            foreach (string hash in released.Hashes.Except(others.SelectMany(holding => holding.Hashes)))
            {
                await Pieces.RemoveAsync(hash);
            }

            await SaveAsync(others);
        }
    }

    private Task SaveAsync(Holding[] entries) => stored.SaveAsync(new Holdings { Entries = entries }, this);
}

internal sealed record Holdings
{
    public IReadOnlyList<Holding> Entries { get; init; } = [];
}

internal sealed record Holding(string SweepId, string[] Hashes, DateTimeOffset Since);

using System.Runtime.CompilerServices;
using System.Text.Json;
using DualScm.Grains.Contracts;
using DualScm.Sweeps.Plans;
using Orleans.Storage;

namespace DualScm.Grains.Storage;

/// <summary>
/// The sweeps' submissions. A cluster stores a plan in pieces. An embedded silo keeps it whole, as release 0.1 did.
/// </summary>
internal sealed class StoredPlans(IGrainStorage results, IGrainStorage sweeps)
{
    private readonly Shelf<Submission> whole = new(sweeps, "submission");
    private readonly Shelf<PackedSubmission> packed = new(results, "packed-submission");

    // The large parts that are in this silo's memory, so that its grains and its worker share one copy.
    private readonly ConditionalWeakTable<object, string[]> unpacked = [];

    public Shelf<Piece> Pieces { get; } = new(results, "piece");

    public Task AddAsync(string sweepId, Submission submission) => whole.TryAddAsync(sweepId, submission);

    public Task AddAsync(string sweepId, PackedSubmission submission) => packed.TryAddAsync(sweepId, submission);

    public Task<bool> HasPackedAsync(string sweepId) => packed.ContainsAsync(sweepId);

    public async Task<Submission?> FindAsync(string sweepId)
    {
        if (await packed.FindAsync(sweepId) is not { } found)
        {
            return await whole.FindAsync(sweepId);
        }

        Dictionary<string, Piece> pieces = await ReadAsync(found.Plan.Hashes);
        JsonSerializerOptions options = PlanPacking.ForOutline(
            (type, hashes) => FindUnpacked(hashes) ?? Unpack(type, hashes, pieces));
        var plan = (SweepPlan)await Task.Run(
            () => PieceStream.Read(found.Plan.Outline.Select(hash => pieces[hash]), typeof(SweepPlan), options));
        return new Submission(plan, found.NumericsVersion, found.FailFast, found.Fingerprint);
    }

    /// <summary>Its pieces stay until <see cref="IPieceGrain"/> releases them.</summary>
    public Task RemoveAsync(string sweepId) => Task.WhenAll(whole.RemoveAsync(sweepId), packed.RemoveAsync(sweepId));

    /// <summary>A message for a member of a plan that <see cref="FindAsync"/> gave, however large it is.</summary>
    public PlanPart Refer(object member) =>
        unpacked.TryGetValue(member, out string[]? hashes) ? new PlanPart(null, hashes) : new PlanPart(member, null);

    public async Task<T> OpenAsync<T>(PlanPart part)
    {
        if (part.Pieces is not { } hashes)
        {
            // A message that stays within its silo is not serialized.
            return part.Value is JsonElement json ? json.Deserialize<T>(Json.Options)! : (T)part.Value!;
        }

        if (FindUnpacked(hashes) is T known)
        {
            return known;
        }

        Dictionary<string, Piece> pieces = await ReadAsync(hashes);
        return (T)await Task.Run(() => Unpack(typeof(T), hashes, pieces));
    }

    private object? FindUnpacked(string[] hashes) =>
        unpacked.FirstOrDefault(part => part.Value.SequenceEqual(hashes)).Key;

    private object Unpack(Type type, string[] hashes, Dictionary<string, Piece> pieces)
    {
        object part = PieceStream.Read(hashes.Select(hash => pieces[hash]), type, Json.Options);
        unpacked.Add(part, hashes);
        return part;
    }

    // One after the other: all else that the silo asks of Redis queues behind them.
    private async Task<Dictionary<string, Piece>> ReadAsync(string[] hashes)
    {
        Dictionary<string, Piece> pieces = [];
        foreach (string hash in hashes.Distinct())
        {
            pieces[hash] = await Pieces.FindAsync(hash)
                ?? throw new InvalidOperationException($"Piece {hash} of the sweep's plan is missing from Redis.");
        }

        return pieces;
    }
}

using Orleans.Concurrency;

namespace DualScm.Grains.Contracts;

/// <summary>
/// The one keeper of the pieces of all plans. A piece stays while any sweep holds it. Every call is safe to repeat.
/// </summary>
[Alias("pieces")]
internal interface IPieceGrain : IGrainWithIntegerKey
{
    /// <summary>From now on these pieces are not removed, whether they are stored already or yet to come.</summary>
    Task HoldAsync(string sweepId, string[] hashes);

    [AlwaysInterleave]
    Task<string[]> FindMissingAsync(string[] hashes);

    [AlwaysInterleave]
    Task AddAsync(string hash, Piece piece);

    /// <summary>Removes the pieces that only this sweep holds.</summary>
    Task ReleaseAsync(string sweepId);
}

/// <summary>At most a megabyte of JSON, packed with gzip. It is known by the hash of that JSON.</summary>
[Immutable]
internal sealed record Piece(ReadOnlyMemory<byte> Bytes);

/// <summary>A plan as the hashes of its pieces.</summary>
/// <param name="Name">The plan's name.</param>
/// <param name="Rows">The number of its configurations.</param>
/// <param name="Outline">The pieces of its JSON, in which each large part stands as the hashes of its own.</param>
/// <param name="Parts">The pieces of those parts.</param>
internal sealed record PackedPlan(string Name, int Rows, string[] Outline, string[] Parts)
{
    internal string[] Hashes => [.. Outline.Union(Parts)];
}

/// <summary>A <see cref="Submission"/> whose plan has gone ahead in pieces.</summary>
[Immutable]
internal sealed record PackedSubmission(PackedPlan Plan, int NumericsVersion, bool FailFast, string Fingerprint);

/// <summary>A member of a plan on its way to a worker: itself if it is small, and else its pieces' hashes.</summary>
[Immutable]
internal sealed record PlanPart(object? Value, string[]? Pieces);

using DualScm.Numerics;
using DualScm.Sweeps.Results;

namespace DualScm.Grains.Contracts;

/// <summary>The results of the sweep with the same ID. Every call is safe to repeat.</summary>
[Alias("aggregator")]
internal interface IAggregatorGrain : IGrainWithStringKey
{
    /// <summary>The rows that have no result. The first call takes over all that earlier sweeps have stored.</summary>
    Task<OpenRows> GetOpenRowsAsync();

    /// <summary>Stores the rows that have no result yet, and ignores the others.</summary>
    Task<Tally> AddAsync(ResultBatch batch);

    /// <summary>Cancels the rows that have no result, with this message, and writes the result files.</summary>
    Task<Closing> CloseAsync(string message);

    /// <summary>Makes the result files from the rows so far. Null if there is no such sweep.</summary>
    Task<FileListing?> ListFilesAsync();

    /// <summary>A piece of a listed file, or null if that listing is gone and the download must start again.</summary>
    Task<FilePiece?> ReadFileAsync(Guid listingId, int file, int offset);

    /// <summary>Removes the plan, the rows, and the stored results that none of the other sweeps holds.</summary>
    Task DeleteAsync(string[] otherSweeps);
}

/// <summary>A sweep's rows, counted. Reused rows are those of the ok ones that were stored already.</summary>
[Immutable]
internal sealed record Tally(int Total, int Ok = 0, int Failed = 0, int Reused = 0)
{
    internal int Done => Ok + Failed;
}

/// <summary>Places in the plan, in ascending order.</summary>
[Immutable]
internal sealed record OpenRows(int[] Rows, Tally Tally)
{
    public bool Contains(int row) => Array.BinarySearch(Rows, row) >= 0;
}

/// <summary>What a job has produced, by numerics of this version.</summary>
[Immutable]
internal sealed record ResultBatch(
    int NumericsVersion, IReadOnlyList<RowResult> Rows, IReadOnlyList<SolveResult> Solves);

/// <summary>A configuration, by its place in the plan: with its key and its outcome, or with why it failed.</summary>
[Immutable]
internal sealed record RowResult(int Row, string? Key, Outcome? Outcome, string? Failure = null, bool Reused = false)
{
    public static RowResult Failed(int row, string failure) => new(row, null, null, failure);
}

internal sealed record SolveResult(string Key, SolveTiming Timing);

/// <summary>How a sweep ended. The problem, if any, says why its files could not be written.</summary>
[Immutable]
internal sealed record Closing(Tally Tally, IReadOnlyList<string> Notices, string? Problem);

[Immutable]
internal sealed record FileListing(Guid Id, Tally Tally, IReadOnlyList<ListedFile> Files);

internal sealed record ListedFile(string Name, int Length);

[Immutable]
internal sealed record FilePiece(ReadOnlyMemory<byte> Bytes);

using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Sweeps;
using Microsoft.Extensions.Logging;

namespace DualScm.Grains.Aggregation;

[GrainType("aggregator")]
internal sealed partial class AggregatorGrain(Archive archive, SiloSettings settings, ILogger<AggregatorGrain> logger)
    : Grain, IAggregatorGrain
{
    // Small enough to cross a slow line well within the time that a call may take.
    private const int PieceBytes = 512 << 10;

    private Loaded? loaded;
    private Rendering? rendering;
    private Closing? closing;

    private string Id => this.GetPrimaryKeyString();

    public async Task<OpenRows> GetOpenRowsAsync()
    {
        ResultLog log = (await RequireAsync()).Log;
        await log.CatchUpAsync();
        return new OpenRows(log.OpenRows, log.Tally);
    }

    public async Task<Tally> AddAsync(ResultBatch batch)
    {
        (Submission submission, ResultLog log) = await RequireAsync();
        if (batch.NumericsVersion != submission.NumericsVersion)
        {
            throw new InvalidOperationException(
                $"Sweep {Id} takes results of numerics version {submission.NumericsVersion} only.");
        }

        await log.AppendAsync(new ResultPage(batch.Rows, batch.Solves));
        return log.Tally;
    }

    // Writing large files can outlast the caller's patience, and its next try must not start again.
    public async Task<Closing> CloseAsync(string message) => closing ??= await WriteFilesAsync(message);

    public async Task<FileListing?> ListFilesAsync()
    {
        if (await LoadAsync() is not var (submission, log))
        {
            return null;
        }

        await log.CatchUpAsync();
        (Guid id, _, IReadOnlyList<OutputFile> files) = await RenderAsync(submission, log);
        return new FileListing(
            id, log.Tally, [.. files.Select(file => new ListedFile(file.Name, file.Content.Length))]);
    }

    public Task<FilePiece?> ReadFileAsync(Guid listingId, int file, int offset)
    {
        if (rendering?.Id != listingId)
        {
            return Task.FromResult<FilePiece?>(null);
        }

        ReadOnlyMemory<byte> rest = rendering.Files[file].Content.AsMemory(offset);
        return Task.FromResult<FilePiece?>(new FilePiece(rest[..Math.Min(rest.Length, PieceBytes)]));
    }

    public async Task DeleteAsync(string[] otherSweeps)
    {
        // The plan goes first: without it, pages that are left can never pass for the sweep's results.
        (loaded, rendering, closing) = (null, null, null);
        await archive.Submissions.RemoveAsync(Id);
        await new StoredResults(archive).RemoveAsync(Id, otherSweeps);
    }

    private async Task<Closing> WriteFilesAsync(string message)
    {
        (Submission submission, ResultLog log) = await RequireAsync();
        await log.AppendAsync(new ResultPage([], [], message));
        IReadOnlyList<OutputFile> files = (await RenderAsync(submission, log)).Files;
        string folder = settings.FolderOf(Id);
        try
        {
            return new Closing(log.Tally, await Task.Run(() => OutputFolder.Write(folder, files)), null);
        }
        catch (BadInputException error)
        {
            return new Closing(log.Tally, [], error.Message);
        }
    }

    private async Task<Loaded> RequireAsync() =>
        await LoadAsync() ?? throw new InvalidOperationException($"There is no sweep {Id}.");

    // Not part of activation, which has a time limit that a million rows would pass.
    private async Task<Loaded?> LoadAsync()
    {
        if (loaded is null && await archive.Submissions.FindAsync(Id) is { } submission)
        {
            var log = new ResultLog(archive.Pages, Id, submission.Plan);
            await log.CatchUpAsync();

            // Keys depend on the numerics version, so a silo of another one would find the wrong results.
            if (log.PageCount == 0 && submission.NumericsVersion == NumericsVersion.Current)
            {
                await foreach (ResultPage page in new StoredResults(archive).FindAsync(new KeyedPlan(submission.Plan)))
                {
                    await log.AppendAsync(page);
                }
            }

            loaded = new Loaded(submission, log);
            LogLoaded(Id, log.Tally.Done);
        }

        return loaded;
    }

    private async Task<Rendering> RenderAsync(Submission submission, ResultLog log)
    {
        if (rendering?.Pages != log.PageCount)
        {
            IReadOnlyList<OutputFile> files = await Task.Run(() =>
                ResultFiles.Render(log.ToResults() with { NumericsVersion = submission.NumericsVersion }));
            rendering = new Rendering(Guid.NewGuid(), log.PageCount, files);
        }

        return rendering;
    }

    [LoggerMessage(LogLevel.Information, "Aggregating sweep {SweepId}, which has {Rows} rows")]
    private partial void LogLoaded(string sweepId, int rows);

    private sealed record Loaded(Submission Submission, ResultLog Log);

    private sealed record Rendering(Guid Id, int Pages, IReadOnlyList<OutputFile> Files);
}

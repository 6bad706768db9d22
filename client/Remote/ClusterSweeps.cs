using System.Security.Cryptography;
using DualScm.Grains.Contracts;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Reports.Folders;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;

namespace DualScm.Cli.Remote;

/// <summary>What a client does with the sweeps of a cluster.</summary>
internal sealed class ClusterSweeps(ClusterConnection cluster, CancellationToken cancellation)
{
    private const int MaxNameInId = 24;

    private static readonly TimeSpan ProgressPeriod = TimeSpan.FromMilliseconds(500);

    /// <summary>The ID of the running sweep with just this plan, or else of a new one.</summary>
    public async Task<string> SubmitAsync(SweepPlan plan, bool failFast)
    {
        (PackedPlan packed, Dictionary<string, Piece> pieces) = PlanPacking.Pack(plan);
        string fingerprint = Keys.Hash($"{string.Join(' ', packed.Outline)} {failFast} {NumericsVersion.Current}");
        CatalogEntry[] entries = await ListEntriesAsync();
        if (entries.FirstOrDefault(entry => entry.Running && entry.Fingerprint == fingerprint) is { } same)
        {
            return same.Id;
        }

        IReadOnlyList<WorkerStatus> workers = await ListWorkersAsync();
        if (workers is [{ } other, ..] && workers.All(worker => worker.NumericsVersion != NumericsVersion.Current))
        {
            throw new BadInputException($"This dualscm has numerics version {NumericsVersion.Current}, and the silos "
                + $"have version {other.NumericsVersion}. Use the same release on both sides.");
        }

        string name = OutputFolder.SafeName(plan.Name);
        string id = $"{OutputFolder.SafeName(name[..Math.Min(name.Length, MaxNameInId)])}-"
            + RandomNumberGenerator.GetHexString(8, lowercase: true);
        await cluster.SendAsync(id, pieces, cancellation);
        var submission = new PackedSubmission(packed, NumericsVersion.Current, failFast, fingerprint);
        await cluster.CallAsync(grains => grains.GetGrain<ISweepGrain>(id).StartPackedAsync(submission), cancellation);
        return id;
    }

    public async Task<IReadOnlyList<SweepStatus>> ListAsync() =>
    [
        .. (await Task.WhenAll((await ListEntriesAsync()).Select(entry => FindAsync(entry.Id, TimeSpan.Zero))))
            .OfType<SweepStatus>()
            .OrderBy(status => status.Submitted),
    ];

    /// <summary>The workers of the silos that are active, by name.</summary>
    public async Task<IReadOnlyList<WorkerStatus>> ListWorkersAsync()
    {
        HashSet<string> active = await cluster.ListSilosAsync(cancellation);
        WorkerStatus[] workers =
            await cluster.CallAsync(grains => grains.Dispatcher().ListWorkersAsync(), cancellation);
        return [.. workers.Where(worker => active.Contains(worker.Id)).OrderBy(worker => worker.Name)];
    }

    public async Task<SweepStatus> GetStatusAsync(string id) => await FindAsync(id, TimeSpan.Zero) ?? throw Unknown(id);

    /// <summary>Returns when the sweep has ended.</summary>
    public async Task<SweepStatus> FollowAsync(string id, Action<SweepStatus> progress)
    {
        SweepStatus status = await GetStatusAsync(id);
        while (status.Phase == SweepPhase.Running)
        {
            progress(status);
            status = await FindAsync(id, ProgressPeriod, wait => progress(status with { Problem = wait }))
                ?? throw Unknown(id);
        }

        return status;
    }

    public async Task<SweepStatus> CancelAsync(string id)
    {
        await GetStatusAsync(id);
        await cluster.CallAsync(grains => grains.GetGrain<ISweepGrain>(id).CancelAsync(), cancellation);
        return await GetStatusAsync(id);
    }

    public async Task DeleteAsync(string id)
    {
        if ((await GetStatusAsync(id)).Phase == SweepPhase.Running)
        {
            throw new BadInputException($"Sweep {id} is still running. Cancel it first: dualscm cancel {id}");
        }

        await cluster.CallAsync(grains => grains.GetGrain<ISweepGrain>(id).DeleteAsync(), cancellation);
    }

    /// <summary>The result files as the aggregator makes them, with the count of their rows.</summary>
    public async Task<(IReadOnlyList<OutputFile> Files, Tally Tally)> DownloadAsync(string id)
    {
        while (true)
        {
            FileListing listing =
                await cluster.CallAsync(grains => grains.GetGrain<IAggregatorGrain>(id).ListFilesAsync(), cancellation)
                ?? throw Unknown(id);
            if (await TryDownloadAsync(id, listing) is { } files)
            {
                return (files, listing.Tally);
            }
        }
    }

    private static BadInputException Unknown(string id) =>
        new($"The cluster has no sweep '{id}'. `dualscm list` shows them.");

    private async Task<List<OutputFile>?> TryDownloadAsync(string id, FileListing listing)
    {
        List<OutputFile> files = [];
        foreach ((int file, (string name, int length)) in listing.Files.Index())
        {
            byte[] content = new byte[length];
            for (int offset = 0; offset < length;)
            {
                FilePiece? piece = await cluster.CallAsync(
                    grains => grains.GetGrain<IAggregatorGrain>(id).ReadFileAsync(listing.Id, file, offset),
                    cancellation);
                if (piece is null)
                {
                    return null;
                }

                piece.Bytes.CopyTo(content.AsMemory(offset));
                offset += piece.Bytes.Length;
            }

            files.Add(new OutputFile(name, content));
        }

        return files;
    }

    private Task<CatalogEntry[]> ListEntriesAsync() =>
        cluster.CallAsync(grains => grains.Catalog().ListAsync(), cancellation);

    private Task<SweepStatus?> FindAsync(string id, TimeSpan wait, Action<string>? tell = null) =>
        string.IsNullOrWhiteSpace(id)
            ? throw Unknown(id)
            : cluster.CallAsync(grains => grains.GetGrain<ISweepGrain>(id).GetStatusAsync(wait), cancellation, tell);
}

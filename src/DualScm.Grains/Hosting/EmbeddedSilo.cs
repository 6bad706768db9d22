using System.Runtime.ExceptionServices;
using System.Text.Json;
using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Grains.Solving;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Reports.Formats;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Storage;

namespace DualScm.Grains.Hosting;

/// <summary>
/// Runs a sweep on a silo inside this process. Each run is a new sweep that takes over what the folder's database
/// holds, so resuming a sweep and extending it are the same thing.
/// </summary>
internal static class EmbeddedSilo
{
    public const string StateFileName = ".dualscm-state.db";

    private const string SweepId = "local";

    private static readonly TimeSpan ProgressPeriod = TimeSpan.FromMilliseconds(200);

    /// <summary>
    /// Returns once the result files are written. An interruption cancels the rows that have no result.
    /// </summary>
    public static async Task<SweepStatus> RunAsync(
        EmbeddedRun run, Action<SweepStatus> progress, CancellationToken interruption)
    {
        Task<SqliteStorage> opening =
            Task.Run(() => new SqliteStorage(Path.Combine(run.Folder.Directory, StateFileName)));
        var settings = new SiloSettings("embedded", run.Resources, Timeouts.Alone, _ => run.Folder.Directory);
        HostApplicationBuilder builder = CreateBuilder(settings, run.Verbose);
        using SqliteStorage storage = await opening;
        builder.Services.AddKeyedSingleton<IGrainStorage>(Archive.ResultStore, storage).AddWorker();
        IHost host = builder.Build();
        await StartAsync(host, run.Plan);
        try
        {
            ISweepGrain sweep = host.Services.GetRequiredService<IGrainFactory>().GetGrain<ISweepGrain>(SweepId);
            Task<Exception> fault = host.Services.GetRequiredService<Faults>().First;
            await sweep.StartAsync(new Submission(run.Plan, NumericsVersion.Current, run.FailFast, SweepId));
            SweepStatus status = await FollowAsync(sweep, fault, progress, interruption);
            storage.Commit();
            return status.Problem is null ? status : throw new BadInputException(status.Problem);
        }
        finally
        {
            // The silo holds nothing that outlives the process, so it stops beside the writing of the report.
            _ = Task.Run(() => StopAsync(host), CancellationToken.None);
        }
    }

    /// <summary>The serializer studies a type when it first meets it, which takes a sixth of a tiny sweep.</summary>
    public static void PrepareFormats()
    {
        _ = JsonSerializer.Serialize<StoredField?>(null, Json.Options);
        _ = JsonSerializer.Serialize<Outcome?>(null, Json.Options);
        _ = JsonSerializer.Serialize(null!, ManifestJson.Stored.Manifest);
    }

    /// <summary>A silo on its own that listens on nothing. It lacks the worker and the store of results.</summary>
    public static HostApplicationBuilder CreateBuilder(SiloSettings settings, bool verbose)
    {
        HostApplicationBuilder builder = GuestHost.CreateBuilder(verbose);
        builder.UseOrleans(silo => silo.UseLocalhostClustering(gatewayPort: 0));
        NoListener.ReplaceListeners(builder.Services);
        builder.Services.AddKeyedSingleton<IGrainStorage, VolatileStorage>(Archive.SweepStore).AddSweepGrains(settings);
        return builder;
    }

    private static async Task StartAsync(IHost host, SweepPlan plan)
    {
        using var started = new CancellationTokenSource();
        Task headStart =
            Task.Run(() => HeadStart.RunAsync(plan, host.Services.GetRequiredService<FieldSolver>(), started.Token));
        await host.StartAsync();
        await started.CancelAsync();
        await headStart.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
    }

    private static async Task StopAsync(IHost host)
    {
        using (host)
        {
            await host.StopAsync();
        }
    }

    private static async Task<SweepStatus> FollowAsync(
        ISweepGrain sweep, Task<Exception> fault, Action<SweepStatus> progress, CancellationToken interruption)
    {
        while (true)
        {
            SweepStatus status = (await sweep.GetStatusAsync(ProgressPeriod))!;
            if (status.Phase != SweepPhase.Running)
            {
                return status;
            }

            if (fault.IsCompleted)
            {
                ExceptionDispatchInfo.Throw(await fault);
            }

            progress(status);
            if (interruption.IsCancellationRequested)
            {
                await sweep.CancelAsync();
            }
        }
    }
}

internal sealed record EmbeddedRun(SweepPlan Plan, FolderLock Folder, Resources Resources, bool FailFast, bool Verbose);

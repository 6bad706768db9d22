using System.Net;
using System.Runtime.ExceptionServices;
using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Grains.Solving;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Options;
using Orleans.Configuration;
using Orleans.Serialization.Configuration;
using Orleans.Storage;
using Polly.Registry;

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
        ISweepGrain sweep = host.Services.GetRequiredService<IGrainFactory>().GetGrain<ISweepGrain>(SweepId);
        Task<Exception> fault = host.Services.GetRequiredService<Faults>().First;
        await sweep.StartAsync(new Submission(run.Plan, NumericsVersion.Current, run.FailFast, SweepId));
        SweepStatus status = await FollowAsync(sweep, fault, progress, interruption);
        storage.Commit();

        // The silo holds nothing that outlives the process, and ends with it.
        return status.Problem is null ? status : throw new BadInputException(status.Problem);
    }

    /// <summary>A silo on its own that listens on nothing. It lacks the worker and the store of results.</summary>
    public static HostApplicationBuilder CreateBuilder(SiloSettings settings, bool verbose)
    {
        HostApplicationBuilder builder = GuestHost.CreateBuilder(verbose);
        builder.UseOrleans(silo => silo.ConfigureEndpoints(IPAddress.Loopback, EndpointOptions.DEFAULT_SILO_PORT, 0));
        builder.Services.AddSingleton<IMembershipTable, LoneMembership>();
        builder.Services.AddSingleton<ResiliencePipelineProvider<string>, NoRetries>();
        NoListener.ReplaceListeners(builder.Services);
        ForgetClusterTypes(builder.Services);
        builder.Services.AddKeyedSingleton<IGrainStorage, VolatileStorage>(Archive.SweepStore).AddSweepGrains(settings);
        return builder;
    }

    /// <summary>Orleans loads every message type of each of its packages at the start, used or not.</summary>
    private static void ForgetClusterTypes(IServiceCollection services)
    {
        for (int index = services.Count - 1; index >= 0; index--)
        {
            if (services[index].ServiceType == typeof(IConfigureOptions<TypeManifestOptions>)
                && services[index].ImplementationType?.Assembly.GetName().Name
                    is "Orleans.Reminders" or "Orleans.Persistence.Memory")
            {
                services.RemoveAt(index);
            }
        }
    }

    private static async Task StartAsync(IHost host, SweepPlan plan)
    {
        using var started = new CancellationTokenSource();
        Task headStart = Environment.ProcessorCount == 1
            ? Task.CompletedTask
            : Task.Run(() => HeadStart.RunAsync(plan, host.Services.GetRequiredService<FieldSolver>(), started.Token));
        await host.StartAsync();
        await started.CancelAsync();
        await headStart.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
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

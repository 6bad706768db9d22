using System.Globalization;
using DualScm.Cli;
using DualScm.Grains.Cluster;
using DualScm.Grains.Hosting;
using DualScm.Grains.Runtime;
using DualScm.Grains.Storage;
using DualScm.Reports.Folders;
using Microsoft.Extensions.Configuration;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Persistence;
using StackExchange.Redis;

namespace DualScm.Silo;

/// <summary>A silo with its membership, state and reminders in Redis.</summary>
internal static class SiloHost
{
    /// <summary>After this, a silo that was told to stop gives up on leaving the cluster in good order.</summary>
    public static readonly TimeSpan ShutdownPatience = TimeSpan.FromSeconds(8);

    public static async Task<int> RunAsync(SiloSetup setup, CancellationToken stop)
    {
        SiloEndpoints? endpoints = setup.Advertised is { } address ? SiloEndpoints.Choose(setup, address) : null;
        StagedFile.RequireWritable(Path.Combine(setup.Results, FileNames.Convergence));
        using IConnectionMultiplexer redis = await setup.Cluster.ConnectRedisAsync(stop);
        await RedisFormat.RequireKnownAsync(redis, setup.Cluster.Address);
        endpoints ??= SiloEndpoints.Choose(setup, SiloEndpoints.FindAddressTowards(redis));

        var settings = new SiloSettings(
            string.Create(CultureInfo.InvariantCulture, $"{Environment.MachineName}:{setup.SiloPort}"),
            setup.Resources,
            setup.Timeouts,
            id => Path.Combine(setup.Results, OutputFolder.SafeName(id)));
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        AddLogging(builder, setup.Verbose);
        builder.UseOrleans(silo => Configure(silo, setup, endpoints, redis));
        builder.Services
            .Configure<HostOptions>(options => options.ShutdownTimeout = ShutdownPatience)
            .AddSingleton<IFatalErrorHandler, FatalErrors>()
            .AddSweepGrains(settings)
            .AddWorker()
            .AddSiloHealth(redis, setup);
        await builder.Build().RunAsync(stop);
        return ExitCode.Done;
    }

    private static void Configure(
        ISiloBuilder silo, SiloSetup setup, SiloEndpoints endpoints, IConnectionMultiplexer redis)
    {
        silo.Configure<ClusterOptions>(ClusterAccess.NameCluster)
            .Configure<EndpointOptions>(endpoints.Apply)
            .Configure<ClusterMembershipOptions>(options =>
            {
                // Three missed probes declare a silo dead, but not before it was silent for three of the longest.
                // Three missed table writes let a restarted cluster disregard its former self.
                options.ProbeTimeout = options.IAmAliveTablePublishTimeout = setup.Timeouts.Heartbeat;
                options.MaxProbeTimeout = options.TableRefreshTimeout = setup.Timeouts.Response;
            })
            .UseRedisClustering(options => ClusterAccess.UseMembership(options, redis))
            .UseRedisReminderService(options =>
            {
                options.ConfigurationOptions = new ConfigurationOptions();
                options.CreateMultiplexer = _ => Task.FromResult((redis, true));
            });
        foreach (string store in (string[])[Archive.ResultStore, Archive.SweepStore])
        {
            silo.AddRedisGrainStorage(store, (RedisStorageOptions options) =>
            {
                options.ConfigurationOptions = new ConfigurationOptions();
                options.CreateMultiplexer = _ => Task.FromResult((redis, true));
                options.GrainStorageSerializer = StoredFormat.Instance;
                options.DeleteStateOnClear = true;
            });
        }

        if (setup.Cluster.Certificate is not null)
        {
            silo.UseTls(setup.Cluster.RequireSameCertificate);
        }
    }

    // JSON lines unless a person is watching. Variables such as Logging__LogLevel__Orleans=Information say more.
    private static void AddLogging(HostApplicationBuilder builder, bool verbose)
    {
        builder.Logging
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter(nameof(DualScm), verbose ? LogLevel.Debug : LogLevel.Information)
            .QuietenOrleans()
            .AddConfiguration(new ConfigurationBuilder().AddEnvironmentVariables("Logging__").Build())
            .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);
        if (Console.IsErrorRedirected)
        {
            builder.Logging.AddJsonConsole(
                format => (format.TimestampFormat, format.UseUtcTimestamp) = ("yyyy-MM-ddTHH:mm:ss.fffZ", true));
        }
        else
        {
            builder.Logging.AddSimpleConsole(
                format => (format.SingleLine, format.TimestampFormat) = (true, "HH:mm:ss "));
        }
    }
}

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

    public static async Task<int> RunAsync(ClusterAccess cluster, SiloSetup setup, CancellationToken stop)
    {
        bool hasCertificate = cluster.Certificate is not null;
        using SiloEndpoints? named = setup.Advertised is { } address ? new(setup, address, hasCertificate) : null;
        StagedFile.RequireWritable(Path.Combine(setup.Results, FileNames.Convergence));
        using IConnectionMultiplexer redis = await cluster.ConnectRedisAsync(stop);
        IConnectionMultiplexer reserve = RedisReserve.Of(redis);
        await RedisFormat.ClaimAsync(reserve, cluster.Address, setup.Timeouts);
        using SiloEndpoints endpoints = named ?? new(setup, SiloEndpoints.FindAddressTowards(redis), hasCertificate);

        var settings = new SiloSettings(
            string.Create(CultureInfo.InvariantCulture, $"{Environment.MachineName}:{endpoints.SiloPort}"),
            setup.Resources,
            setup.Timeouts,
            id => Path.Combine(setup.Results, OutputFolder.SafeName(id)));
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        AddLogging(builder, setup.Verbose);
        builder.UseOrleans(silo =>
        {
            ConfigureMembership(silo.Configure<EndpointOptions>(endpoints.Apply), setup.Timeouts, reserve);
            AddStore(silo, Archive.ResultStore, redis);
            AddStore(silo, Archive.SweepStore, reserve);
            if (hasCertificate)
            {
                silo.UseTls(cluster.RequireSameCertificate);
            }
        });
        builder.Services
            .Configure<HostOptions>(options => options.ShutdownTimeout = ShutdownPatience)
            .AddSingleton(cluster)
            .AddSingleton<IFatalErrorHandler, FatalErrors>()
            .AddSingleton<IIncomingGrainCallFilter, PlainErrors>()
            .AddSweepGrains(settings)
            .AddWorker();
        AddWatches(builder.Services, setup, redis);
        await builder.Build().RunAsync(stop);
        return ExitCode.Done;
    }

    private static void AddWatches(IServiceCollection services, SiloSetup setup, IConnectionMultiplexer redis)
    {
        services
            .AddSingleton(provider => ActivatorUtilities.CreateInstance<RedisLink>(provider, redis))
            .AddHostedService(provider => provider.GetRequiredService<RedisLink>())
            .AddGrainService<RedisWitness>()
            .AddHostedService<StepDown>()
            .AddSiloHealth(setup);
        if (setup.IdleLimit is { } limit)
        {
            services.AddHostedService(provider => ActivatorUtilities.CreateInstance<IdleExit>(provider, limit));
        }
    }

    private static void ConfigureMembership(ISiloBuilder silo, Timeouts timeouts, IConnectionMultiplexer redis) =>
        silo.Configure<ClusterOptions>(ClusterAccess.NameCluster)
            .Configure<ClusterMembershipOptions>(options =>
            {
                // Three missed probes declare a silo dead, but not before it was silent for three of the longest.
                // Three missed table writes let a restarted cluster disregard its former self.
                options.ProbeTimeout = options.IAmAliveTablePublishTimeout = timeouts.Heartbeat;
                options.MaxProbeTimeout = options.TableRefreshTimeout = timeouts.Response;
            })
            .UseRedisClustering(options => ClusterAccess.UseMembership(options, redis))
            .UseRedisReminderService(options =>
            {
                options.ConfigurationOptions = new ConfigurationOptions();
                options.CreateMultiplexer = _ => Task.FromResult((redis, true));
            });

    private static void AddStore(ISiloBuilder silo, string name, IConnectionMultiplexer redis) =>
        silo.AddRedisGrainStorage(name, (RedisStorageOptions options) =>
        {
            options.ConfigurationOptions = new ConfigurationOptions();
            options.CreateMultiplexer = _ => Task.FromResult((redis, true));
            options.GrainStorageSerializer = StoredFormat.Instance;
            options.DeleteStateOnClear = true;
        });

    // JSON lines unless a person is watching. Variables such as Logging__LogLevel__Orleans=Information say more.
    private static void AddLogging(HostApplicationBuilder builder, bool verbose)
    {
        builder.Logging
            .SetMinimumLevel(LogLevel.Warning)
            .AddFilter(nameof(DualScm), verbose ? LogLevel.Debug : LogLevel.Information)
            .QuietenOrleans()
            .AddFilter(typeof(RedisWitness).FullName, LogLevel.Warning)
            .AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks.DefaultHealthCheckService", LogLevel.Critical)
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

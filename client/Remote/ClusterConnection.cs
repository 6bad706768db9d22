using System.Diagnostics;
using DualScm.Grains.Cluster;
using DualScm.Grains.Contracts;
using DualScm.Grains.Hosting;
using DualScm.Grains.Runtime;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Orleans.Configuration;
using Orleans.Messaging;
using StackExchange.Redis;

namespace DualScm.Cli.Remote;

/// <summary>
/// A client's line to a cluster. Calls are short and repeated, since a call to a dead silo never returns.
/// </summary>
internal sealed class ClusterConnection : IAsyncDisposable
{
    // With the start of the process and a last look, a cluster that is not there is reported within 15 s.
    private static readonly TimeSpan FirstAnswer = TimeSpan.FromSeconds(9);

    // A call that takes longer than this makes the client look for the cause.
    private static readonly TimeSpan Suspicion = TimeSpan.FromSeconds(3);

    private static readonly TimeSpan GatewayRefresh = TimeSpan.FromSeconds(2);

    private readonly ClusterAccess access;
    private readonly IConnectionMultiplexer redis;
    private readonly TimeSpan outage;
    private readonly IHost host;
    private readonly Lookout lookout;
    private readonly CancellationTokenSource closing = new();
    private readonly Task started;
    private bool reached;
    private string? told;

    private ClusterConnection(ClusterAccess access, IConnectionMultiplexer redis, Timeouts timeouts, bool verbose)
    {
        (this.access, this.redis, outage) = (access, redis, timeouts.Outage);
        HostApplicationBuilder builder = GuestHost.CreateBuilder(verbose);
        builder.UseOrleansClient(client =>
        {
            client
                .UseRedisClustering(options => ClusterAccess.UseMembership(options, redis))
                .Configure<ClusterOptions>(ClusterAccess.NameCluster)
                .Configure<GatewayOptions>(options => options.GatewayListRefreshPeriod = GatewayRefresh)
                .Configure<ClientMessagingOptions>(options => options.ResponseTimeout = Timeouts.Default.Response)
                .UseConnectionRetryFilter(async (_, cancellation) =>
                {
                    await Task.Delay(Timeouts.Retry, cancellation);
                    return true;
                });
            if (access.Certificate is not null)
            {
                client.UseTls(access.RequireSameCertificate);
            }
        });
        builder.Services
            .AddSweepMessages()
            .AddSingleton<SiloList>()
            .AddSingleton<IGatewayListProvider>(services => services.GetRequiredService<SiloList>());
        host = builder.Build();
        lookout = new Lookout(access, host.Services.GetRequiredService<SiloList>(), outage);
        started = host.StartAsync(closing.Token);
    }

    public static async Task<ClusterConnection> OpenAsync(
        ClusterAccess access, bool verbose, CancellationToken cancellation)
    {
        IConnectionMultiplexer redis = await access.ConnectRedisAsync(cancellation);
        var connection = new ClusterConnection(access, redis, await access.ReadTimeoutsAsync(redis), verbose);
        try
        {
            await connection.CallAsync(grains => grains.Dispatcher().ListWorkersAsync(), cancellation);
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    /// <summary>Makes the call until it succeeds. It tells what it waits for, by default as a notice.</summary>
    public async Task<T> CallAsync<T>(
        Func<IGrainFactory, Task<T>> call, CancellationToken cancellation, Action<string>? tell = null)
    {
        var waited = Stopwatch.StartNew();
        TimeSpan nextLook = Suspicion;
        Exception? failure = null;
        Task<T> pending = TryAsync();
        while (true)
        {
            await ((Task)pending).WaitAsync(Timeouts.Retry, cancellation)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (pending.IsCompletedSuccessfully)
            {
                reached = true;
                return await pending;
            }

            cancellation.ThrowIfCancellationRequested();
            if (pending.IsCompleted)
            {
                failure = pending.Exception?.InnerException;
                if (Faults.IsRedisFull(failure))
                {
                    throw new ClusterNotReachedException(Faults.RedisFull, failure);
                }

                await Task.Delay(Timeouts.Retry, cancellation);
                pending = TryAsync();
            }

            if (waited.Elapsed > nextLook)
            {
                // Each look costs every silo a warning in its log.
                nextLook = waited.Elapsed + (reached ? 4 * Suspicion : Suspicion);
                Task<Sighting> look = lookout.LookAsync();
                if (await Task.WhenAny(look, pending) == look || !pending.IsCompletedSuccessfully)
                {
                    Judge(await look, waited.Elapsed, failure, tell ?? Messages.Notice);
                }
            }
        }

        async Task<T> TryAsync()
        {
            await started;
            return await call(host.Services.GetRequiredService<IClusterClient>());
        }
    }

    public Task CallAsync(Func<IGrainFactory, Task> call, CancellationToken cancellation) => CallAsync(
        async grains =>
        {
            await call(grains);
            return true;
        },
        cancellation);

    /// <summary>The silos that the membership table has as active, by their IDs.</summary>
    public async Task<HashSet<string>> ListSilosAsync(CancellationToken cancellation) =>
    [
        .. (await CallAsync(grains => grains.GetGrain<IManagementGrain>(0).GetHosts(onlyActive: true), cancellation))
            .Keys.Select(silo => silo.ToParsableString()),
    ];

    public async ValueTask DisposeAsync()
    {
        await closing.CancelAsync();

        // The goodbye only spares the silos a warning, so it is not worth a wait.
        await Task.WhenAny(host.StopAsync(), Task.Delay(Timeouts.Retry));
        host.Dispose();
        redis.Dispose();
        closing.Dispose();
    }

    /// <summary>Gives up, or says why the wait goes on.</summary>
    private void Judge(Sighting sighting, TimeSpan waited, Exception? failure, Action<string> tell)
    {
        reached |= sighting.Outlook is Outlook.Sound or Outlook.Recovering;
        if (sighting.Outlook == Outlook.Refused || (!reached && waited > FirstAnswer))
        {
            throw new ClusterNotReachedException(sighting.Text, failure);
        }

        if (waited > outage)
        {
            string cause = sighting.Outlook == Outlook.Sound && failure is not null
                ? Faults.Describe(failure)
                : sighting.Text;
            throw new ClusterNotReachedException(
                $"The cluster at {access.Address} has stopped answering. {cause}", failure);
        }

        bool isNews = reached && (sighting.Outlook != Outlook.Sound || (told is null && waited > FirstAnswer));
        if (isNews && Interlocked.Exchange(ref told, sighting.Text) != sighting.Text)
        {
            tell($"{sighting.Text} Waiting for the cluster, for up to {outage.TotalMinutes:0} minutes.");
        }
    }
}

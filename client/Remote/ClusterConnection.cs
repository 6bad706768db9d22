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
    // With the start of the process, a cluster that is not there is reported within 15 s.
    private static readonly TimeSpan FirstAnswer = TimeSpan.FromSeconds(12);

    // Long enough for the silos to declare one of them dead, or for all of them to restart.
    private static readonly TimeSpan Outage = TimeSpan.FromMinutes(2);

    private static readonly TimeSpan GatewayRefresh = TimeSpan.FromSeconds(2);

    private readonly ClusterAccess access;
    private readonly IConnectionMultiplexer redis;
    private readonly IHost host;

    private ClusterConnection(ClusterAccess access, IConnectionMultiplexer redis, bool verbose)
    {
        (this.access, this.redis) = (access, redis);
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
        builder.Services.AddSweepMessages();
        host = builder.Build();
    }

    public static async Task<ClusterConnection> OpenAsync(
        ClusterAccess access, bool verbose, CancellationToken cancellation)
    {
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(FirstAnswer);
        var connection = new ClusterConnection(access, await access.ConnectRedisAsync(cancellation), verbose);
        try
        {
            await connection.host.StartAsync(deadline.Token).WaitAsync(deadline.Token);
            await connection.CallAsync(grains => grains.Dispatcher().ListWorkersAsync(), deadline.Token);
            return connection;
        }
        catch (Exception error)
        {
            await using (connection)
            {
                cancellation.ThrowIfCancellationRequested();
                throw new ClusterNotReachedException(await connection.ExplainSilenceAsync(), error);
            }
        }
    }

    public async Task<T> CallAsync<T>(Func<IGrainFactory, Task<T>> call, CancellationToken cancellation)
    {
        long start = Stopwatch.GetTimestamp();
        while (true)
        {
            try
            {
                return await call(host.Services.GetRequiredService<IClusterClient>()).WaitAsync(cancellation);
            }
            catch (Exception error) when (!cancellation.IsCancellationRequested)
            {
                if (Stopwatch.GetElapsedTime(start) > Outage)
                {
                    string cause = error.GetBaseException().Message;
                    throw new ClusterNotReachedException(
                        $"The cluster at {access.Address} has stopped answering: {cause}", error);
                }

                await Task.Delay(Timeouts.Retry, cancellation);
            }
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
        // The goodbye only spares the silos a warning, so it is not worth a wait.
        await Task.WhenAny(host.StopAsync(), Task.Delay(Timeouts.Retry));
        host.Dispose();
        redis.Dispose();
    }

    private async Task<string> ExplainSilenceAsync()
    {
        Task<IList<Uri>> listing = host.Services.GetRequiredService<IGatewayListProvider>().GetGateways();
        await Task.WhenAny(listing, Task.Delay(Timeouts.Retry));
        if (listing is not { IsCompletedSuccessfully: true, Result: [_, ..] gateways })
        {
            return $"Redis at {access.Address} lists no running silo. Start one with dualscm-silo.";
        }

        string certificate = access.Certificate is null
            ? "they need the cluster's certificate (--cluster-cert)"
            : "their certificate is not the one of --cluster-cert";
        string addresses = string.Join(", ", gateways.Select(gateway => gateway.Authority).Take(5));
        return $"No silo accepts this client at {addresses}. "
            + $"Either {certificate}, or they are down or cannot be reached from here.";
    }
}

using DualScm.Grains.Runtime;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;
using Orleans.Runtime.Services;
using Orleans.Services;

namespace DualScm.Silo;

/// <summary>What one silo can ask of another without Redis, and without a grain that may live on a third.</summary>
[Alias("redis-witness")]
internal interface IRedisWitness : IGrainService
{
    Task<TimeSpan> GetUptimeAsync();
}

internal sealed class RedisWitness(GrainId id, Orleans.Runtime.Silo silo, ILoggerFactory logging, RedisLink link)
    : GrainService(id, silo, logging), IRedisWitness
{
    public Task<TimeSpan> GetUptimeAsync() => Task.FromResult(link.Uptime);
}

/// <summary>
/// Ends a silo that has lost Redis while another has not. Its peers see it alive, so it would keep its grains and
/// leases for as long as it can store nothing. When no silo has Redis, all stay, and keep their results.
/// </summary>
internal sealed class StepDown(
    RedisLink link,
    ISiloStatusOracle membership,
    SiloSettings settings,
    IFatalErrorHandler fatal,
    IServiceProvider services) : BackgroundService
{
    private readonly Witnesses witnesses = new(services);

    // After an outage of Redis itself, the slowest silo has this long to follow the first one back.
    private TimeSpan Grace => settings.Timeouts.Failure / 2;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Timeouts.Renewal);
        while (await timer.WaitForNextTickAsync(stoppingToken))
        {
            if (link.Downtime > Grace && await AnyPeerHasRedisAsync().WaitAsync(stoppingToken) && !link.Answers)
            {
                fatal.OnFatalException(this, "It cannot reach Redis, and other silos can. It steps down for them.");
            }
        }
    }

    private async Task<bool> AnyPeerHasRedisAsync() => await Task
        .WhenEach(membership.GetApproximateSiloStatuses(onlyActive: true).Keys.Select(witnesses.AskAsync))
        .AnyAsync(uptime => uptime.IsCompletedSuccessfully && uptime.Result > Grace);

    private sealed class Witnesses(IServiceProvider services) : GrainServiceClient<IRedisWitness>(services)
    {
        public async Task<TimeSpan> AskAsync(SiloAddress silo) => await GetGrainService(silo).GetUptimeAsync();
    }
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;
using StackExchange.Redis;

namespace DualScm.Silo;

/// <summary>The health checks: the silo is a member of the cluster, and Redis answers it.</summary>
internal static class SiloHealth
{
    public static void AddSiloHealth(this IServiceCollection services, IConnectionMultiplexer redis, SiloSetup setup)
    {
        services.AddHealthChecks()
            .AddCheck<MembershipCheck>("membership")
            .AddAsyncCheck("redis", () => PingAsync(redis));
        if (setup.HealthFile is { } path)
        {
            services
                .AddSingleton<IHealthCheckPublisher>(new HealthFile(path))
                .Configure<HealthCheckPublisherOptions>(
                    options => (options.Delay, options.Period) = (TimeSpan.Zero, HealthFile.Period));
        }
    }

    private static async Task<HealthCheckResult> PingAsync(IConnectionMultiplexer redis)
    {
        try
        {
            await redis.GetDatabase().PingAsync();
            return HealthCheckResult.Healthy("Redis answers.");
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            return HealthCheckResult.Unhealthy("Redis does not answer, or takes no writes.");
        }
    }

    private sealed class MembershipCheck(ISiloStatusOracle membership) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context, CancellationToken cancellationToken) =>
            Task.FromResult(new HealthCheckResult(
                membership.CurrentStatus == SiloStatus.Active ? HealthStatus.Healthy : HealthStatus.Unhealthy,
                $"The silo is {membership.CurrentStatus}."));
    }
}

using DualScm.Grains.Runtime;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace DualScm.Silo;

/// <summary>The health checks: the silo is a member of the cluster, and Redis takes its writes.</summary>
internal static class SiloHealth
{
    public static void AddSiloHealth(this IServiceCollection services, SiloSetup setup)
    {
        services.AddHealthChecks().AddCheck<MembershipCheck>("membership").AddCheck<RedisCheck>("redis");
        if (setup.HealthFile is { } path)
        {
            services
                .AddSingleton<IHealthCheckPublisher>(new HealthFile(path))
                .Configure<HealthCheckPublisherOptions>(
                    options => (options.Delay, options.Period) = (TimeSpan.Zero, HealthFile.Period));
        }
    }

    private sealed class RedisCheck(RedisLink link) : IHealthCheck
    {
        public Task<HealthCheckResult> CheckHealthAsync(
            HealthCheckContext context, CancellationToken cancellationToken) => Task.FromResult(
                link.IsFull ? HealthCheckResult.Unhealthy(Faults.RedisFull)
                : link.Answers ? HealthCheckResult.Healthy("Redis answers.")
                : HealthCheckResult.Unhealthy("Redis does not answer, or takes no writes."));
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

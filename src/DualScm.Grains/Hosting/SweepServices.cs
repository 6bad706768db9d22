using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Grains.Solving;
using DualScm.Grains.Storage;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.DependencyInjection.Extensions;
using Microsoft.Extensions.Logging;
using Orleans.Configuration;
using Orleans.Serialization;

namespace DualScm.Grains.Hosting;

/// <summary>What the embedded silo and the silos of a cluster have in common.</summary>
internal static class SweepServices
{
    /// <summary>
    /// The grains and all that they need, but for the two storage providers that <see cref="Archive"/> names.
    /// </summary>
    public static IServiceCollection AddSweepGrains(this IServiceCollection services, SiloSettings settings)
    {
        services.TryAddSingleton(TimeProvider.System);
        return services
            .AddSweepMessages()
            .Configure<SiloMessagingOptions>(options => options.ResponseTimeout = settings.Timeouts.Response)
            .AddSingleton(settings)
            .AddSingleton<Archive>()
            .AddSingleton<Faults>()
            .AddSingleton<DeadSilos>()
            .AddSingleton<SweepMetrics>()
            .AddSingleton<SolverThreads>()
            .AddSingleton<CompiledData>();
    }

    /// <summary>Add it after Orleans, so that it starts after the silo and stops before it.</summary>
    public static IServiceCollection AddWorker(this IServiceCollection services) => services
        .AddSingleton<SolverMemory>()
        .AddSingleton<FieldSolver>()
        .AddSingleton<JobRunner>()
        .AddSingleton<WorkerLoad>()
        .AddHostedService<WorkerService>();

    /// <summary>
    /// Drops the warnings that every healthy start prints, and the storage's error for each row of an outage, which
    /// <see cref="Faults"/> logs once.
    /// </summary>
    public static ILoggingBuilder QuietenOrleans(this ILoggingBuilder logging) => logging
        .AddFilter("Orleans.Runtime.Silo", LogLevel.Error)
        .AddFilter("Orleans.Runtime.Watchdog", LogLevel.Error)
        .AddFilter("Orleans.Persistence", LogLevel.Critical);

    public static IServiceCollection AddSweepMessages(this IServiceCollection services) => services
        .Configure<ExceptionSerializationOptions>(options => options.SupportedExceptionTypeFilter = _ => true)
        .AddSerializer(serializer => serializer.AddJsonSerializer(
            type => type.Namespace == typeof(Job).Namespace && type.IsSealed && !type.IsArray, Json.Options));
}

using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace DualScm.Grains.Hosting;

/// <summary>
/// A host inside a command. It reads no configuration, is silent unless verbose, and leaves Ctrl-C alone.
/// </summary>
internal static class GuestHost
{
    public static HostApplicationBuilder CreateBuilder(bool verbose)
    {
        HostApplicationBuilder builder = Host.CreateEmptyApplicationBuilder(null);
        builder.Services.AddSingleton<IHostLifetime, Lifetime>();
        if (verbose)
        {
            LogToConsole(builder.Logging);
        }

        return builder;
    }

    private static void LogToConsole(ILoggingBuilder logging) => logging
        .SetMinimumLevel(LogLevel.Warning)
        .AddFilter(nameof(DualScm), LogLevel.Debug)
        .QuietenOrleans()
        .AddSimpleConsole(format => (format.SingleLine, format.TimestampFormat) = (true, "HH:mm:ss.fff "))
        .AddConsole(console => console.LogToStandardErrorThreshold = LogLevel.Trace);

    private sealed class Lifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}

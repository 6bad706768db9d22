using DualScm.Cli;
using DualScm.Grains.Cluster;
using Microsoft.Extensions.Logging;

namespace DualScm.Silo;

/// <summary>
/// Ends a silo that cannot go on, as when the others have declared it dead. Orleans' own handler aborts, which prints a
/// stack trace and may dump the gigabytes of a running solve.
/// </summary>
internal sealed partial class FatalErrors(ClusterAccess cluster, ILoggerFactory logging, ILogger<FatalErrors> logger)
    : IFatalErrorHandler
{
    public bool IsUnexpected(Exception exception) => true;

    public void OnFatalException(object? sender = null, string? context = null, Exception? exception = null)
    {
        LogFatal(context ?? exception?.Message);
        LogCause(exception);

        // This writes out the lines that are queued.
        logging.Dispose();
        cluster.Dispose();
        Environment.Exit(ExitCode.ClusterNotReached);
    }

    [LoggerMessage(LogLevel.Critical, "This silo has lost its place in the cluster, and must be restarted: {Cause}")]
    private partial void LogFatal(string? cause);

    [LoggerMessage(LogLevel.Debug, "The silo ends")]
    private partial void LogCause(Exception? exception);
}

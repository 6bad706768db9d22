using System.Diagnostics;
using Microsoft.Extensions.Logging;

namespace DualScm.Grains.Runtime;

/// <summary>
/// Errors of storage and of the network, as opposed to failed rows. A cluster outlasts them by trying again, and an
/// embedded run ends at the first.
/// </summary>
internal sealed partial class Faults(ILogger<Faults> logger)
{
    public const string RedisFull =
        "Redis is full (OOM). Free memory with `dualscm delete`, or raise its maxmemory.";

    // Longer than any call takes to fail, so a fault that persists stays in view. It is logged once in this time.
    private static readonly TimeSpan Memory = TimeSpan.FromSeconds(15);

    private readonly TaskCompletionSource<Exception> first = new(TaskCreationOptions.RunContinuationsAsynchronously);
    private volatile Fault? latest;

    public Task<Exception> First => first.Task;

    public string? Recent => latest is { } fault && Stopwatch.GetElapsedTime(fault.At) < Memory ? fault.Message : null;

    // By its words, since the error may have crossed to a process that lacks its type.
    public static bool IsRedisFull(Exception? error) => error is not null
        && (error.Message.Contains("OOM command not allowed", StringComparison.Ordinal)
            || error.Message == RedisFull
            || IsRedisFull(error.InnerException));

    // Orleans' own words for a lost call are a dump of the message.
    public static string Describe(Exception error) =>
        error is TimeoutException or SiloUnavailableException or OrleansMessageRejectionException
            ? "A call was not answered."
        : IsRedisFull(error) ? RedisFull
        : error.GetBaseException().Message;

    public void Report(Exception error)
    {
        first.TrySetResult(error);
        if (Recent is null)
        {
            string message = Describe(error);
            latest = new Fault(message, Stopwatch.GetTimestamp());
            LogFault(message);
        }
    }

    /// <summary>Makes the call until it succeeds or is cancelled.</summary>
    public async Task<T> OutlastAsync<T>(Func<Task<T>> call, CancellationToken cancellation)
    {
        while (true)
        {
            try
            {
                return await call();
            }
            catch (Exception error)
            {
                cancellation.ThrowIfCancellationRequested();
                Report(error);
                await Task.Delay(Timeouts.Retry, cancellation);
            }
        }
    }

    public Task OutlastAsync(Func<Task> call, CancellationToken cancellation) => OutlastAsync(
        async () =>
        {
            await call();
            return true;
        },
        cancellation);

    /// <summary>Makes a call once, for a caller that will come back to it or can do without it.</summary>
    public async Task TryAsync(Func<Task> call)
    {
        try
        {
            await call();
        }
        catch (Exception error)
        {
            Report(error);
        }
    }

    [LoggerMessage(LogLevel.Warning, "A call failed: {Cause}")]
    private partial void LogFault(string cause);

    private sealed record Fault(string Message, long At);
}

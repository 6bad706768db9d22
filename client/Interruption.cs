using System.Diagnostics;
using System.Runtime.InteropServices;

namespace DualScm.Cli;

/// <summary>
/// Ctrl-C or SIGTERM cancels a command, which then has all the time that it needs to store what it has finished. A
/// second signal ends the process at once.
/// </summary>
internal sealed class Interruption : IDisposable
{
    // Wrappers such as `timeout` deliver one signal twice. After this long, the user is told what goes on.
    private static readonly TimeSpan Moment = TimeSpan.FromSeconds(3);

    private readonly CancellationTokenSource cancellation = new();
    private readonly PosixSignalRegistration[] registrations;
    private readonly Timer reminder = new(
        _ => Messages.Notice("Stopping, which can take a while with large data. A second Ctrl-C ends it at once."));

    private long first;

    public Interruption() => registrations =
    [
        PosixSignalRegistration.Create(PosixSignal.SIGINT, OnSignal),
        PosixSignalRegistration.Create(PosixSignal.SIGTERM, OnSignal),
    ];

    public CancellationToken Token => cancellation.Token;

    public void Dispose()
    {
        Array.ForEach(registrations, registration => registration.Dispose());
        reminder.Dispose();
        cancellation.Dispose();
    }

    private void OnSignal(PosixSignalContext signal)
    {
        signal.Cancel = true;
        if (Interlocked.CompareExchange(ref first, Stopwatch.GetTimestamp(), 0) == 0)
        {
            reminder.Change(Moment, Timeout.InfiniteTimeSpan);
            cancellation.Cancel();
        }
        else if (Stopwatch.GetElapsedTime(first) > Moment / 3)
        {
            Environment.Exit(ExitCode.Interrupted);
        }
    }
}

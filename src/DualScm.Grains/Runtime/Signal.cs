namespace DualScm.Grains.Runtime;

/// <summary>
/// An event to await. Take <see cref="Next"/> before looking at what it guards, and no change is missed.
/// </summary>
internal sealed class Signal
{
    private TaskCompletionSource next = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public Task Next => Volatile.Read(ref next).Task;

    public void Raise() =>
        Interlocked.Exchange(ref next, new(TaskCreationOptions.RunContinuationsAsynchronously)).SetResult();

    /// <summary>Ends without an error, also when the time is up or the wait is cancelled.</summary>
    public async Task WaitAsync(TimeSpan timeout, CancellationToken cancellation) =>
        await Next.WaitAsync(timeout, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
}

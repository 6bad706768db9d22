using System.Runtime.ExceptionServices;

namespace DualScm.Numerics;

/// <summary>
/// The threads of one solve. Work is cut into items that do not depend on the number of threads, and sums run over the
/// items in order, so threads never change a bit. They are dedicated threads: a solve must not starve the thread pool.
/// </summary>
internal sealed class Team(int size, CancellationToken cancellation) : IDisposable
{
    private readonly Lock failureLock = new();
    private readonly List<Thread> helpers = [];
    private Barrier? barrier;
    private Action<int>? job;
    private int itemCount;
    private int nextItem;
    private (int Item, ExceptionDispatchInfo Cause)? failure;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Runs the items, on the caller alone unless they are <paramref name="worthSharing"/>.</summary>
    public void For(int count, bool worthSharing, Action<int> body)
    {
        if (size == 1 || count == 1 || !worthSharing)
        {
            for (int item = 0; item < count; item++)
            {
                cancellation.ThrowIfCancellationRequested();
                body(item);
            }

            return;
        }

        barrier ??= StartHelpers();
        (job, itemCount, nextItem, failure) = (body, count, 0, null);
        barrier.SignalAndWait(CancellationToken.None);
        TakeItems(body);
        barrier.SignalAndWait(CancellationToken.None);
        failure?.Cause.Throw();
    }

    public Sums Sum(int count, bool worthSharing, Func<int, Sums> term)
    {
        var terms = new Sums[count];
        For(count, worthSharing, item => terms[item] = term(item));
        return Sums.Of(terms);
    }

    public void Dispose()
    {
        job = null;
        barrier?.SignalAndWait(CancellationToken.None);
        helpers.ForEach(helper => helper.Join());
        barrier?.Dispose();
    }

    private Barrier StartHelpers()
    {
        var meeting = new Barrier(size);
        for (int member = 1; member < size; member++)
        {
            helpers.Add(new Thread(() => Help(meeting)) { IsBackground = true, Name = "dualscm solver" });
            helpers[^1].Start();
        }

        return meeting;
    }

    private void Help(Barrier meeting)
    {
        meeting.SignalAndWait(CancellationToken.None);
        while (job is { } body)
        {
            TakeItems(body);
            meeting.SignalAndWait(CancellationToken.None);
            meeting.SignalAndWait(CancellationToken.None);
        }
    }

    private void TakeItems(Action<int> body)
    {
        for (int item; (item = Interlocked.Increment(ref nextItem) - 1) < itemCount;)
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                body(item);
            }
            catch (Exception cause)
            {
                // All earlier items have started and will finish, so the earliest failure is the one a
                // single thread meets.
                Interlocked.Exchange(ref nextItem, itemCount);
                lock (failureLock)
                {
                    if (failure is null || item < failure.Value.Item)
                    {
                        failure = (item, ExceptionDispatchInfo.Capture(cause));
                    }
                }
            }
        }
    }
}

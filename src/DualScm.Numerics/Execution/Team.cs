using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace DualScm.Numerics.Execution;

/// <summary>
/// The threads of one solve. Work is cut into items that do not depend on the number of threads, and sums run over the
/// items in order, so threads never change a bit. They are dedicated threads: a solve must not starve the thread pool.
/// </summary>
internal sealed class Team(int size, CancellationToken cancellation) : IDisposable
{
    /// <summary>Passes follow each other within this time, and waking a thread takes as long as a short one.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(1);

    private readonly object news = new();
    private readonly List<Thread> helpers = [];
    private volatile Pass? current;
    private volatile bool isDisposed;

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

        while (helpers.Count < size - 1)
        {
            helpers.Add(new Thread(Help) { IsBackground = true, Name = "dualscm solver" });
            helpers[^1].Start();
        }

        var pass = new Pass(count, body, cancellation);
        current = pass;
        Announce();
        TakeItems(pass);
        WaitUntil(() => pass.IsDone);
        pass.ThrowIfFailed();
    }

    public void Dispose()
    {
        isDisposed = true;
        Announce();
        helpers.ForEach(helper => helper.Join());
    }

    private void Help()
    {
        for (Pass? latest = null; !isDisposed;)
        {
            WaitUntil(() => current != latest || isDisposed);
            latest = current!;
            TakeItems(latest);
        }
    }

    private void TakeItems(Pass pass)
    {
        pass.TakeItems();
        if (pass.IsDone)
        {
            Announce();
        }
    }

    private void Announce()
    {
        lock (news)
        {
            Monitor.PulseAll(news);
        }
    }

    private void WaitUntil(Func<bool> condition)
    {
        long began = Stopwatch.GetTimestamp();
        for (SpinWait spin = default; !condition() && Stopwatch.GetElapsedTime(began) < Patience;)
        {
            spin.SpinOnce(sleep1Threshold: -1);
        }

        lock (news)
        {
            while (!condition())
            {
                Monitor.Wait(news);
            }
        }
    }

    /// <summary>One loop. It is done when its items are, so a helper that comes late holds nobody up.</summary>
    private sealed class Pass(int count, Action<int> body, CancellationToken cancellation)
    {
        private readonly ExceptionDispatchInfo?[] failures = new ExceptionDispatchInfo?[count];
        private volatile int firstFailed = int.MaxValue;
        private int taken, finished;

        public bool IsDone => Volatile.Read(ref finished) == failures.Length;

        public void TakeItems()
        {
            for (int item; (item = Interlocked.Increment(ref taken) - 1) < failures.Length;)
            {
                try
                {
                    // Items before a failed one still run, so the earliest failure is the one a single thread meets.
                    if (item < firstFailed)
                    {
                        cancellation.ThrowIfCancellationRequested();
                        body(item);
                    }
                }
                catch (Exception cause)
                {
                    failures[item] = ExceptionDispatchInfo.Capture(cause);
                    firstFailed = item;
                }

                Interlocked.Increment(ref finished);
            }
        }

        public void ThrowIfFailed() => Array.Find(failures, failure => failure is not null)?.Throw();
    }
}

using DualScm.Numerics;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Method;

namespace DualScm.Grains.Solving;

/// <summary>
/// Hands the arrays of a silo's solves on to the next ones, for as long as solves of one size follow each other.
/// </summary>
internal sealed class SolverMemory : IDisposable
{
    // Longer than the way from one job to the next, and too short for much else to claim the memory.
    private static readonly TimeSpan Pause = TimeSpan.FromSeconds(0.5);

    private readonly SpareMemory spares = new();
    private readonly Timer paused;
    private long latestBytes;
    private int solving;

    public SolverMemory() => paused = new Timer(_ => FreeUnlessSolving());

    public long SpareBytes => spares.Bytes;

    public FieldSummary Solve(Problem problem, FluxRule rule, int threads, CancellationToken cancellation)
    {
        long bytes = Cost.FieldBytes(problem);
        if (Interlocked.Exchange(ref latestBytes, bytes) != bytes)
        {
            spares.Free();
        }

        Interlocked.Increment(ref solving);
        try
        {
            var options = new SolverOptions { Threads = threads, Spares = spares };
            return DualSingularComplement.SolveFields(problem, options, cancellation, rule);
        }
        finally
        {
            Interlocked.Decrement(ref solving);
            paused.Change(Pause, Timeout.InfiniteTimeSpan);
        }
    }

    public void Dispose()
    {
        paused.Dispose();
        spares.Free();
    }

    private void FreeUnlessSolving()
    {
        if (Volatile.Read(ref solving) == 0)
        {
            spares.Free();
        }
    }
}

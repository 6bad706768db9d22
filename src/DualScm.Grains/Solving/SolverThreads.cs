using System.Collections.Concurrent;
using DualScm.Grains.Runtime;

namespace DualScm.Grains.Solving;

/// <summary>The threads on which all numerics run. On the thread pool they would delay every grain call.</summary>
internal sealed class SolverThreads : IDisposable
{
    private readonly BlockingCollection<Action> queue = [];

    public SolverThreads(SiloSettings settings)
    {
        for (int count = 0; count < settings.Resources.Threads; count++)
        {
            new Thread(Work) { Name = "dualscm solver", IsBackground = true }.Start();
        }
    }

    /// <summary>The task ends only when the computation has, and with it has given up its memory.</summary>
    public Task<T> RunAsync<T>(Func<T> computation, CancellationToken cancellation)
    {
        var result = new TaskCompletionSource<T>(TaskCreationOptions.RunContinuationsAsynchronously);
        queue.Add(Compute, cancellation);
        return result.Task;

        void Compute()
        {
            try
            {
                cancellation.ThrowIfCancellationRequested();
                result.SetResult(computation());
            }
            catch (Exception error)
            {
                result.SetException(cancellation.IsCancellationRequested
                    ? new OperationCanceledException(cancellation)
                    : new RowFailedException(error));
            }
        }
    }

    public void Dispose() => queue.CompleteAdding();

    private void Work()
    {
        foreach (Action compute in queue.GetConsumingEnumerable())
        {
            compute();
        }
    }
}

using DualScm.Grains.Contracts;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Scheduling;

/// <summary>What the live workers can do for a sweep.</summary>
internal sealed class Staffing(TimeProvider time, TimeSpan grace)
{
    private long? unfitSince;

    /// <summary>What holds the sweep up, if anything.</summary>
    public string? Problem { get; private set; }

    /// <summary>
    /// The memory of the largest worker, once larger solves have waited long enough for a larger one.
    /// </summary>
    public long? GiveUpAbove { get; private set; }

    public static string TooLarge(long solveBytes, long siloBytes) =>
        $"A solve fits no silo: it needs --memory {ByteSize.Format(solveBytes + PlanCost.IdleBytes)}, "
        + $"and the largest silo has {ByteSize.Format(siloBytes + PlanCost.IdleBytes)}.";

    public void Review(IReadOnlyList<WorkerStatus> workers, int numericsVersion, long largestSolveBytes)
    {
        WorkerStatus[] able = [.. workers.Where(worker => worker.NumericsVersion == numericsVersion)];
        long? bytes = able.Max(worker => (long?)worker.Bytes);

        // The one silo that is large enough may just be restarting, so it is given time.
        unfitSince = largestSolveBytes > bytes ? unfitSince ?? time.GetTimestamp() : null;
        GiveUpAbove = unfitSince is { } since && time.GetElapsedTime(since) > grace ? bytes : null;
        Problem = bytes switch
        {
            // A new dispatcher has yet to hear from the silos.
            null when workers.Count == 0 => null,
            null => $"Waiting for a silo of numerics version {numericsVersion}. Or cancel the sweep and run it again.",
            long most when largestSolveBytes > most =>
                TooLarge(largestSolveBytes, most) + " It fails unless a larger one joins.",
            _ => able.Where(worker => worker.Problem is not null)
                .Select(worker => $"Silo {worker.Name} met an error, and keeps trying: {worker.Problem}")
                .FirstOrDefault(),
        };
    }
}

using DualScm.Grains.Contracts;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Scheduling;

/// <summary>What the live workers can do for a sweep.</summary>
/// <param name="Bytes">The most memory that one of them has for solves, or null if none may work on the sweep.</param>
/// <param name="Problem">What holds the sweep up, if anything.</param>
internal sealed record Staffing(long? Bytes, string? Problem)
{
    public static Staffing Of(IEnumerable<WorkerStatus> workers, int numericsVersion, long largestSolveBytes)
    {
        WorkerStatus[] able = [.. workers.Where(worker => worker.NumericsVersion == numericsVersion)];
        if (able.Length == 0)
        {
            return new Staffing(null, $"Waiting for a silo of numerics version {numericsVersion}.");
        }

        long bytes = able.Max(worker => worker.Bytes);
        return new Staffing(bytes, largestSolveBytes > bytes
            ? TooLarge(largestSolveBytes, bytes) + " Its rows fail unless a larger silo joins soon."
            : able.Where(worker => worker.Problem is not null)
                .Select(worker => $"Silo {worker.Name} met an error, and keeps trying: {worker.Problem}")
                .FirstOrDefault());
    }

    public static string TooLarge(long solveBytes, long siloBytes) =>
        $"A solve fits no silo: it needs --memory {ByteSize.Format(solveBytes + PlanCost.IdleBytes)}, "
        + $"and the largest silo has {ByteSize.Format(siloBytes + PlanCost.IdleBytes)}.";
}

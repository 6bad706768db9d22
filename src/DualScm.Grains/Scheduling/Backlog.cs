using System.Collections.ObjectModel;
using DualScm.Grains.Contracts;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Numerics.Method;

namespace DualScm.Grains.Scheduling;

/// <summary>
/// The rows of a sweep that wait for a worker, and the choice of the next job: the largest that fits.
/// </summary>
internal sealed class Backlog(KeyedPlan plan)
{
    /// <summary>A row fails when this many silos have gone silent while they held it.</summary>
    public const int MaxAttempts = 3;

    /// <summary>It bounds a message, a page of results and the activations of one job.</summary>
    public const int MaxBatchRows = 512;

    // A job is long enough to outweigh its lease, and short enough to lose or to wait for.
    private const double LongestBatchSeconds = 0.25;
    private const double ShortestBatchSeconds = 0.01;

    // The grain call and the record of one row.
    private const double RowSeconds = 1e-4;

    // A shorter solve gains nothing from a second thread, and two sweeps may as well both run it.
    private const double LongSolveSeconds = 0.03;

    // Threads do less inside one solve than on a solve each, so a share just above a whole number is rounded down.
    private const double ShareSlack = 0.15;

    private readonly HashSet<string> solvedFields = [];

    // Smallest first, so that taking the largest moves little.
    private readonly List<Parcel> parcels = [];

    public bool IsEmpty => parcels.Count == 0;

    /// <summary>The predicted time of all rows on one thread.</summary>
    public double Seconds { get; private set; }

    public long LargestBytes => IsEmpty ? 0 : parcels[^1].Bytes;

    /// <summary>The predicted time of any rows, waiting or not.</summary>
    public double SecondsOf(IEnumerable<int> rows) => plan.ByField(rows)
        .SelectMany(field => Pack(field, ReadOnlyDictionary<int, int>.Empty))
        .Sum(parcel => parcel.Seconds);

    public void Add(IEnumerable<int> rows, IReadOnlyDictionary<int, int> attempts)
    {
        List<Parcel> added = [.. plan.ByField(rows).SelectMany(field => Pack(field, attempts))];
        Seconds += added.Sum(parcel => parcel.Seconds);
        parcels.AddRange(added);
        parcels.Sort((left, right) =>
            left.Bytes != right.Bytes ? left.Bytes.CompareTo(right.Bytes)
            : left.Seconds != right.Seconds ? left.Seconds.CompareTo(right.Seconds)
            : right.Rows[0].CompareTo(left.Rows[0]));
    }

    /// <summary>Lets the other rows of these fields run side by side.</summary>
    public void MarkSolved(IEnumerable<string> fieldKeys) => solvedFields.UnionWith(fieldKeys);

    /// <summary>Takes the next job out, or nothing if none fits the worker's free threads and memory.</summary>
    public Job? Take(string sweepId, WorkerStatus worker, int clusterThreads, IReadOnlySet<string> claims)
    {
        int last = CountUpTo(worker.FreeBytes) - 1;
        while (last >= 0 && !CanStart(parcels[last], worker, claims))
        {
            last--;
        }

        if (last < 0)
        {
            return null;
        }

        // Batches shrink towards the end of a sweep, so that all threads finish together. A parcel whose silo went
        // silent runs on its own, to tell the guilty from its neighbours.
        Parcel largest = parcels[last];
        double limit = Math.Clamp(Seconds / (4 * clusterThreads), ShortestBatchSeconds, LongestBatchSeconds);
        (int first, int rows, double seconds) = (last, largest.Rows.Length, largest.Seconds);
        while (first > 0 && largest.Attempts == 0 && parcels[first - 1] is { Attempts: 0 } next
            && seconds + next.Seconds <= limit && rows + next.Rows.Length <= MaxBatchRows
            && CanStart(next, worker, claims)
            && (next.FieldKey is null || next.FieldKey != parcels[first].FieldKey))
        {
            (first, rows, seconds) = (first - 1, rows + next.Rows.Length, seconds + next.Seconds);
        }

        int threads = ThreadsFor(largest, worker, clusterThreads);
        List<Parcel> taken = Remove(first, last + 1 - first);
        taken.Reverse();
        return new Job(
            sweepId,
            Guid.NewGuid(),
            threads,
            largest.Bytes,
            seconds,
            [.. taken.Select(ClaimOf).OfType<string>()],
            [.. taken.Select(parcel => new FieldRows(
                plan.ContentOf(parcel.Rows[0]), [.. parcel.Rows.Select(row => new PlannedRow(row, plan[row]))]))]);
    }

    /// <summary>Whether there would be a job for the worker if it held none.</summary>
    public bool WouldFit(WorkerStatus worker, IReadOnlySet<string> claims) =>
        parcels.Take(CountUpTo(worker.Bytes)).Any(parcel => !IsClaimed(parcel, claims));

    /// <summary>Takes out the rows whose solves need more memory than this, each with what it needs.</summary>
    public List<(int Row, long Bytes)> TakeLargerThan(long bytes)
    {
        int first = CountUpTo(bytes);
        List<Parcel> larger = Remove(first, parcels.Count - first);
        return [.. larger.SelectMany(parcel => parcel.Rows.Select(row => (row, parcel.Bytes)))];
    }

    private List<Parcel> Remove(int first, int count)
    {
        List<Parcel> removed = parcels.GetRange(first, count);
        parcels.RemoveRange(first, count);
        Seconds = Math.Max(0, Seconds - removed.Sum(parcel => parcel.Seconds));
        return removed;
    }

    private int ThreadsFor(Parcel parcel, WorkerStatus worker, int clusterThreads)
    {
        if (parcel.IsLastAttempt)
        {
            return worker.Threads;
        }

        if (!parcel.SolvesLong || ClaimOf(parcel) is null)
        {
            return 1;
        }

        // A solve gets its share of the threads by its share of the remaining work, and those that would idle because
        // the memory holds only a few of its size.
        double share = clusterThreads * parcel.Seconds / Math.Max(Seconds, parcel.Seconds);
        double byWork = Math.Ceiling(share - ShareSlack);
        long byMemory = worker.Threads / Math.Max(1, worker.Bytes / Math.Max(1, parcel.Bytes));
        return (int)Math.Clamp(Math.Max(byWork, byMemory), 1, worker.FreeThreads);
    }

    // The last attempt has a silo to itself, so no other job can be to blame for its failure.
    private bool CanStart(Parcel parcel, WorkerStatus worker, IReadOnlySet<string> claims) =>
        !IsClaimed(parcel, claims) && (!parcel.IsLastAttempt || worker.FreeThreads == worker.Threads);

    private bool IsClaimed(Parcel parcel, IReadOnlySet<string> claims) =>
        ClaimOf(parcel) is { } key && claims.Contains(key);

    private string? ClaimOf(Parcel parcel) => parcel.FieldKey is { } key && !solvedFields.Contains(key) ? key : null;

    private int CountUpTo(long bytes)
    {
        (int low, int high) = (0, parcels.Count);
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = parcels[middle].Bytes <= bytes ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    // The first parcel of a field bears the time of its solve.
    private IEnumerable<Parcel> Pack(int[] field, IReadOnlyDictionary<int, int> attempts)
    {
        Problem problem = plan.ProblemOf(field[0]);
        long bytes = Cost.FieldBytes(problem);
        double solveSeconds = Cost.FieldSeconds(problem);
        bool isLong = solveSeconds >= LongSolveSeconds;
        string? key = null;
        for (int start = 0, end = 0; start < field.Length; start = end, solveSeconds = 0)
        {
            (double seconds, int mostAttempts) = (0, 0);
            for (; end < field.Length && end - start < MaxBatchRows && seconds < LongestBatchSeconds; end++)
            {
                seconds += RowSeconds + plan.CorrectionSeconds(field[end]);
                mostAttempts = Math.Max(mostAttempts, attempts.GetValueOrDefault(field[end]));
            }

            key ??= isLong || end < field.Length ? plan.FieldKey(field[0]) : null;
            yield return new Parcel(field[start..end], key, isLong, bytes, solveSeconds + seconds, mostAttempts);
        }
    }

    /// <summary>Rows of one field solve, which has a key to be claimed by if it is long or has other parcels.</summary>
    private sealed record Parcel(
        int[] Rows, string? FieldKey, bool SolvesLong, long Bytes, double Seconds, int Attempts)
    {
        public bool IsLastAttempt => Attempts >= MaxAttempts - 1;
    }
}

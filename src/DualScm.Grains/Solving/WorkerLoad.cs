using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Solving;

/// <summary>The jobs that this silo holds, and the room that they leave.</summary>
internal sealed class WorkerLoad(SiloSettings settings, ILocalSiloDetails silo, Faults faults, SweepMetrics metrics)
{
    // The part of PlanCost.IdleBytes that is managed heap. Plans and results make the heap grow beyond it.
    private const long IdleHeapBytes = 40L << 20;

    private readonly Lock gate = new();
    private readonly List<Job> jobs = [];
    private long rowsDone;

    public Signal JobEnded { get; } = new();

    public void Add(Job job)
    {
        lock (gate)
        {
            jobs.Add(job);
        }

        metrics.BusyThreads.Add(job.Threads);
        metrics.HeldBytes.Add(job.Bytes);
    }

    public void Remove(Job job, int rows)
    {
        lock (gate)
        {
            jobs.Remove(job);
            rowsDone += rows;
        }

        metrics.BusyThreads.Add(-job.Threads);
        metrics.HeldBytes.Add(-job.Bytes);
        JobEnded.Raise();
    }

    public WorkerStatus Describe()
    {
        long bytes = settings.Resources.MemoryBytes - PlanCost.IdleBytes;
        long heapGrowth = Math.Max(0, GC.GetGCMemoryInfo().TotalCommittedBytes - IdleHeapBytes);
        lock (gate)
        {
            return new WorkerStatus
            {
                Id = silo.SiloAddress.ToParsableString(),
                Name = settings.Name,
                NumericsVersion = NumericsVersion.Current,
                Threads = settings.Resources.Threads,
                FreeThreads = settings.Resources.Threads - jobs.Sum(job => job.Threads),
                Bytes = bytes,

                // An idle silo offers all that it has, or a job that was said to fit could wait for ever.
                FreeBytes = jobs.Count == 0 ? bytes : bytes - heapGrowth - jobs.Sum(job => job.Bytes),
                RowsDone = rowsDone,
                Claims = [.. jobs.SelectMany(job => job.Claims)],
                Problem = faults.Recent,
            };
        }
    }
}

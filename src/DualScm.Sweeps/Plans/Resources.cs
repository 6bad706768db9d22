using System.Globalization;

namespace DualScm.Sweeps.Plans;

/// <summary>What one process may use.</summary>
/// <param name="Threads">The threads that solve.</param>
/// <param name="MemoryBytes">The memory of the whole process, not of its solves alone.</param>
internal sealed record Resources(int Threads, long MemoryBytes)
{
    private const int MaxThreads = 4096;
    private const long LeastMemory = 1 << 20;

    /// <summary>Reads --threads and --memory. Where one is null, it takes its <see cref="Default"/>.</summary>
    public static Resources Parse(string? threads, string? memory)
    {
        List<string> errors = [];
        GCMemoryInfo info = GC.GetGCMemoryInfo();
        (int count, long standardBytes) = Default(
            Environment.ProcessorCount,
            info.TotalAvailableMemoryBytes,
            info.HighMemoryLoadThresholdBytes,
            SlurmShare.Read(Environment.GetEnvironmentVariable));
        if (threads is not null
            && !(int.TryParse(threads, CultureInfo.InvariantCulture, out count) && count is >= 1 and <= MaxThreads))
        {
            errors.Add($"--threads: '{threads}' is not a whole number from 1 to {MaxThreads}.");
        }

        long bytes = memory is null ? standardBytes : ByteSize.Parse(memory) ?? 0;
        if (bytes < LeastMemory)
        {
            errors.Add($"--memory: '{memory}' is not a usable amount of memory. Write it like 8G or 512M.");
        }

        return errors.Count == 0 ? new Resources(count, bytes) : throw new BadInputException(errors);
    }

    /// <summary>All cores and three quarters of the memory: of the machine, a container or a task of Slurm.</summary>
    /// <param name="cores">The cores that the runtime sees.</param>
    /// <param name="availableBytes">A machine's whole memory, but three quarters of a container's.</param>
    /// <param name="highLoadBytes">90% of the whole memory of either, and up to 97% from 80 GiB on.</param>
    /// <param name="share">The part of it that a batch queue has granted.</param>
    public static Resources Default(int cores, long availableBytes, long highLoadBytes, SlurmShare share)
    {
        long bytes = availableBytes < highLoadBytes
            ? Math.Min(availableBytes, highLoadBytes / 90 * 75)
            : availableBytes / 4 * 3;
        return new Resources(
            Math.Min(cores, share.Cores ?? cores), Math.Min(bytes / share.Tasks, share.Bytes / 4 * 3 ?? bytes));
    }
}

using System.Globalization;

namespace DualScm.Sweeps.Plans;

/// <summary>What one process may use.</summary>
/// <param name="Threads">The threads that solve.</param>
/// <param name="MemoryBytes">The memory of the whole process, not of its solves alone.</param>
internal sealed record Resources(int Threads, long MemoryBytes)
{
    private const int MaxThreads = 4096;
    private const long LeastMemory = 1 << 20;

    /// <summary>Reads --threads and --memory. The defaults are all cores, and three quarters of the memory.</summary>
    public static Resources Parse(string? threads, string? memory)
    {
        List<string> errors = [];
        int count = Environment.ProcessorCount;
        if (threads is not null
            && !(int.TryParse(threads, CultureInfo.InvariantCulture, out count) && count is >= 1 and <= MaxThreads))
        {
            errors.Add($"--threads: '{threads}' is not a whole number from 1 to {MaxThreads}.");
        }

        long bytes = memory is null ? DefaultMemory() : ByteSize.Parse(memory) ?? 0;
        if (bytes < LeastMemory)
        {
            errors.Add($"--memory: '{memory}' is not a usable amount of memory. Write it like 8G or 512M.");
        }

        return errors.Count == 0 ? new Resources(count, bytes) : throw new BadInputException(errors);
    }

    // The runtime knows the limits of a container. Its threshold of high load lies at 90% of the memory.
    private static long DefaultMemory()
    {
        GCMemoryInfo info = GC.GetGCMemoryInfo();
        return Math.Min(info.TotalAvailableMemoryBytes, info.HighMemoryLoadThresholdBytes / 90 * 75);
    }
}

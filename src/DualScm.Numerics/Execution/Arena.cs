using System.Runtime.InteropServices;

namespace DualScm.Numerics;

/// <summary>
/// Zeroed native arrays that are freed together. Native, because they outgrow 2³¹ elements and must return to the
/// system the moment a solve ends.
/// </summary>
internal sealed unsafe partial class Arena : IDisposable
{
    private const int HugePage = 2 << 20;
    private const int CacheLine = 64;
    private const int AdviseHugePages = 14;

    private readonly List<nint> blocks = [];

    public T* Allocate<T>(long count)
        where T : unmanaged
    {
        // Arrays that start at the same place in a page compete for cache sets, so each is shifted a little.
        long shift = blocks.Count % 8 * 7 * CacheLine;
        long bytes = (count * sizeof(T)) + shift;
        long alignment = bytes >= HugePage ? HugePage : CacheLine;
        void* block = NativeMemory.AllocZeroed((nuint)(bytes + alignment));
        blocks.Add((nint)block);
        byte* start = (byte*)(((long)block + alignment - 1) & -alignment);
        if (alignment == HugePage && OperatingSystem.IsLinux())
        {
            // Faulting in small pages costs as much as several multigrid cycles. A refusal does no harm.
            _ = Advise(start, (nuint)(bytes & -HugePage), AdviseHugePages);
        }

        return (T*)(start + shift);
    }

    public void Dispose()
    {
        foreach (nint block in blocks)
        {
            NativeMemory.Free((void*)block);
        }

        blocks.Clear();
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(byte* start, nuint length, int advice);
}

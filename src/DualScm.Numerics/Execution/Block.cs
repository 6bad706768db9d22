using System.Runtime.InteropServices;

namespace DualScm.Numerics.Execution;

/// <summary>Zeroed native memory that starts on a cache line, or on a huge page if it is large.</summary>
internal sealed unsafe partial class Block
{
    private const int HugePage = 2 << 20;
    private const int CacheLine = 64;
    private const int ReadAndWrite = 0x3, PrivateAndAnonymous = 0x22, AdviseHugePages = 14;

    private readonly void* allocation;

    public Block(long bytes)
    {
        Bytes = bytes;
        long alignment = IsLarge(bytes) ? HugePage : CacheLine;
        allocation = IsMapped
            ? Map(null, MappedBytes, ReadAndWrite, PrivateAndAnonymous, -1, 0)
            : NativeMemory.AllocZeroed((nuint)(bytes + alignment));
        if ((nint)allocation == -1)
        {
            throw new InsufficientMemoryException();
        }

        Start = (byte*)(((long)allocation + alignment - 1) & -alignment);
        if (IsMapped)
        {
            // Faulting in small pages costs as much as several multigrid cycles. A refusal does no harm.
            _ = Advise(Start, (nuint)(bytes & -HugePage), AdviseHugePages);
        }
    }

    public byte* Start { get; }

    public long Bytes { get; }

    // glibc keeps freed blocks of up to 32 MiB for the thread that had them, which would take a run past --memory.
    private bool IsMapped => IsLarge(Bytes) && OperatingSystem.IsLinux();

    private nuint MappedBytes => (nuint)(Bytes + HugePage);

    public static bool IsLarge(long bytes) => bytes >= HugePage;

    public void Clear() => NativeMemory.Clear(Start, (nuint)Bytes);

    public void Free()
    {
        if (IsMapped)
        {
            _ = Unmap(allocation, MappedBytes);
        }
        else
        {
            NativeMemory.Free(allocation);
        }
    }

    [LibraryImport("libc", EntryPoint = "mmap")]
    private static partial void* Map(void* start, nuint length, int protection, int flags, int file, nint offset);

    [LibraryImport("libc", EntryPoint = "munmap")]
    private static partial int Unmap(void* start, nuint length);

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint length, int advice);
}

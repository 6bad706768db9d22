namespace DualScm.Numerics.Execution;

/// <summary>
/// Zeroed native arrays that are freed together. Native, because they outgrow 2³¹ elements and must be free the
/// moment a solve ends. The large ones come from and go to <paramref name="spares"/>, if there are any.
/// </summary>
internal sealed unsafe class Arena(SpareMemory? spares = null) : IDisposable
{
    /// <summary>Arrays that start at one place in a page compete for cache sets, so each is shifted a little.</summary>
    private const int Shifts = 8, Shift = 7 * CacheLine, CacheLine = 64;

    private readonly List<Block> blocks = [];

    /// <summary>The reserved bytes that are still free.</summary>
    private byte* next, end;

    public T* Allocate<T>(long count)
        where T : unmanaged
    {
        long bytes = ((count * sizeof(T)) + Shift) & -CacheLine;
        if (bytes > end - next)
        {
            return (T*)Take(bytes);
        }

        next += bytes;
        return (T*)(next - bytes);
    }

    /// <summary>Takes one block for the arrays to come, so that the small ones lie on huge pages too.</summary>
    public void Reserve(long bytes)
    {
        next = Take(bytes);
        end = next + bytes;
    }

    public void Dispose()
    {
        foreach (Block block in blocks)
        {
            if (spares is not null && Block.IsLarge(block.Bytes))
            {
                spares.Keep(block);
            }
            else
            {
                block.Free();
            }
        }

        blocks.Clear();
        next = end = null;
    }

    private byte* Take(long bytes)
    {
        bytes += Shifts * Shift;
        Block block = spares is not null && Block.IsLarge(bytes) ? spares.Take(bytes) : new Block(bytes);
        blocks.Add(block);
        return block.Start + (blocks.Count % Shifts * Shift);
    }
}

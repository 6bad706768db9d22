namespace DualScm.Numerics.Execution;

/// <summary>
/// Large native blocks that solves have finished with. Clearing one is much cheaper than having the system map new
/// pages. All are freed before a new one is made, so they never raise the peak memory.
/// </summary>
internal sealed class SpareMemory
{
    private readonly Lock gate = new();
    private readonly List<Block> blocks = [];

    public long Bytes
    {
        get
        {
            lock (gate)
            {
                return blocks.Sum(block => block.Bytes);
            }
        }
    }

    /// <summary>A zeroed block, which is new unless one of just this size is spare.</summary>
    public Block Take(long bytes)
    {
        if (Remove(bytes) is Block spare)
        {
            spare.Clear();
            return spare;
        }

        Free();
        return new Block(bytes);
    }

    public void Keep(Block block)
    {
        lock (gate)
        {
            blocks.Add(block);
        }
    }

    public void Free()
    {
        lock (gate)
        {
            blocks.ForEach(block => block.Free());
            blocks.Clear();
        }
    }

    private Block? Remove(long bytes)
    {
        lock (gate)
        {
            return blocks.Find(block => block.Bytes == bytes) is Block found && blocks.Remove(found) ? found : null;
        }
    }
}

using Orleans.Storage;

namespace DualScm.Grains.Storage;

/// <summary>
/// Records of one kind that are written once and never changed, so any silo may read them at any time.
/// </summary>
internal sealed class Shelf<T>(IGrainStorage storage, string kind)
    where T : class
{
    private const string StateName = "record";

    private readonly GrainType type = GrainType.Create(kind);

    public async Task<T?> FindAsync(string key) => await ReadAsync(key) is { RecordExists: true } found
        ? found.State
        : null;

    public async Task<bool> ContainsAsync(string key) => (await ReadAsync(key)).RecordExists;

    /// <summary>Stores the record, unless there is one under that key.</summary>
    public async Task<bool> TryAddAsync(string key, T record)
    {
        try
        {
            await storage.WriteStateAsync(StateName, GrainId.Create(type, key), new GrainState<T>(record));
            return true;
        }
        catch (InconsistentStateException)
        {
            return false;
        }
    }

    public async Task RemoveAsync(string key)
    {
        if (await ReadAsync(key) is { RecordExists: true } found)
        {
            await storage.ClearStateAsync(StateName, GrainId.Create(type, key), found);
        }
    }

    private async Task<GrainState<T>> ReadAsync(string key)
    {
        var state = new GrainState<T>();
        await storage.ReadStateAsync(StateName, GrainId.Create(type, key), state);
        return state;
    }
}

using Orleans.Storage;

namespace DualScm.Grains.Storage;

internal static class PersistentStateExtensions
{
    /// <summary>
    /// Replaces the state, or on failure keeps the old one, so that a grain never acts on what is not stored.
    /// </summary>
    public static async Task SaveAsync<T>(this IPersistentState<T> stored, T next, IGrainBase grain)
    {
        T previous = stored.State;
        stored.State = next;
        try
        {
            await stored.WriteStateAsync();
        }
        catch (Exception error)
        {
            stored.State = previous;
            if (error is InconsistentStateException)
            {
                // Another activation has written, or a write that seemed to fail did not. Start again from storage.
                grain.DeactivateOnIdle();
            }

            throw;
        }
    }
}

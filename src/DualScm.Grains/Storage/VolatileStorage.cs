using System.Collections.Concurrent;
using Orleans.Storage;

namespace DualScm.Grains.Storage;

/// <summary>
/// Keeps immutable state as objects, for a sweep that ends with its process. Orleans' memory provider would serialize
/// every plan and page.
/// </summary>
internal sealed class VolatileStorage : IGrainStorage
{
    private readonly ConcurrentDictionary<GrainId, object?> states = new();

    public Task ReadStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        grainState.RecordExists = states.TryGetValue(grainId, out object? state);
        if (grainState.RecordExists)
        {
            grainState.State = (T)state!;
        }

        return Task.CompletedTask;
    }

    public Task WriteStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        states[grainId] = grainState.State;
        grainState.RecordExists = true;
        return Task.CompletedTask;
    }

    public Task ClearStateAsync<T>(string stateName, GrainId grainId, IGrainState<T> grainState)
    {
        states.TryRemove(grainId, out _);
        grainState.RecordExists = false;
        return Task.CompletedTask;
    }
}

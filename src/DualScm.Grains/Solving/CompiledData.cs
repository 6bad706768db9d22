using System.Collections.Concurrent;
using DualScm.Grains.Contracts;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Solving;

/// <summary>
/// The silo's compiled data, by hash. Samples can be large, so jobs name a datum and do not carry it.
/// </summary>
internal sealed class CompiledData(IGrainFactory grains, Archive archive)
{
    // Bounds the memory of a silo that runs for months. Emptying it costs one call for each datum still in use.
    private const int Capacity = 1024;

    private readonly ConcurrentDictionary<string, Lazy<Task<Datum>>> data = new();

    public async Task<Problem> GetProblemAsync(string sweepId, Configuration configuration, string datumHash)
    {
        if (!data.TryGetValue(datumHash, out Lazy<Task<Datum>>? datum))
        {
            if (data.Count >= Capacity)
            {
                data.Clear();
            }

            datum = data.GetOrAdd(datumHash, new Lazy<Task<Datum>>(() => FetchAsync(sweepId, configuration)));
        }

        try
        {
            return configuration.ToProblem(await datum.Value);
        }
        catch
        {
            data.TryRemove(datumHash, out _);
            throw;
        }
    }

    private async Task<Datum> FetchAsync(string sweepId, Configuration configuration)
    {
        PlanPart part = await grains.GetGrain<ISweepGrain>(sweepId).GetDatumAsync(configuration.Series.Datum);
        DatumDefinition definition = await archive.Submissions.OpenAsync<DatumDefinition>(part);
        return await Task.Run(definition.Compile);
    }
}

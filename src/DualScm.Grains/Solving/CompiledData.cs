using System.Collections.Concurrent;
using DualScm.Grains.Contracts;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Solving;

/// <summary>
/// The silo's compiled data, polygons and quantities, by hash. They can be large, so jobs name them and do not carry
/// them.
/// </summary>
internal sealed class CompiledData(IGrainFactory grains, Archive archive)
{
    private readonly Cache<Datum> data = new(capacity: 1024, _ => 1);
    private readonly Cache<Quantity[]> quantities = new(capacity: 100_000, list => 100 + list.Length);
    private readonly Cache<Domain> domains = new(capacity: 500_000, domain => 100 + domain.Triangles);

    public async Task<Problem> GetProblemAsync(string sweepId, Configuration configuration, ContentHashes content)
    {
        ISweepGrain sweep = grains.GetGrain<ISweepGrain>(sweepId);
        SeriesKey series = configuration.Series;
        Domain domain = content.Domain is null ? series.Domain.ToSector() : await domains.GetAsync(
            content.Domain,
            async () => (await OpenAsync<DomainDefinition>(
                sweep.GetDomainAsync(series.Domain.Name, series.OmegaDegrees))).Build());
        Datum datum = await data.GetAsync(
            content.Datum, async () => (await OpenAsync<DatumDefinition>(sweep.GetDatumAsync(series.Datum))).Compile());
        Quantity[] wanted = content.Quantities is null ? [] : await quantities.GetAsync(
            content.Quantities, async () => QuantityDefinition.Compile((await sweep.GetQuantitiesAsync()).All));
        return configuration.ToProblem(domain, datum, wanted);
    }

    private async Task<T> OpenAsync<T>(Task<PlanPart> part)
        where T : class => await archive.Submissions.OpenAsync<T>(await part);

    /// <summary>
    /// The capacity bounds the memory of a silo that runs for months. Emptying the cache costs one call for each entry
    /// that is still in use.
    /// </summary>
    private sealed class Cache<T>(int capacity, Func<T, int> sizeOf)
    {
        private readonly ConcurrentDictionary<string, Lazy<Task<T>>> entries = new();
        private int size;

        public async Task<T> GetAsync(string hash, Func<Task<T>> fetch)
        {
            if (!entries.TryGetValue(hash, out Lazy<Task<T>>? entry))
            {
                if (Volatile.Read(ref size) >= capacity)
                {
                    Volatile.Write(ref size, 0);
                    entries.Clear();
                }

                // Meshing takes too long for a grain's turn.
                entry = entries.GetOrAdd(hash, new Lazy<Task<T>>(() => Task.Run(() => AddAsync(fetch))));
            }

            try
            {
                return await entry.Value;
            }
            catch
            {
                entries.TryRemove(hash, out _);
                throw;
            }
        }

        private async Task<T> AddAsync(Func<Task<T>> fetch)
        {
            T value = await fetch();
            Interlocked.Add(ref size, sizeOf(value));
            return value;
        }
    }
}

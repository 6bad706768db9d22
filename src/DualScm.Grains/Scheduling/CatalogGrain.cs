using DualScm.Grains.Contracts;
using DualScm.Grains.Storage;

namespace DualScm.Grains.Scheduling;

[GrainType("catalog")]
internal sealed class CatalogGrain([PersistentState("state", Archive.SweepStore)] IPersistentState<Catalog> stored)
    : Grain, ICatalogGrain
{
    private IReadOnlyList<CatalogEntry> Entries => stored.State.Entries;

    public Task PutAsync(CatalogEntry entry) => Entries.Contains(entry)
        ? Task.CompletedTask
        : SaveAsync(Entries.Where(other => other.Id != entry.Id).Append(entry));

    public Task RemoveAsync(string id) => SaveAsync(Entries.Where(entry => entry.Id != id));

    public Task<CatalogEntry[]> ListAsync() => Task.FromResult(Entries.ToArray());

    private Task SaveAsync(IEnumerable<CatalogEntry> entries) =>
        stored.SaveAsync(new Catalog { Entries = [.. entries] }, this);
}

internal sealed record Catalog
{
    public IReadOnlyList<CatalogEntry> Entries { get; init; } = [];
}

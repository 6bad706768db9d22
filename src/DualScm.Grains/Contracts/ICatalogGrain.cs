namespace DualScm.Grains.Contracts;

/// <summary>The one list of all sweeps.</summary>
[Alias("catalog")]
internal interface ICatalogGrain : IGrainWithIntegerKey
{
    /// <summary>Adds the entry, or replaces the one with its ID.</summary>
    Task PutAsync(CatalogEntry entry);

    Task RemoveAsync(string id);

    Task<CatalogEntry[]> ListAsync();
}

[Immutable]
internal sealed record CatalogEntry(string Id, string Fingerprint, bool Running);

namespace DualScm.Grains.Hosting;

/// <summary>
/// The membership table of a silo that has no peers. Orleans' own is reached by messages, which delay the start.
/// </summary>
internal sealed class LoneMembership : IMembershipTable
{
    private volatile MembershipTableData table = new(new TableVersion(0, "0"));

    public Task InitializeMembershipTable(bool tryInitTableVersion) => Task.CompletedTask;

    public Task<MembershipTableData> ReadAll() => Task.FromResult(table);

    public Task<MembershipTableData> ReadRow(SiloAddress key) => ReadAll();

    public Task<bool> InsertRow(MembershipEntry entry, TableVersion tableVersion)
    {
        table = new MembershipTableData(Tuple.Create(entry, tableVersion.VersionEtag), tableVersion);
        return Task.FromResult(true);
    }

    public Task<bool> UpdateRow(MembershipEntry entry, string etag, TableVersion tableVersion) =>
        InsertRow(entry, tableVersion);

    /// <summary>There is nobody to tell.</summary>
    public Task UpdateIAmAlive(MembershipEntry entry) => Task.CompletedTask;

    public Task DeleteMembershipTableEntries(string clusterId) => Task.CompletedTask;

    public Task CleanupDefunctSiloEntries(DateTimeOffset beforeDate) => Task.CompletedTask;
}

namespace DualScm.Grains.Runtime;

/// <summary>The silos that the cluster has declared dead. Their work need not wait for a lease to run out.</summary>
internal sealed class DeadSilos(IClusterMembershipService membership)
{
    private volatile Known known = new(MembershipVersion.MinValue, []);

    public bool Contains(string workerId)
    {
        ClusterMembershipSnapshot now = membership.CurrentSnapshot;
        if (now.Version != known.Version)
        {
            known = new Known(now.Version, [.. now.Members.Values
                .Where(member => member.Status == SiloStatus.Dead)
                .Select(member => member.SiloAddress.ToParsableString())]);
        }

        return known.Ids.Contains(workerId);
    }

    private sealed record Known(MembershipVersion Version, HashSet<string> Ids);
}

using DualScm.Grains.Runtime;

namespace DualScm.Grains.Scheduling;

/// <summary>
/// When each lease was last renewed. This is not stored: a new activation gives every lease its full time, since the
/// silence may have been its own.
/// </summary>
internal sealed class LeaseClock(TimeProvider time, TimeSpan timeout)
{
    private Dictionary<Guid, long> renewals = [];

    public void Renew(Guid leaseId) => renewals[leaseId] = time.GetTimestamp();

    public List<Lease> FindExpired(IReadOnlyList<Lease> leases, DeadSilos dead)
    {
        long now = time.GetTimestamp();
        renewals = leases.ToDictionary(lease => lease.Id, lease => renewals.GetValueOrDefault(lease.Id, now));
        return [.. leases.Where(
            lease => time.GetElapsedTime(renewals[lease.Id], now) > timeout || dead.Contains(lease.Worker))];
    }
}

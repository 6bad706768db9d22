using Microsoft.Extensions.Options;
using Orleans.Clustering.Redis;
using Orleans.Configuration;
using Orleans.Messaging;

namespace DualScm.Cli.Remote;

/// <summary>The silos that Redis lists. Orleans' provider starts with a write, which a full Redis refuses.</summary>
internal sealed class SiloList(IMembershipTable table, IOptions<GatewayOptions> options) : IGatewayListProvider
{
    public TimeSpan MaxStaleness => options.Value.GatewayListRefreshPeriod;

    public bool IsUpdatable => true;

    public static SiloAddress GatewayOf(MembershipEntry silo) =>
        SiloAddress.New(silo.SiloAddress.Endpoint.Address, silo.ProxyPort, silo.SiloAddress.Generation);

    public Task InitializeGatewayListProvider() => Task.CompletedTask;

    public async Task<IList<Uri>> GetGateways() =>
    [
        .. (await ReadAsync())
            .Where(silo => silo.Status == SiloStatus.Active)
            .Select(silo => GatewayOf(silo).ToGatewayUri()),
    ];

    public async Task<MembershipEntry[]> ReadAsync()
    {
        try
        {
            await table.InitializeMembershipTableAsync(tryInitTableVersion: false);
            return [.. (await table.ReadAllAsync()).Members.Select(member => member.Item1)];
        }
        catch (RedisClusteringException)
        {
            // No silo has made the table yet.
            return [];
        }
    }
}

using DualScm.Grains.Cluster;
using DualScm.Grains.Storage;
using StackExchange.Redis;

namespace DualScm.Silo;

/// <summary>
/// The format of all that a Redis holds, so that an old silo is refused before it joins, and not mid-sweep.
/// </summary>
internal static class RedisFormat
{
    private const string Key = "dualscm/format";

    public static async Task RequireKnownAsync(IConnectionMultiplexer redis, string address)
    {
        try
        {
            IDatabase database = redis.GetDatabase();
            long stored = (long)await database.StringGetAsync(Key);
            StoredFormat.RequireKnown(stored, $"The state in Redis at {address}");
            if (stored < StoredFormat.Version)
            {
                await database.StringSetAsync(Key, StoredFormat.Version);
            }
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            throw new ClusterNotReachedException($"Redis at {address} cannot be used: {error.Message}", error);
        }
    }
}

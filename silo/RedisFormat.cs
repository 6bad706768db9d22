using DualScm.Grains.Cluster;
using DualScm.Grains.Runtime;
using DualScm.Sweeps;
using StackExchange.Redis;

namespace DualScm.Silo;

/// <summary>
/// The format of all that a Redis holds, so that an old silo is refused before it joins, and not mid-sweep.
/// </summary>
internal static class RedisFormat
{
    // Format 2 adds plans in pieces to format 1, whose records all stay as they are.
    private const int Version = 2;

    private const string Key = "dualscm/format";

    /// <summary>Refuses a newer format. Otherwise it records its own, and the timeouts that clients go by.</summary>
    public static async Task ClaimAsync(IConnectionMultiplexer reserve, string address, Timeouts timeouts)
    {
        try
        {
            IDatabase database = reserve.GetDatabase();
            long stored = (long)await database.StringGetAsync(Key);
            if (stored > Version)
            {
                throw new BadInputException($"The state in Redis at {address} has format {stored}, from a newer "
                    + $"dualscm. Update this one, which reads format {Version}.");
            }

            await SetAsync(database, Key, Version);
            await SetAsync(database, ClusterAccess.FailureSecondsKey, timeouts.Failure.TotalSeconds);
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            throw new ClusterNotReachedException($"Redis at {address} cannot be used: {error.Message}", error);
        }
    }

    // Only a script gets past a full Redis.
    private static Task<RedisResult> SetAsync(IDatabase reserve, RedisKey key, RedisValue value) =>
        reserve.ScriptEvaluateAsync("redis.call('SET', KEYS[1], ARGV[1])", [key], [value]);
}

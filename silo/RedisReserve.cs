using System.Reflection;
using StackExchange.Redis;

namespace DualScm.Silo;

/// <summary>
/// A view of Redis whose writes pass `maxmemory`. Membership and a sweep's bookkeeping use it, since joining a cluster,
/// cancelling and deleting must work when Redis is full: nothing else frees memory. Orleans writes through scripts, and
/// Redis does not refuse a script that has begun with a deletion.
/// </summary>
internal static class RedisReserve
{
    private const string DeleteNothing = "redis.pcall('HDEL', KEYS[1], '')\n";

    private delegate object? Interceptor(MethodInfo method, object?[] arguments);

    public static IConnectionMultiplexer Of(IConnectionMultiplexer redis)
    {
        IDatabase database = redis.GetDatabase();
        IDatabase reserve = Intercept<IDatabase>((method, arguments) => (method.Name, arguments) switch
        {
            (nameof(IDatabase.ScriptEvaluateAsync), [string script, .. object?[] rest]) =>
                Forward(database, method, [DeleteNothing + script, .. rest]),
            (nameof(IDatabase.HashSetAsync), [RedisKey key, RedisValue field, RedisValue value, When.NotExists, _]) =>
                AddFieldAsync(database, key, field, value),
            _ => Forward(database, method, arguments),
        });
        return Intercept<IConnectionMultiplexer>((method, arguments) =>
            method.Name == nameof(redis.GetDatabase) ? reserve : Forward(redis, method, arguments));
    }

    private static async Task<bool> AddFieldAsync(IDatabase redis, RedisKey key, RedisValue field, RedisValue value) =>
        (bool)await redis.ScriptEvaluateAsync(
            DeleteNothing + "return redis.call('HSETNX', KEYS[1], ARGV[1], ARGV[2])", [key], [field, value]);

    private static object? Forward(object target, MethodInfo method, object?[] arguments) =>
        method.Invoke(target, BindingFlags.DoNotWrapExceptions, null, arguments, null);

    private static T Intercept<T>(Interceptor interceptor)
    {
        T proxy = DispatchProxy.Create<T, Proxy>();
        ((Proxy)(object)proxy!).Interceptor = interceptor;
        return proxy;
    }

#pragma warning disable CA1852 // DispatchProxy derives from it.
    private class Proxy : DispatchProxy
#pragma warning restore CA1852
    {
        public Interceptor Interceptor { get; set; } = null!;

        protected override object? Invoke(MethodInfo? targetMethod, object?[]? args) =>
            Interceptor(targetMethod!, args ?? []);
    }
}

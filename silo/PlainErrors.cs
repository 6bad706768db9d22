using DualScm.Grains.Runtime;
using Orleans.Persistence.Redis;
using Orleans.Reminders.Redis;

namespace DualScm.Silo;

/// <summary>Sends errors of Redis as plain ones. A client lacks their types, and could not read them.</summary>
internal sealed class PlainErrors : IIncomingGrainCallFilter
{
    public async Task Invoke(IIncomingGrainCallContext context)
    {
        try
        {
            await context.Invoke();
        }
        catch (Exception error) when (IsFromRedis(error))
        {
            throw new IOException(Faults.Describe(error));
        }
    }

    private static bool IsFromRedis(Exception? error) => error is not null
        && (error is RedisStorageException or RedisRemindersException || IsFromRedis(error.InnerException));
}

using System.Diagnostics;
using DualScm.Grains.Runtime;
using Microsoft.Extensions.Hosting;
using StackExchange.Redis;

namespace DualScm.Silo;

/// <summary>Whether Redis answers this silo and takes its writes, tried every second.</summary>
internal sealed class RedisLink(IConnectionMultiplexer redis, Faults faults) : BackgroundService
{
    private volatile Spell spell = new(Answers: true, Stopwatch.GetTimestamp());

    public bool Answers => spell.Answers;

    public bool IsFull { get; private set; }

    /// <summary>For how long Redis has answered without a break. It is zero while it does not.</summary>
    public TimeSpan Uptime => spell is { Answers: true } up ? Stopwatch.GetElapsedTime(up.Since) : TimeSpan.Zero;

    public TimeSpan Downtime => spell is { Answers: false } down ? Stopwatch.GetElapsedTime(down.Since) : TimeSpan.Zero;

    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        using var timer = new PeriodicTimer(Timeouts.Renewal);
        do
        {
            Exception? failure = await TryWriteAsync().WaitAsync(stoppingToken);
            IsFull = Faults.IsRedisFull(failure);
            if ((failure is null || IsFull) != Answers)
            {
                spell = new Spell(!Answers, Stopwatch.GetTimestamp());
            }

            if (failure is not null)
            {
                faults.Report(failure);
            }
        }
        while (await timer.WaitForNextTickAsync(stoppingToken));
    }

    // Writing no bytes changes nothing, yet Redis refuses it whenever it refuses writes.
    private async Task<Exception?> TryWriteAsync()
    {
        try
        {
            await redis.GetDatabase().StringSetRangeAsync("dualscm/probe", 0, RedisValue.EmptyString);
            return null;
        }
        catch (Exception error) when (error is RedisException or TimeoutException)
        {
            return error;
        }
    }

    private sealed record Spell(bool Answers, long Since);
}

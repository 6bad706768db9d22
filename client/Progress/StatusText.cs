using DualScm.Grains.Contracts;

namespace DualScm.Cli.Progress;

/// <summary>A sweep's status in words.</summary>
internal static class StatusText
{
    public static string Phase(SweepStatus status) => status.Phase.ToString().ToLowerInvariant();

    public static string Percent(SweepStatus status) => $"{Math.Floor(100 * status.Progress)}%";

    /// <summary>Such as "120 of 12,250 done, 2 failed, about 3 min left".</summary>
    public static string Progress(SweepStatus status) => string.Join(", ", new[]
    {
        $"{status.Tally.Done:N0} of {status.Tally.Total:N0} done",
        Count(status.Tally.Failed, "failed"),
        status.SecondsLeft is { } seconds ? $"about {Duration(seconds)} left" : null,
    }.OfType<string>());

    /// <summary>Such as "42 configurations: 30 computed, 12 reused.".</summary>
    public static string Summary(SweepStatus status)
    {
        Tally rows = status.Tally;
        string?[] counts =
        [
            $"{rows.Ok - rows.Reused:N0} computed",
            Count(rows.Reused, "reused"),
            Count(rows.Failed, "failed"),
            Count(rows.Total - rows.Done, status.Phase == SweepPhase.Running ? "to do" : "cancelled"),
        ];
        string noun = rows.Total == 1 ? "configuration" : "configurations";
        return $"{rows.Total:N0} {noun}: {string.Join(", ", counts.OfType<string>())}.";
    }

    private static string? Count(int count, string what) => count > 0 ? $"{count:N0} {what}" : null;

    private static string Duration(double seconds) => seconds switch
    {
        < 90 => $"{Math.Ceiling(seconds)} s",
        < 90 * 60 => $"{seconds / 60:0} min",
        _ => $"{seconds / 3600:0.#} h",
    };
}

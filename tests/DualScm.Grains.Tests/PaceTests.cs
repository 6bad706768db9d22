using DualScm.Grains.Scheduling;

namespace DualScm.Grains.Tests;

public sealed class PaceTests
{
    private static readonly DateTimeOffset Start = DateTimeOffset.UnixEpoch;

    [Fact]
    public void The_forecast_follows_the_machine_and_not_the_prediction()
    {
        // Ten jobs of a predicted 100 s take 300 s each. Two are done, and two are half way, side by side.
        var pace = new Pace { TotalSeconds = 1000 };
        pace.Record(LeaseAt(0), Start.AddSeconds(300));
        pace.Record(LeaseAt(0), Start.AddSeconds(300));

        (double progress, double? secondsLeft) =
            pace.Forecast(600, [LeaseAt(300), LeaseAt(300)], Start.AddSeconds(450));

        Assert.Equal(0.3, progress, tolerance: 0.01);
        Assert.Equal(1050, secondsLeft!.Value, tolerance: 10);
    }

    [Fact]
    public void An_overdue_job_lengthens_the_forecast_and_takes_no_progress_back()
    {
        var pace = new Pace { TotalSeconds = 200 };

        (double Progress, double? SecondsLeft) due = pace.Forecast(100, [LeaseAt(0)], Start.AddSeconds(90));
        (double Progress, double? SecondsLeft) late = pace.Forecast(100, [LeaseAt(0)], Start.AddSeconds(5000));

        Assert.InRange(late.Progress, due.Progress, 0.5);
        Assert.InRange(late.SecondsLeft!.Value, 5000, 6000);
    }

    private static Lease LeaseAt(double seconds) =>
        new(Guid.NewGuid(), "silo", [], [], 1, 100, Start.AddSeconds(seconds));
}

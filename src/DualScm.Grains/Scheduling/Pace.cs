namespace DualScm.Grains.Scheduling;

/// <summary>Compares the time that jobs took with the time predicted for them, and so forecasts the rest.</summary>
internal sealed class Pace
{
    // Until jobs of about this length have ended, the prediction counts for more than they do.
    private const double PriorSeconds = 0.5;

    private double predicted;
    private double spent;
    private double progress;

    /// <summary>The predicted time of the whole sweep, with the rows that are done.</summary>
    public double? TotalSeconds { get; set; }

    public void Record(Lease lease, DateTimeOffset now)
    {
        predicted += lease.Seconds;
        spent += Spent(lease, now);
    }

    /// <summary>
    /// The share of the work that is done, which never falls, and the time left if any job is running.
    /// </summary>
    public (double Progress, double? SecondsLeft) Forecast(
        double waitingSeconds, IReadOnlyList<Lease> leases, DateTimeOffset now)
    {
        // Running jobs count too, once they have taken longer than the others suggest.
        double usual = (spent + PriorSeconds) / (predicted + PriorSeconds);
        Lease[] overdue = [.. leases.Where(lease => Spent(lease, now) > usual * lease.Seconds)];
        double slowness = (spent + overdue.Sum(lease => Spent(lease, now)) + PriorSeconds)
            / (predicted + overdue.Sum(lease => lease.Seconds) + PriorSeconds);

        // A job that is overdue is taken to need a tenth more.
        double left = (slowness * waitingSeconds)
            + leases.Sum(lease => Math.Max((slowness * lease.Seconds) - Spent(lease, now), Spent(lease, now) / 10));
        int threads = leases.Sum(lease => lease.Threads);
        progress = Math.Max(progress, 1 - (left / slowness / TotalSeconds) ?? 0);
        return (progress, threads > 0 ? left / threads : null);
    }

    private static double Spent(Lease lease, DateTimeOffset now) =>
        lease.Threads * Math.Max(0, (now - lease.Granted).TotalSeconds);
}

namespace DualScm.Grains.Scheduling;

/// <summary>Compares the time that jobs took with the time predicted for them, and so forecasts the rest.</summary>
internal sealed class Pace
{
    // Until jobs of about this length have ended, the prediction counts for more than they do.
    private const double PriorSeconds = 0.5;

    private double predicted;
    private double spent;

    public void Record(Lease lease, DateTimeOffset now)
    {
        predicted += lease.Seconds;
        spent += Spent(lease, now);
    }

    /// <summary>The share of the work that is done, and the time left if any job is running.</summary>
    public (double Progress, double? SecondsLeft) Forecast(
        double waitingSeconds, IReadOnlyList<Lease> leases, DateTimeOffset now)
    {
        double slowness = (spent + PriorSeconds) / (predicted + PriorSeconds);
        double done = spent + leases.Sum(lease => Spent(lease, now));

        // A job that is overdue is taken to need a tenth more.
        double left = (slowness * waitingSeconds)
            + leases.Sum(lease => Math.Max((slowness * lease.Seconds) - Spent(lease, now), Spent(lease, now) / 10));
        int threads = leases.Sum(lease => lease.Threads);
        return (done > 0 ? done / (done + left) : 0, threads > 0 ? left / threads : null);
    }

    private static double Spent(Lease lease, DateTimeOffset now) =>
        lease.Threads * Math.Max(0, (now - lease.Granted).TotalSeconds);
}

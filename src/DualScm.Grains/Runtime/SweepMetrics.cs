using System.Diagnostics.Metrics;

namespace DualScm.Grains.Runtime;

/// <summary>The instruments of the meter DualScm.</summary>
internal sealed class SweepMetrics
{
    public const string MeterName = "DualScm";

    public SweepMetrics(IMeterFactory meters)
    {
        Meter meter = meters.Create(MeterName);
        Solves = meter.CreateCounter<long>("dualscm.solves", "{solve}", "Field solves computed.");
        SolveSeconds = meter.CreateHistogram<double>("dualscm.solve.duration", "s", "The time of a field solve.");
        Rows = meter.CreateCounter<long>("dualscm.rows", "{row}", "Rows that jobs reported.");
        FailedRows = meter.CreateCounter<long>("dualscm.rows.failed", "{row}", "Rows that jobs reported as failed.");
        ExpiredLeases = meter.CreateCounter<long>("dualscm.leases.expired", "{lease}", "Leases of silent silos.");
        BusyThreads = meter.CreateUpDownCounter<long>("dualscm.threads.busy", "{thread}", "Threads that jobs hold.");
        HeldBytes = meter.CreateUpDownCounter<long>("dualscm.memory.held", "By", "Memory that jobs hold.");
    }

    public Counter<long> Solves { get; }

    public Histogram<double> SolveSeconds { get; }

    public Counter<long> Rows { get; }

    public Counter<long> FailedRows { get; }

    public Counter<long> ExpiredLeases { get; }

    public UpDownCounter<long> BusyThreads { get; }

    public UpDownCounter<long> HeldBytes { get; }
}

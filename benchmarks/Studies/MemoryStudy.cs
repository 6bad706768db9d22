using DualScm.Benchmarks.Measuring;

namespace DualScm.Benchmarks.Studies;

/// <summary>The peak memory that `dualscm plan` predicts, against what `dualscm run` reaches on two cores.</summary>
internal static class MemoryStudy
{
    private static readonly string[] Sweeps =
    [
        "sweeps/paper.toml",
        "sweeps/grading.toml",
        "--omega 270 --level 12",
        "--omega 100,190,355 --level 11",
        "--omega 290 --level 11 --u x*y --f 1",
        "--omega 300..355:5 --level 9..11 --memory 1500M",
        "--omega 281..292 --level 10 --memory 420M",
    ];

    public static void Run()
    {
        Table.Start("sweep", "predicted, MB", "reached, MB", "predicted / reached", "allowed, MB");
        foreach (string sweep in Sweeps)
        {
            Measured plan = Measured.DualScm(2, $"plan {sweep} --json");
            double predicted = plan["peak_memory_bytes"], reached = Measured.Sweep(2, sweep).PeakBytes;
            Table.Row(
                $"`{sweep}`",
                $"{predicted / 1e6:F0}",
                $"{reached / 1e6:F0}",
                $"{predicted / reached:F2}",
                sweep.Contains("--memory", StringComparison.Ordinal) ? $"{plan["memory_limit_bytes"] / 1e6:F0}" : "");
        }
    }
}

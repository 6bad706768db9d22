using DualScm.Benchmarks.Measuring;

namespace DualScm.Benchmarks.Studies;

/// <summary>What many configurations cost, as whole `dualscm run` processes on two cores.</summary>
internal static class SweepStudy
{
    public static void Run()
    {
        Table.Start("sweep", "configurations", "field solves", "seconds", "peak, MB", "times the row above");
        Pair("sweeps/grading.toml --mu 0.1", "sweeps/grading.toml");
        Pair(
            "--omega 260..278:2 --level 2..3 --mu 0.501..1:0.001",
            "--omega 181..280:1 --level 2..3 --mu 0.501..1:0.001");
        Pair("--omega 260..269.998:0.002 --level 1..2", "--omega 200..299.998:0.002 --level 1..2", repeats: 1);
    }

    private static void Pair(string small, string large, int repeats = 3) =>
        Show(large, repeats, Show(small, repeats, null));

    private static double Show(string sweep, int repeats, double? baseline)
    {
        Measured plan = Measured.DualScm(2, $"plan {sweep} --json"), run = Measured.Sweep(2, sweep, repeats);
        Table.Row(
            $"`{sweep}`",
            $"{plan["configurations"]:N0}",
            $"{plan["field_solves"]:N0}",
            $"{run.Seconds:F1}",
            $"{run.PeakBytes / 1e6:F0}",
            $"{run.Seconds / baseline:F2}");
        return run.Seconds;
    }
}

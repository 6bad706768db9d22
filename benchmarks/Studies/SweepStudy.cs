using DualScm.Benchmarks.Measuring;

namespace DualScm.Benchmarks.Studies;

/// <summary>What many configurations cost, as whole `dualscm run` processes on two cores.</summary>
internal static class SweepStudy
{
    public static void Run()
    {
        Table.Start("sweep", "configurations", "field solves", "seconds (planned)", "peak MB (planned)", "ratio");
        Pair("sweeps/grading.toml --mu 0.1", "sweeps/grading.toml");
        Pair(
            "--omega 260..278:2 --level 2..3 --mu 0.501..1:0.001",
            "--omega 181..280:1 --level 2..3 --mu 0.501..1:0.001");
        Pair("--omega 260..269.999:0.001 --level 1", "--omega 200..299.999:0.001 --level 1", repeats: 1);
    }

    private static void Pair(string small, string large, int repeats = 3)
    {
        (Measured first, Measured second) =
            Measured.InTurn(repeats, () => Measured.Sweep(2, small), () => Measured.Sweep(2, large));
        Show(small, first, "");
        Show(large, second, $"{second.Seconds / first.Seconds:F2}");
    }

    private static void Show(string sweep, Measured run, string ratio)
    {
        Measured plan = Measured.DualScm(2, $"plan {sweep} --json");
        Table.Row(
            $"`{sweep}`",
            $"{plan["configurations"]:N0}",
            $"{plan["field_solves"]:N0}",
            $"{run.Seconds:F1} ({plan["seconds"]:F1})",
            $"{run.PeakBytes / 1e6:F0} ({plan["peak_memory_bytes"] / 1e6:F0})",
            ratio);
    }
}

using DualScm.Benchmarks.Measuring;

namespace DualScm.Benchmarks.Studies;

/// <summary>
/// Our whole process against the seconds that DOLFINx and FreeFEM report for themselves, on one core.
/// </summary>
internal static class PeerStudy
{
    public static void Run()
    {
        Table.Start("level", "program", "seconds", "bytes per node", "times ours", "without its mesh");
        double fasterAtLevel8 = 0;
        foreach (int level in (int[])[8, 9, 10])
        {
            Measured ours = Measured.Median(7, _ => Measured.Solve(270, level));
            Table.Row(
                $"{level}", "dualscm solve", $"{ours.Seconds:F2}", $"{ours.PeakBytes / ours["nodes"]:F0}", "", "");
            double Compare(string name, params string[] command)
            {
                Measured peer = Measured.Command(1, [.. command, $"{level}"]);
                Table.Row(
                    $"{level}",
                    name,
                    $"{peer["seconds"]:F1}",
                    $"{peer.PeakBytes / peer["nodes"]:F0}",
                    $"{peer["seconds"] / ours.Seconds:F0}",
                    $"{(peer["seconds"] - peer["mesh"]) / ours.Seconds:F0}");
                return peer["seconds"];
            }

            double faster = Math.Min(
                Compare("DOLFINx", "/usr/bin/python3", "benchmarks/peers/dolfinx_peer.py"),
                Compare("FreeFEM", "FreeFem++-nw", "-v", "0", "benchmarks/peers/freefem_peer.edp"));
            fasterAtLevel8 = level == 8 ? faster : fasterAtLevel8;
        }

        Table.Start("the paper's sweep", "seconds", "share of the faster peer's level-8 solve");
        foreach (int cores in (int[])[1, 2])
        {
            double seconds = Measured.Median(5, _ => Measured.Sweep(cores, "sweeps/paper.toml")).Seconds;
            Table.Row(cores == 1 ? "one core" : "two cores", $"{seconds:F2}", $"{seconds / fasterAtLevel8:F2}");
        }
    }
}

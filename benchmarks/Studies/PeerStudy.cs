using DualScm.Benchmarks.Measuring;

namespace DualScm.Benchmarks.Studies;

/// <summary>
/// Our whole process against the seconds that DOLFINx and FreeFEM report for themselves, on one core.
/// </summary>
internal static class PeerStudy
{
    public static string[] Dolfinx { get; } = ["/usr/bin/python3", "benchmarks/peers/dolfinx_peer.py"];

    public static void RunDolfinx() => Compare("DOLFINx", Dolfinx, 9, 10);

    public static void RunFreeFem() =>
        Compare("FreeFEM", ["FreeFem++-nw", "-v", "0", "benchmarks/peers/freefem_peer.edp"], 8, 9);

    private static void Compare(string name, string[] command, params int[] levels)
    {
        Table.Start(
            "level", "ours, s", "bytes per node", $"{name}, s", "bytes per node", "times ours", "without its mesh");
        foreach (int level in levels)
        {
            // Half of our runs come before the peer's and half after, as the machine's speed drifts.
            Measured[] Ours(int count) => [.. Enumerable.Range(0, count).Select(_ => Measured.Solve(270, level))];
            Measured[] before = Ours(5);
            Measured peer = Measured.Command(1, [.. command, $"{level}"]);
            Measured[] all = [.. before, .. Ours(4)];
            Measured ours = Measured.Median(all.Length, k => all[k]);
            Table.Row(
                $"{level}",
                $"{ours.Seconds:F3}",
                $"{ours.PeakBytes / ours["nodes"]:F0}",
                $"{peer["seconds"]:F1}",
                $"{peer.PeakBytes / peer["nodes"]:F0}",
                $"{peer["seconds"] / ours.Seconds:F0}",
                $"{(peer["seconds"] - peer["mesh"]) / ours.Seconds:F0}");
        }
    }
}

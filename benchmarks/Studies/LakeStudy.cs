using DualScm.Benchmarks.Measuring;
using DualScm.Numerics;

namespace DualScm.Benchmarks.Studies;

/// <summary>A user's mesh against the sector with like data and against DOLFINx, on one core.</summary>
internal static class LakeStudy
{
    private const string File = "artifacts/benchmarks/lake.msh";
    private const long FewestNodes = 4_000_000;

    public static void Run()
    {
        Domain lake = Lake.Write(File);
        int level = Enumerable.Range(0, Problem.MaxLevel).First(level => lake.Coarse.CountNodes(level) >= FewestNodes);
        Console.WriteLine(
            $"{lake.Triangles} triangles and {lake.Corners.Count} corners: "
            + $"{lake.Coarse.CountNodes(level):N0} nodes on level {level}. The sector is on level 10.");

        Measured peer = Measured.Command(1, [.. PeerStudy.Dolfinx, $"{level}", File]);
        Table.Start(
            "data", "lake, s", "sector, s", "per node, over the sector", "bytes per node", "DOLFINx, s", "times ours",
            "without its mesh");
        foreach (string data in (string[])["--datum paper", SourceStudy.Torsion])
        {
            (Measured ours, Measured sector) = Measured.InTurn(
                9,
                Measured.Repeated(() => Measured.DualScm(1, $"solve --domain {File} --level {level} --json {data}")),
                Measured.Repeated(() => Measured.Solve(270, 10, flags: data)));
            Table.Row(
                $"`{data}`",
                $"{ours.Seconds:F2}",
                $"{sector.Seconds:F2}",
                $"{ours.Seconds / ours["nodes"] / (sector.Seconds / sector["nodes"]):F2}",
                $"{ours.PeakBytes / ours["nodes"]:F0}",
                $"{peer["seconds"]:F1}",
                $"{peer["seconds"] / ours.Seconds:F0}",
                $"{(peer["seconds"] - peer["mesh"]) / ours.Seconds:F0}");
        }
    }
}

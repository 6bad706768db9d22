using DualScm.Benchmarks.Measuring;

namespace DualScm.Benchmarks.Studies;

/// <summary>A source and no known solution, as users mostly have, against the paper's datum on level 11.</summary>
internal static class SourceStudy
{
    public const string Torsion = "--u 0 --f 1";

    public static void Run()
    {
        Table.Start("data", "seconds", "`paper`, s", "over `paper`", "bytes per node");
        foreach (string data in (string[])[Torsion, "--u x^2 --f exp(x*y)"])
        {
            (Measured own, Measured paper) = Measured.InTurn(
                5,
                Measured.Repeated(() => Measured.Solve(270, 11, flags: data)),
                Measured.Repeated(() => Measured.Solve(270, 11)));
            Table.Row(
                $"`{data}`",
                $"{own.Seconds:F2}",
                $"{paper.Seconds:F2}",
                $"{own.Seconds / paper.Seconds:F2}",
                $"{own.PeakBytes / own["nodes"]:F1}");
        }
    }
}

using System.Text.Json;
using DualScm.Benchmarks.Measuring;
using DualScm.Numerics;
using static System.FormattableString;

namespace DualScm.Benchmarks.Studies;

/// <summary>
/// The time to a point value on the L-shape, whole processes on one core, and the cost of many points.
/// </summary>
internal static class AnswerStudy
{
    /// <summary>L. N. Trefethen's y(0.99, 0.99).</summary>
    private const double Published = 1.0267919261073;

    public static void Run()
    {
        Measured Ours(int level) =>
            Measured.DualScm(1, $"solve --domain sweeps/l-shape.wkt --u x^2 --at 0.99,0.99 --level {level} --json");
        Measured Peer(int cells) =>
            Measured.Command(1, "/usr/bin/python3", "benchmarks/peers/dolfinx_point_value.py", $"{cells}");

        // Each program gets the first of its meshes that reaches the error, even by luck.
        Table.Start("true error below", "program", "mesh", "true error", "seconds");
        (int ourStep, int peerStep) = (8, 0);
        static int Cells(int step) => (int)Math.Round(48 * Math.Pow(2, step / 3.0));
        foreach (double target in (double[])[1e-6, 1e-8])
        {
            ourStep = Enumerable.Range(ourStep, 6).First(level => OurError(Ours(level)) < target);
            peerStep = Enumerable.Range(peerStep, 12)
                .First(step => Math.Abs(Peer(Cells(step))["value"] - Published) < target);
            (Measured ours, Measured peer) = Measured.InTurn(5, () => Ours(ourStep), () => Peer(Cells(peerStep)));
            Table.Row($"{target:0e0}", "dualscm", $"level {ourStep}", $"{OurError(ours):0.0e0}", $"{ours.Seconds:F2}");
            Table.Row(
                $"{target:0e0}",
                "DOLFINx",
                $"{peer["unknowns"]:N0} unknowns",
                $"{Math.Abs(peer["value"] - Published):0.0e0}",
                $"{peer.Seconds:F2}");
        }

        ManyPoints();
    }

    private static double OurError(Measured solve) => Math.Abs(
        (JsonElement.Parse(solve.Output).GetProperty("quantities")[0].GetProperty("estimate").Deserialize<double?>()
            ?? double.NaN) - Published);

    private static void ManyPoints()
    {
        var random = new Random(1);
        Point[] points =
        [
            .. Enumerable.Range(0, 2000).Select(_ =>
                new Point((2 * random.NextDouble()) - 1, (2 * random.NextDouble()) - 1))
                .Where(point => point.X < 0 || point.Y > 0).Take(1000),
        ];
        string Flags(int count) =>
            string.Concat(points.Take(count).Select(point => Invariant($" --at={point.X:F6},{point.Y:F6}")));
        Table.Start(
            "solve on level 10", "seconds", "with 1 point", "with 1,000", "the further points over the solve",
            "all over the solve");
        foreach (string data in (string[])["--datum paper", "--u x^2 --f exp(x*y)"])
        {
            Func<Measured> With(int count) => () => Measured.Solve(270, 10, flags: data + Flags(count));
            double[] seconds = [.. Measured.InTurn(9, [With(0), With(1), With(1000)]).Select(run => run.Seconds)];
            Table.Row(
                $"`{data}`",
                $"{seconds[0]:F2}",
                $"{seconds[1]:F2}",
                $"{seconds[2]:F2}",
                $"{(seconds[2] - seconds[1]) / seconds[0]:F2}",
                $"{(seconds[2] - seconds[0]) / seconds[0]:F2}");
        }
    }
}

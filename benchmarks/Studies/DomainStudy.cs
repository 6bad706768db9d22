using DualScm.Benchmarks.Measuring;

namespace DualScm.Benchmarks.Studies;

/// <summary>How a whole solve on one core, from reading the file on, grows with the size of the domain.</summary>
internal static class DomainStudy
{
    private const int Level = 2;

    public static void Run()
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dualscm-benchmark-");
        try
        {
            string path = Path.Combine(folder.FullName, "domain");
            Measured Solve(IEnumerable<string> lines)
            {
                File.WriteAllLines(path, lines);
                return Measured.Median(3, _ => Measured.DualScm(1, $"solve --domain {path} --level {Level} --json"));
            }

            Measured least = Solve(LShapedMesh(24));
            Console.WriteLine($"Level {Level}. 24 triangles take {least.Seconds:F2} s, {Megabytes(least)} MB.");
            Table.Start(
                "domain", "size", "nodes", "seconds", "MB", "time ratio", "memory ratio", "both, less those");
            void Series(string name, Func<int, IEnumerable<string>> file, params int[] sizes)
            {
                Measured? before = null;
                foreach (int size in sizes)
                {
                    Measured now = Solve(file(size));
                    Table.Row([
                        name, $"{size}", $"{now["nodes"]}", $"{now.Seconds:F2}", Megabytes(now),
                        .. before is null ? ["", "", ""] : Ratios(now, before, least)]);
                    before = now;
                }
            }

            Series("triangles of an L-shaped mesh", LShapedMesh, 2_000, 20_000, 200_000);
            Series("vertices of a disc with a notch", NotchedDisc, 2_000, 20_000);
            Series("corners of a gear", Gear, 200, 2_000);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static string Megabytes(Measured run) => $"{run.PeakBytes / 1e6:F0}";

    private static string[] Ratios(Measured large, Measured small, Measured least)
    {
        string Net(Func<Measured, double> cost) => $"{(cost(large) - cost(least)) / (cost(small) - cost(least)):F1}";
        return
        [
            $"{large.Seconds / small.Seconds:F1}", $"{(double)large.PeakBytes / small.PeakBytes:F1}",
            $"{Net(run => run.Seconds)}, {Net(run => run.PeakBytes)}",
        ];
    }

    /// <summary>
    /// In FreeFEM's format: a grid without one quarter, with its inner nodes shaken and random diagonals.
    /// </summary>
    private static IEnumerable<string> LShapedMesh(int triangles)
    {
        int half = (int)Math.Round(Math.Sqrt(triangles / 6.0)), cells = 2 * half, row = cells + 1;
        var random = new Random(1);
        yield return $"{row * row} {6 * half * half} 0";
        for (int node = 0; node < row * row; node++)
        {
            (int j, int i) = Math.DivRem(node, row);
            double shake = i % half == 0 || j % half == 0 ? 0 : 0.3;
            double Shaken(int place) => (place + (shake * random.NextDouble())) / half;
            yield return FormattableString.Invariant($"{Shaken(i)} {Shaken(j)} 0");
        }

        for (int cell = 0; cell < cells * cells; cell++)
        {
            (int j, int i) = Math.DivRem(cell, cells);
            int a = (j * row) + i + 1, b = a + 1, c = b + row, d = a + row;
            if (i < half || j < half)
            {
                yield return random.Next(2) == 0 ? $"{a} {b} {c} 0\n{a} {c} {d} 0" : $"{a} {b} {d} 0\n{b} {c} {d} 0";
            }
        }
    }

    private static IEnumerable<string> NotchedDisc(int vertices) =>
        Enumerable.Range(0, vertices - 1).Select(k => Polar(1, 1.5 * k / (vertices - 2))).Prepend("0,0");

    private static IEnumerable<string> Gear(int corners) =>
        Enumerable.Range(0, 2 * corners).Select(k => Polar(1 - (k % 2 * Math.PI / corners), (double)k / corners));

    private static string Polar(double radius, double halfTurns) =>
        FormattableString.Invariant($"{radius * double.CosPi(halfTurns)},{radius * double.SinPi(halfTurns)}");
}

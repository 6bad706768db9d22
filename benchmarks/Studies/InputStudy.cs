using System.Text;
using DualScm.Benchmarks.Measuring;
using DualScm.Numerics;
using DualScm.Numerics.Data;
using DualScm.Sweeps.Catalogs;
using DualScm.Sweeps.GeometryFiles;
using DualScm.Sweeps.Input;
using Table = DualScm.Benchmarks.Measuring.Table;

namespace DualScm.Benchmarks.Studies;

/// <summary>How the time to read a file, and to place samples, grows when their size grows tenfold.</summary>
internal static class InputStudy
{
    public static void Run()
    {
        string path = Path.GetTempFileName();
        Action Reading(string text, Action read)
        {
            File.WriteAllText(path, text);
            return read;
        }

        Action Geometry(string text) => Reading(text, () => GeometryFile.Read(path));
        Table.Start("input", "size", "seconds", "ratio to a tenth of the size");
        Compare("triangles of a Gmsh mesh", 200_000, count => Geometry(Gmsh(count)));
        Compare("vertices of a table", 100_000, count => Geometry(Lines(count, (_, at) => $"{at.X},{at.Y}")));
        Compare("vertices in WKT", 100_000, count => Geometry(
            $"POLYGON (({Lines(count, (_, at) => $"{at.X} {at.Y},")}1 0))"));
        Compare("segments of a .poly", 100_000, count => Geometry(
            $"{count} 2 0 0\n{Lines(count, (k, at) => $"{k} {at.X} {at.Y}")}"
            + $"{count} 0\n{Lines(count, (k, _) => $"{k} {k} {(k + 1) % count}")}0\n"));
        Compare("samples read", 1_000_000, count => Reading(
            "x,y,u\n" + Lines(count, (k, at) => $"{at.X},{at.Y},{k}"),
            () => SampleFile.Read(new Scalar(new Place(null), path), Interpolation.Linear, new Findings())));
        Compare("samples in random order placed, 50 to an edge", 1_000_000, Placing);
        File.Delete(path);
    }

    private static void Compare(string input, int size, Func<int, Action> prepare)
    {
        double Seconds(int count)
        {
            Action work = prepare(count);
            return Enumerable.Range(0, 3).Min(_ => Warm.Time(() => { work(); return 0; }).Seconds);
        }

        // The large one first, so that both find their code optimized.
        (double large, double small) = (Seconds(size), Seconds(size / 10));
        Table.Row(input, $"{size:N0}", $"{large:F2}", $"{large / small:F1}");
    }

    private static Point[] Circle(int count) =>
        [.. Enumerable.Range(0, count).Select(k => 2.0 * k / count).Select(OnCircle)];

    private static Point OnCircle(double halfTurns) => new(double.CosPi(halfTurns), double.SinPi(halfTurns));

    private static string Lines(int count, Func<int, Point, string> line) =>
        string.Concat(Circle(count).Select((point, k) => line(k, point) + "\n"));

    private static Action Placing(int count)
    {
        var domain = Domain.FromPolygon(Circle(count / 50));
        Point[] points = Circle(count);
        new Random(1).Shuffle(points);
        var samples = new BoundarySamples([.. points.Select(point => point.X)], points, null, Interpolation.Linear);
        return () => _ = new SampledBoundary(domain, samples).Kinks;
    }

    /// <summary>A strip of squares, each cut in two.</summary>
    private static string Gmsh(int triangles)
    {
        var text = new StringBuilder($"$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n{triangles + 2}\n");
        text.AppendJoin("", Enumerable.Range(0, triangles + 2).Select(k => $"{k + 1} {k / 2 / 7.0} {k % 2 / 7.0} 0\n"));
        text.AppendJoin("", "$EndNodes\n$Elements\n", triangles, "\n");
        text.AppendJoin("", Enumerable.Range(1, triangles).Select(k => $"{k} 2 2 1 1 {k} {k + 1} {k + 2}\n"));
        return text.Append("$EndElements\n").ToString();
    }
}

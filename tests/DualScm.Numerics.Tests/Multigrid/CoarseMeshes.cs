using DualScm.Numerics.Geometry;
using DualScm.Numerics.Tests.Meshing;

namespace DualScm.Numerics.Tests.Multigrid;

/// <summary>Coarse meshes as users bring them, good and bad.</summary>
internal static class CoarseMeshes
{
    public static CoarseMesh Named(string name) => name switch
    {
        "one triangle" => Of(Outlines.Loop(0, 0, 1, 0.2, 0.3, 0.9), [0, 1, 2]),
        "comb" => Domain.FromPolygon(Outlines.Comb(4)).Coarse,
        "frame" => Domain.FromPolygon(Outlines.Rectangle(0, 0, 3, 3), Outlines.Rectangle(1, 1, 2, 2)).Coarse,
        "jittered" => Grid(8, 8, (x, y) => new(x, y), jitter: 0.24),
        "stretched" => Grid(6, 6, (x, y) => new(x, y / 100)),
        "stretched and jittered" => Grid(6, 6, (x, y) => new(x, y / 10), jitter: 0.2),
        "boundary layer" => Grid(4, 12, (x, y) => new(x, (Math.Pow(1e4, y) - 1) / 1e4)),
        "graded" => Grid(8, 8, (x, y) => new(x * x * x * x, y * y * y * y)),
        "sheared" => Grid(6, 6, (x, y) => new(x + y, (y - x) / 20)),
        "ring" => Grid(12, 5, (x, y) => (1 + (y * y / 4)) * new Point(Math.Cos(6 * x), Math.Sin(6 * x))),
        "fan" => FanOf(60),
        "polygon from one vertex" => Of(
            Outlines.Round(24, _ => 1), Enumerable.Range(1, 22).SelectMany(k => new[] { 0, k, k + 1 })),
        "strip" => Grid(40, 1, (x, y) => new(x, y / 40), jitter: 0.2),
        _ => throw new ArgumentException($"There is no mesh '{name}'.", nameof(name)),
    };

    /// <summary>The image of a grid on the unit square, with random diagonals and inner nodes moved.</summary>
    public static CoarseMesh Grid(int columns, int rows, Func<double, double, Point> map, double jitter = 0)
    {
        var random = new Random(columns + rows);
        double Moved(int k, int last) => (k + (k % last == 0 ? 0 : jitter * ((2 * random.NextDouble()) - 1))) / last;
        List<Point> nodes = [];
        List<int> triangles = [];
        for (int j = 0; j <= rows; j++)
        {
            for (int i = 0; i <= columns; i++)
            {
                (int a, int b) = (nodes.Count, nodes.Count + columns + 1);
                nodes.Add(map(Moved(i, columns), Moved(j, rows)));
                triangles.AddRange(i == columns || j == rows ? []
                    : random.Next(2) == 0 ? [a, a + 1, b, a + 1, b + 1, b] : [a, a + 1, b + 1, a, b + 1, b]);
            }
        }

        return Of(nodes, triangles);
    }

    private static CoarseMesh FanOf(int count) => Of(
        [.. Outlines.Round(count, k => 1 + (0.02 * Math.Sin(k))), default],
        Enumerable.Range(0, count).SelectMany(k => new[] { count, k, (k + 1) % count }));

    private static CoarseMesh Of(IEnumerable<Point> nodes, IEnumerable<int> triangles) =>
        Domain.FromTriangulation(nodes, triangles).Coarse;
}

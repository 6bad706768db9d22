using DualScm.Numerics;
using DualScm.Numerics.Geometry;

namespace DualScm.Benchmarks.Measuring;

/// <summary>A user's mesh: a long, bent lake whose ragged shore has many re-entrant corners.</summary>
internal static class Lake
{
    private const int ShoreVertices = 176;

    /// <summary>Writes it for FreeFEM, each triangle from the vertex opposite its refinement edge.</summary>
    public static Domain Write(string path)
    {
        Domain lake = Quartered(Domain.FromPolygon(Shore()).Coarse);
        CoarseMesh mesh = lake.Coarse;
        File.WriteAllLines(
            path,
            [
                $"{mesh.Vertices.Length} {mesh.Triangles.Length} {mesh.Boundary.Length}",
                .. mesh.Vertices.Select(vertex => $"{vertex.X:R} {vertex.Y:R} 0"),
                .. mesh.Triangles.Select(triangle => $"{triangle.Apex + 1} {triangle.A + 1} {triangle.B + 1} 0"),
                .. mesh.Boundary.Select(edge => $"{edge.From + 1} {edge.To + 1} 1"),
            ]);
        return lake;
    }

    private static IEnumerable<Point> Shore()
    {
        var random = new Random(1);
        for (int k = 0; k < ShoreVertices; k++)
        {
            // Evenly along the length, on one bank and back on the other.
            double turn = 2.0 * k / ShoreVertices, x = (2 * Math.Abs(turn - 1)) - 1;
            double width = 0.11 * double.SinPi(turn) * (1 + (0.3 * Math.Sin(5 * x)));
            yield return new Point(x, width - (0.3 * x * x) + (0.005 * random.NextDouble()));
        }
    }

    /// <summary>A mesh generator would put more triangles inside than quality alone needs.</summary>
    private static Domain Quartered(CoarseMesh mesh)
    {
        List<Point> nodes = [.. mesh.Vertices];
        Dictionary<(int, int), int> middles = [];
        int Middle(int a, int b)
        {
            if (middles.TryAdd((Math.Min(a, b), Math.Max(a, b)), nodes.Count))
            {
                nodes.Add(0.5 * (nodes[a] + nodes[b]));
            }

            return middles[(Math.Min(a, b), Math.Max(a, b))];
        }

        List<int> triangles = [];
        foreach ((int a, int b, int c) in mesh.Triangles)
        {
            (int ab, int bc, int ca) = (Middle(a, b), Middle(b, c), Middle(c, a));
            triangles.AddRange(a, ab, ca, b, bc, ab, c, ca, bc, ab, bc, ca);
        }

        return Domain.FromTriangulation(nodes, triangles);
    }
}

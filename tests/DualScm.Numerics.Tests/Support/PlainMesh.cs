using MathNet.Numerics.LinearAlgebra;

namespace DualScm.Numerics.Tests.Support;

/// <summary>
/// The textbook way, sharing nothing with the product: triangles bisected one by one, and a dense matrix.
/// </summary>
internal sealed class PlainMesh
{
    private readonly Dictionary<(int, int), int> midpoints = [];

    /// <summary>Each triangle is its newest vertex and then its refinement edge.</summary>
    public PlainMesh(IEnumerable<Point> vertices, IEnumerable<(int, int, int)> coarse, int level)
    {
        Nodes = [.. vertices];
        Triangles = [.. coarse];
        for (int sweep = 0; sweep < (2 * level) + 1; sweep++)
        {
            Triangles = [.. Triangles.SelectMany(Bisect)];
        }
    }

    public List<Point> Nodes { get; }

    public List<(int Newest, int A, int B)> Triangles { get; }

    public static PlainMesh OfSector(double degrees, int level)
    {
        double[] rays = [.. Enumerable.Range(0, 8).Select(k => 45.0 * k).Where(ray => ray < degrees), degrees];
        IEnumerable<Point> ends = rays.Select(ray => double.SinCosPi(ray / 180))
            .Select(
                unit => 1 / Math.Max(Math.Abs(unit.SinPi), Math.Abs(unit.CosPi)) * new Point(unit.CosPi, unit.SinPi));
        return new PlainMesh(
            [default, .. ends],
            Enumerable.Range(1, rays.Length - 1).Select(k => rays[k - 1] % 90 == 0 ? (k, 0, k + 1) : (k + 1, 0, k)),
            level);
    }

    public int IndexOf(Point point)
    {
        int index = Nodes.FindIndex(node => (node - point).Length < 1e-12);
        Assert.True(index >= 0, $"{point} is no node");
        return index;
    }

    /// <summary>The P1 solution of −Δy = source, a constant, with the given values at the boundary nodes.</summary>
    public double[] Solve(Func<int, double> boundaryValue, double source)
    {
        Matrix<double> matrix = Matrix<double>.Build.Dense(Nodes.Count, Nodes.Count);
        Vector<double> load = Vector<double>.Build.Dense(Nodes.Count);
        foreach ((int a, int b, int c) in Triangles)
        {
            int[] corners = [a, b, c];
            Point[] opposite = [Nodes[c] - Nodes[b], Nodes[a] - Nodes[c], Nodes[b] - Nodes[a]];
            double area = Math.Abs(opposite[0].Cross(opposite[1])) / 2;
            for (int row = 0; row < 3; row++)
            {
                load[corners[row]] += source * area / 3;
                for (int column = 0; column < 3; column++)
                {
                    matrix[corners[row], corners[column]] += opposite[row].Dot(opposite[column]) / (4 * area);
                }
            }
        }

        foreach (int node in BoundaryNodes())
        {
            matrix.ClearRow(node);
            matrix[node, node] = 1;
            load[node] = boundaryValue(node);
        }

        return [.. matrix.Solve(load)];
    }

    private IEnumerable<int> BoundaryNodes() => Triangles
        .SelectMany(t => new[] { Edge(t.A, t.B), Edge(t.A, t.Newest), Edge(t.B, t.Newest) })
        .CountBy(edge => edge)
        .Where(edge => edge.Value == 1)
        .SelectMany(edge => new[] { edge.Key.Item1, edge.Key.Item2 });

    private static (int, int) Edge(int a, int b) => (Math.Min(a, b), Math.Max(a, b));

    private IEnumerable<(int, int, int)> Bisect((int Newest, int A, int B) triangle)
    {
        (int apex, int a, int b) = triangle;
        if (midpoints.TryAdd(Edge(a, b), Nodes.Count))
        {
            Nodes.Add(0.5 * (Nodes[a] + Nodes[b]));
        }

        int middle = midpoints[Edge(a, b)];
        return [(middle, apex, a), (middle, b, apex)];
    }
}

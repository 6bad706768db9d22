using DualScm.Numerics.Geometry;
using DualScm.Numerics.Tests.Support;

namespace DualScm.Numerics.Tests.Multigrid;

/// <summary>A <see cref="PlainMesh"/>'s equations, assembled by edges and solved by conjugate gradients.</summary>
internal sealed class PlainSystem
{
    private readonly (int A, int B, double Weight)[] edges;
    private readonly bool[] isFree;
    private readonly double[] load, diagonal;

    public PlainSystem(CoarseMesh coarse, int level, double source)
    {
        var mesh = new PlainMesh(coarse.Vertices, coarse.Triangles.Select(t => (t.Apex, t.A, t.B)), level);
        Nodes = [.. mesh.Nodes];
        (load, diagonal) = (new double[Nodes.Length], new double[Nodes.Length]);
        List<(int A, int B, double Weight)> parts = [];
        foreach ((int a, int b, int c) in mesh.Triangles.SelectMany(
            t => new[] { (t.Newest, t.A, t.B), (t.A, t.B, t.Newest), (t.B, t.Newest, t.A) }))
        {
            (Point toA, Point toB) = (Nodes[a] - Nodes[c], Nodes[b] - Nodes[c]);
            double twiceArea = Math.Abs(toA.Cross(toB)), weight = toA.Dot(toB) / twiceArea / 2;
            parts.Add((Math.Min(a, b), Math.Max(a, b), weight));
            load[c] += source * twiceArea / 6;
            diagonal[a] += weight;
            diagonal[b] += weight;
        }

        isFree = [.. Nodes.Select(_ => true)];
        foreach (((int a, int b), _) in parts.CountBy(part => (part.A, part.B)).Where(edge => edge.Value == 1))
        {
            isFree[a] = isFree[b] = false;
        }

        edges = [.. parts];
    }

    public Point[] Nodes { get; }

    /// <summary>The node at each of these points.</summary>
    public int[] IndicesOf(Point[] points)
    {
        // Along this direction no two nodes are level with each other.
        static int[] Ranked(Point[] all) =>
            [.. Enumerable.Range(0, all.Length).OrderBy(k => all[k].X + (Math.PI * Math.E * all[k].Y))];
        Assert.Equal(Nodes.Length, points.Length);
        int[] indices = Ranked(Nodes);
        Array.Sort(Ranked(points), indices);
        Assert.True(points.Select((point, k) => (point - Nodes[indices[k]]).Length).Max() < 1e-13);
        return indices;
    }

    public double[] Solve(Func<Point, double> boundary)
    {
        double[] u = [.. Nodes.Select((node, k) => isFree[k] ? 0 : boundary(node))];
        double[] r = [.. Reactions(u).Select((reaction, k) => isFree[k] ? -reaction : 0)], p = new double[u.Length];
        double before = 1, rz;
        while ((rz = r.Select((value, k) => value * value / diagonal[k]).Sum()) > 1e-28)
        {
            for (int k = 0; k < u.Length; k++)
            {
                p[k] = (r[k] / diagonal[k]) + (rz / before * p[k]);
            }

            double[] ap = Apply(p);
            double alpha = rz / p.Select((value, k) => value * ap[k]).Sum();
            for (int k = 0; k < u.Length; k++)
            {
                u[k] += alpha * p[k];
                r[k] -= isFree[k] ? alpha * ap[k] : 0;
            }

            before = rz;
        }

        return u;
    }

    public double[] Reactions(double[] u) => [.. Apply(u).Select((value, k) => value - load[k])];

    private double[] Apply(double[] u)
    {
        double[] result = new double[u.Length];
        foreach ((int a, int b, double weight) in edges)
        {
            result[a] += weight * (u[a] - u[b]);
            result[b] -= weight * (u[a] - u[b]);
        }

        return result;
    }
}

namespace DualScm.Numerics.Geometry;

/// <summary>A triangle of vertex indices. Its refinement edge runs from A to B, opposite the apex.</summary>
internal readonly record struct CoarseTriangle(int Apex, int A, int B);

/// <summary>An edge on the boundary, directed so that the domain lies to its left.</summary>
/// <param name="From">The index of its first vertex.</param>
/// <param name="To">The index of its second vertex.</param>
/// <param name="IsRefinementEdge">Such an edge is halved once more than the others.</param>
internal sealed record BoundaryEdge(int From, int To, bool IsRefinementEdge);

/// <summary>One closed curve of the boundary, as a range of <see cref="CoarseMesh.Boundary"/>.</summary>
internal sealed record BoundaryLoop(int FirstEdge, int EndEdge)
{
    public int After(int edge) => edge + 1 < EndEdge ? edge + 1 : FirstEdge;

    public int Before(int edge) => (edge > FirstEdge ? edge : EndEdge) - 1;
}

/// <summary>
/// A conforming triangulation of a connected polygon, labelled for newest vertex bisection: a refinement edge lies on
/// the boundary or is the neighbour's refinement edge too. Every vertex is in a triangle.
/// </summary>
internal sealed class CoarseMesh
{
    public CoarseMesh(Point[] vertices, CoarseTriangle[] triangles)
    {
        Vertices = vertices;
        Triangles = triangles;
        int[] starts = StartsOfArrows(), reverses = FindReverses(starts);
        Patches = PairTriangles(reverses);
        (Boundary, Loops) = WalkBoundary(starts, reverses);
    }

    public Point[] Vertices { get; }

    public CoarseTriangle[] Triangles { get; }

    public Patch[] Patches { get; }

    /// <summary>Loop after loop.</summary>
    public BoundaryEdge[] Boundary { get; }

    /// <summary>The outer one, then the holes by their lowest vertex, at which each loop starts.</summary>
    public BoundaryLoop[] Loops { get; }

    /// <summary>By Euler's formula, from the triangles and boundary edges of that level.</summary>
    public long CountNodes(int level)
    {
        long boundaryEdges = 0;
        foreach (BoundaryEdge edge in Boundary)
        {
            boundaryEdges += (edge.IsRefinementEdge ? 2L : 1L) << level;
        }

        return 2 - Loops.Length + ((((2L * Triangles.Length) << (2 * level)) + boundaryEdges) / 2);
    }

    /// <summary>An <i>arrow</i> is 3 · triangle + edge. They run anticlockwise, from the refinement edge.</summary>
    private static int Turned(int arrow, int turns) => arrow - (arrow % 3) + ((arrow + turns) % 3);

    private int[] StartsOfArrows()
    {
        int[] starts = new int[3 * Triangles.Length];
        for (int index = 0; index < Triangles.Length; index++)
        {
            (int apex, int a, int b) = Triangles[index];
            (a, b) = (Vertices[a] - Vertices[apex]).Cross(Vertices[b] - Vertices[apex]) > 0 ? (a, b) : (b, a);
            (starts[3 * index], starts[(3 * index) + 1], starts[(3 * index) + 2]) = (a, b, apex);
        }

        return starts;
    }

    /// <summary>For each arrow, the one that runs back in the neighbour, or −1.</summary>
    private int[] FindReverses(int[] starts)
    {
        // The arrows that leave a vertex are chained, and counted from 1 there so that 0 ends a chain.
        int[] chains = new int[Vertices.Length], next = new int[starts.Length];
        int[] latestTo = new int[Vertices.Length], reverses = new int[starts.Length];
        for (int arrow = 0; arrow < starts.Length; arrow++)
        {
            (next[arrow], chains[starts[arrow]]) = (chains[starts[arrow]], arrow + 1);
        }

        for (int vertex = 0; vertex < chains.Length; vertex++)
        {
            int LeavingFor(int end) =>
                latestTo[end] > 0 && starts[latestTo[end] - 1] == vertex ? latestTo[end] - 1 : -1;
            for (int arrow = chains[vertex] - 1; arrow >= 0; arrow = next[arrow] - 1)
            {
                int end = starts[Turned(arrow, 1)];
                latestTo[end] = LeavingFor(end) < 0
                    ? arrow + 1
                    : throw new ArgumentException($"Two triangles lie left of the edge from {vertex} to {end}.");
            }

            for (int arrow = chains[vertex] - 1; arrow >= 0; arrow = next[arrow] - 1)
            {
                reverses[Turned(arrow, 2)] = LeavingFor(starts[Turned(arrow, 2)]);
            }
        }

        return reverses;
    }

    private Patch[] PairTriangles(int[] reverses)
    {
        var patches = new List<Patch>();
        for (int index = 0; index < Triangles.Length; index++)
        {
            (int apex, int a, int b) = Triangles[index];
            int partner = reverses[3 * index] < 0 ? -1 : reverses[3 * index] / 3;
            int? partnerApex = partner < 0 ? null : Triangles[partner].Apex;
            if (partnerApex == a || partnerApex == b)
            {
                throw new ArgumentException($"The triangles {index} and {partner} disagree on their refinement edge.");
            }

            if (partner < 0 || partner > index)
            {
                patches.Add(new Patch(Vertices, apex, a, b, partnerApex));
            }
        }

        return [.. patches];
    }

    private (BoundaryEdge[] Edges, BoundaryLoop[] Loops) WalkBoundary(int[] starts, int[] reverses)
    {
        var leaving = new BoundaryEdge?[Vertices.Length];
        for (int arrow = 0; arrow < starts.Length; arrow++)
        {
            if (reverses[arrow] < 0)
            {
                leaving[starts[arrow]] = new BoundaryEdge(starts[arrow], starts[Turned(arrow, 1)], arrow % 3 == 0);
            }
        }

        var rings = new List<List<BoundaryEdge>>();
        for (int start = 0; start < leaving.Length; start++)
        {
            List<BoundaryEdge> ring = [];
            double twiceArea = 0;
            for (int vertex = start; leaving[vertex] is BoundaryEdge edge; vertex = edge.To)
            {
                ring.Add(edge);
                leaving[vertex] = null;
                twiceArea += (Vertices[vertex] - Vertices[start]).Cross(Vertices[edge.To] - Vertices[start]);
            }

            if (ring.Count > 0)
            {
                rings.Insert(twiceArea > 0 ? 0 : rings.Count, ring);
            }
        }

        List<BoundaryEdge> edges = [];
        List<BoundaryLoop> loops = [];
        foreach (List<BoundaryEdge> ring in rings)
        {
            loops.Add(new BoundaryLoop(edges.Count, edges.Count + ring.Count));
            edges.AddRange(ring);
        }

        return ([.. edges], [.. loops]);
    }
}

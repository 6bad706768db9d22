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
        var onLeft = new Dictionary<Arrow, int>(3 * triangles.Length);
        for (int index = 0; index < triangles.Length; index++)
        {
            foreach (Arrow edge in EdgesOf(index))
            {
                onLeft.Add(edge, index);
            }
        }

        Patches = PairTriangles(onLeft);
        (Boundary, Loops) = WalkBoundary(onLeft);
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

    /// <summary>Anticlockwise, from the refinement edge.</summary>
    private Arrow[] EdgesOf(int triangle)
    {
        (int apex, int a, int b) = Triangles[triangle];
        (a, b) = (Vertices[a] - Vertices[apex]).Cross(Vertices[b] - Vertices[apex]) > 0 ? (a, b) : (b, a);
        return [new(a, b), new(b, apex), new(apex, a)];
    }

    private Patch[] PairTriangles(Dictionary<Arrow, int> onLeft)
    {
        var patches = new List<Patch>();
        for (int index = 0; index < Triangles.Length; index++)
        {
            (int apex, int a, int b) = Triangles[index];
            int partner = onLeft.TryGetValue(EdgesOf(index)[0].Reversed, out int found) ? found : -1;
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

    private (BoundaryEdge[] Edges, BoundaryLoop[] Loops) WalkBoundary(Dictionary<Arrow, int> onLeft)
    {
        var leaving = new BoundaryEdge?[Vertices.Length];
        foreach ((Arrow edge, int triangle) in onLeft)
        {
            if (!onLeft.ContainsKey(edge.Reversed))
            {
                int apex = Triangles[triangle].Apex;
                leaving[edge.From] = new BoundaryEdge(edge.From, edge.To, edge.From != apex && edge.To != apex);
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

    private readonly record struct Arrow(int From, int To)
    {
        public Arrow Reversed => new(To, From);
    }
}

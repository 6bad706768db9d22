namespace DualScm.Numerics;

/// <summary>A triangle of vertex indices. Its refinement edge runs from A to B, opposite the apex.</summary>
internal readonly record struct CoarseTriangle(int Apex, int A, int B);

/// <summary>An edge of the polygon, directed anticlockwise.</summary>
/// <param name="From">The index of its first vertex.</param>
/// <param name="To">The index of its second vertex.</param>
/// <param name="IsRefinementEdge">Such an edge is halved once more than the others.</param>
internal sealed record BoundaryEdge(int From, int To, bool IsRefinementEdge);

/// <summary>
/// A conforming triangulation of a simple polygon, labelled for newest vertex bisection: a refinement edge lies on the
/// boundary or is the neighbour's refinement edge too.
/// </summary>
internal sealed class CoarseMesh
{
    /// <summary>The boundary starts at vertex 0.</summary>
    public CoarseMesh(Point[] vertices, CoarseTriangle[] triangles)
    {
        Vertices = vertices;
        Triangles = triangles;
        Patches = PairTriangles();
        Boundary = WalkBoundary();
    }

    public Point[] Vertices { get; }

    public CoarseTriangle[] Triangles { get; }

    public Patch[] Patches { get; }

    public BoundaryEdge[] Boundary { get; }

    /// <summary>By Euler's formula, from the triangles and boundary edges of that level.</summary>
    public long CountNodes(int level)
    {
        long boundaryEdges = 0;
        foreach (BoundaryEdge edge in Boundary)
        {
            boundaryEdges += (edge.IsRefinementEdge ? 2L : 1L) << level;
        }

        return 1 + ((((2L * Triangles.Length) << (2 * level)) + boundaryEdges) / 2);
    }

    private static bool Has(CoarseTriangle triangle, int vertex) =>
        triangle.Apex == vertex || triangle.A == vertex || triangle.B == vertex;

    /// <summary>The triangle across an edge, or −1.</summary>
    private int Neighbour(int triangle, int a, int b)
    {
        for (int other = 0; other < Triangles.Length; other++)
        {
            if (other != triangle && Has(Triangles[other], a) && Has(Triangles[other], b))
            {
                return other;
            }
        }

        return -1;
    }

    private Patch[] PairTriangles()
    {
        var patches = new List<Patch>();
        for (int index = 0; index < Triangles.Length; index++)
        {
            (int apex, int a, int b) = Triangles[index];
            int partner = Neighbour(index, a, b);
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

    private BoundaryEdge[] WalkBoundary()
    {
        var leaving = new BoundaryEdge[Vertices.Length];
        for (int index = 0; index < Triangles.Length; index++)
        {
            (int apex, int a, int b) = Triangles[index];
            bool anticlockwise = (Vertices[a] - Vertices[apex]).Cross(Vertices[b] - Vertices[apex]) > 0;
            int[] ring = anticlockwise ? [a, b, apex, a] : [b, a, apex, b];
            for (int edge = 0; edge < 3; edge++)
            {
                if (Neighbour(index, ring[edge], ring[edge + 1]) < 0)
                {
                    leaving[ring[edge]] = new BoundaryEdge(ring[edge], ring[edge + 1], IsRefinementEdge: edge == 0);
                }
            }
        }

        List<BoundaryEdge> loop = [leaving[0]];
        while (loop[^1].To != 0)
        {
            loop.Add(leaving[loop[^1].To]);
        }

        return [.. loop];
    }
}

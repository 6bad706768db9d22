using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshes;

/// <summary>
/// One number for all copies of a lattice vertex, on any level, from tables of the coarse mesh alone. The boundary
/// nodes come first, in the order of a trace. Then come the inner coarse vertices, and the vertices inside the inner
/// coarse edges and inside the patches.
/// </summary>
internal sealed class VertexNumbers
{
    private readonly CoarseMesh coarse;

    /// <summary>By coarse vertex: the boundary edge that leaves it, or the complement of its inner number.</summary>
    private readonly int[] vertices;

    /// <summary>By 4 · patch + side: the number of an inner edge, or −1.</summary>
    private readonly int[] innerEdges;

    /// <summary>By boundary edge, and one more: its first node on level 0.</summary>
    private readonly int[] edgeStarts;

    /// <summary>By patch, and one more: how many before it have both triangles.</summary>
    private readonly int[] wholeBefore;
    private readonly int innerVertexCount, innerEdgeCount;

    public VertexNumbers(CoarseMesh coarse)
    {
        this.coarse = coarse;
        vertices = new int[coarse.Vertices.Length];
        Array.Fill(vertices, -1);
        edgeStarts = new int[coarse.Boundary.Length + 1];
        for (int edge = 0; edge < coarse.Boundary.Length; edge++)
        {
            vertices[coarse.Boundary[edge].From] = edge;
            edgeStarts[edge + 1] = edgeStarts[edge] + (coarse.Boundary[edge].IsRefinementEdge ? 2 : 1);
        }

        foreach (ref int vertex in vertices.AsSpan())
        {
            vertex = vertex < 0 ? ~innerVertexCount++ : vertex;
        }

        int[] corners = new int[4 * coarse.Patches.Length];
        wholeBefore = new int[coarse.Patches.Length + 1];
        for (int patch = 0; patch < coarse.Patches.Length; patch++)
        {
            coarse.Patches[patch].Corners.CopyTo(corners, 4 * patch);
            wholeBefore[patch + 1] = wholeBefore[patch] + (coarse.Patches[patch].Upper is null ? 0 : 1);
        }

        innerEdges = SidePairs.Match(corners, vertices.Length);
        for (int side = 0; side < innerEdges.Length; side++)
        {
            int partner = innerEdges[side];
            innerEdges[side] = partner < 0 ? -1 : partner > side ? innerEdgeCount++ : innerEdges[partner];
        }
    }

    /// <summary>The first node of a boundary edge, or after the last edge the number of boundary nodes.</summary>
    public int FirstNodeOf(int edge, int level) => checked(edgeStarts[edge] * (1 << level));

    /// <summary>All lattice vertices, and the centres on the boundary.</summary>
    public int Count(int level) => FirstInside(coarse.Patches.Length, level);

    /// <summary>The number of a vertex, or of the centre of a half cell at that cell's missing corner.</summary>
    public int Of(int level, int patch, int i, int j)
    {
        int n = 1 << level;
        int[] corners = coarse.Patches[patch].Corners;
        bool isHalf = corners[3] < 0, onColumn = i == 0 || i == n, onRow = j == 0 || j == n;
        if (isHalf && i + j > n)
        {
            return OnBoundary(corners[2], corners[1], (2 * i) - 1, 2 * n, level);
        }

        if (onColumn && onRow)
        {
            int vertex = vertices[corners[(i / n) + (2 * (j / n))]];
            return vertex >= 0 ? FirstNodeOf(vertex, level) : FirstNodeOf(coarse.Boundary.Length, level) + ~vertex;
        }

        if (onColumn || onRow)
        {
            int side = onRow ? j / n : 2 + (i / n), step = onRow ? i : j, edge = innerEdges[(4 * patch) + side];
            (int first, int last) = SidePairs.CornersOf(side);
            return edge < 0
                ? OnBoundary(corners[first], corners[last], step, n, level)
                : FirstInEdge(edge, level) + (corners[first] < corners[last] ? step : n - step) - 1;
        }

        if (isHalf && i + j == n)
        {
            return OnBoundary(corners[2], corners[1], 2 * i, 2 * n, level);
        }

        return FirstInside(patch, level) + ((j - 1) * (n - 1)) - (isHalf ? j * (j - 1) / 2 : 0) + i - 1;
    }

    private int OnBoundary(int from, int to, int step, int elements, int level) =>
        coarse.Boundary[vertices[from]].To == to
            ? FirstNodeOf(vertices[from], level) + step
            : FirstNodeOf(vertices[to], level) + elements - step;

    private int FirstInEdge(int edge, int level) =>
        checked(FirstNodeOf(coarse.Boundary.Length, level) + innerVertexCount + (edge * ((1 << level) - 1)));

    private int FirstInside(int patch, int level)
    {
        long inner = (1 << level) - 1, whole = wholeBefore[patch];
        long before = (whole * inner * inner) + ((patch - whole) * inner * (inner - 1) / 2);
        return checked((int)(FirstInEdge(innerEdgeCount, level) + before));
    }
}

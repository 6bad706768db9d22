using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshes;

/// <summary>
/// A mesh as lists of nodes and triangles, for output. The boundary nodes come first, in their order.
/// </summary>
internal sealed unsafe class ExplicitMesh
{
    private readonly Mesh mesh;

    /// <summary>
    /// Where each node's value is: an offset among the vertices, or the complement of one among the centres.
    /// </summary>
    private readonly long[] sources;
    private int nodeCount;
    private int cornerCount;

    public ExplicitMesh(Mesh mesh)
    {
        this.mesh = mesh;
        Nodes = new Point[mesh.Coarse.CountNodes(mesh.Level)];
        sources = new long[Nodes.Length];
        Triangles = new int[(6L * mesh.Coarse.Triangles.Length) << (2 * mesh.Level)];

        nodeCount = mesh.Numbers.Count(mesh.Level);
        for (int patch = 0; patch < mesh.Coarse.Patches.Length; patch++)
        {
            for (int j = 0; j < mesh.Cells; j++)
            {
                for (int i = 0; i < mesh.CellsInRow(patch, j); i++)
                {
                    AddCell(patch, i, j);
                }
            }
        }

        mesh.Boundary.Positions().CopyTo(Nodes, 0);
    }

    public Point[] Nodes { get; }

    /// <summary>Three nodes for each triangle, anticlockwise.</summary>
    public int[] Triangles { get; }

    public double[] ValuesOf(MeshFunction function) =>
        Array.ConvertAll(sources, source => source >= 0 ? function.Vertices[source] : function.Centres[~source]);

    private int Place(int node, Point position, long source)
    {
        Nodes[node] = position;
        sources[node] = source;
        return node;
    }

    private int Vertex(int patch, int i, int j) =>
        Place(mesh.Numbers.Of(mesh.Level, patch, i, j), mesh.Position(patch, i, j), mesh.Offset(patch, i, j));

    private void AddCell(int patch, int i, int j)
    {
        Frame frame = mesh.Coarse.Patches[patch].Lower;
        bool isHalf = mesh.Coarse.Patches[patch].Upper is null && mesh.KindOf(patch, i, j) == CellKind.Diagonal;
        ReadOnlySpan<int> corners =
            [Vertex(patch, i, j), Vertex(patch, i + 1, j), Vertex(patch, i, j + 1), Vertex(patch, i + 1, j + 1)];
        int centre = isHalf
            ? corners[3]
            : Place(nodeCount++, mesh.Position(patch, i + 0.5, j + 0.5), ~mesh.Offset(patch, i, j));
        foreach (Quarter quarter in Quarter.All.AsSpan(0, isHalf ? 2 : 4))
        {
            // In patch coordinates the south and east quarters run anticlockwise.
            bool anticlockwise = (quarter.First == 1 || quarter.Second == 1) == (frame.AlongS.Cross(frame.AlongT) > 0);
            Triangles[cornerCount++] = corners[anticlockwise ? quarter.First : quarter.Second];
            Triangles[cornerCount++] = corners[anticlockwise ? quarter.Second : quarter.First];
            Triangles[cornerCount++] = centre;
        }
    }
}

using DualScm.Numerics.Execution;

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

        // Node numbers count from 1 here, so that 0 marks a vertex without one.
        using var arena = new Arena();
        int* numbers = arena.Allocate<int>(mesh.GridLength);
        NumberShared(mesh.Boundary.Nodes, numbers);
        mesh.Boundary.Positions().CopyTo(Nodes, 0);
        NumberShared(mesh.Seams, numbers);
        for (int patch = 0; patch < mesh.Coarse.Patches.Length; patch++)
        {
            for (int j = 0; j < mesh.Cells; j++)
            {
                for (int i = 0; i < mesh.CellsInRow(patch, j); i++)
                {
                    AddCell(new Site(patch, i, j), numbers + mesh.Offset(patch, i, j));
                }
            }
        }
    }

    public Point[] Nodes { get; }

    /// <summary>Three nodes for each triangle, anticlockwise.</summary>
    public int[] Triangles { get; }

    public double[] ValuesOf(MeshFunction function) =>
        Array.ConvertAll(sources, source => source >= 0 ? function.Vertices[source] : function.Centres[~source]);

    private int AddNode(Point position, long source)
    {
        Nodes[nodeCount] = position;
        sources[nodeCount] = source;
        return ++nodeCount;
    }

    private void NumberShared(NodeSet shared, int* numbers)
    {
        for (int node = 0; node < shared.Count; node++)
        {
            Site first = shared[node][0];
            int number = AddNode(mesh.Position(first.Patch, first.I, first.J), mesh.Offset(first));
            foreach (Site site in shared[node])
            {
                numbers[mesh.Offset(site)] = number;
            }
        }
    }

    private void AddCell(Site cell, int* numbers)
    {
        (int patch, int i, int j) = cell;
        bool isHalf = mesh.Coarse.Patches[patch].Upper is null && mesh.KindOf(patch, i, j) == CellKind.Diagonal;
        int* upperRight = numbers + mesh.Stride + 1;
        if (*upperRight == 0)
        {
            *upperRight = AddNode(mesh.Position(patch, i + 1, j + 1), mesh.Offset(patch, i + 1, j + 1));
        }

        int centre = isHalf ? *upperRight : AddNode(mesh.Position(patch, i + 0.5, j + 0.5), ~mesh.Offset(cell));
        foreach (Quarter quarter in Quarter.All.AsSpan(0, isHalf ? 2 : 4))
        {
            int a = numbers[Quarter.CornerOffset(quarter.First, mesh.Stride)] - 1;
            int b = numbers[Quarter.CornerOffset(quarter.Second, mesh.Stride)] - 1;
            bool anticlockwise = (Nodes[b] - Nodes[a]).Cross(Nodes[centre - 1] - Nodes[a]) > 0;
            Triangles[cornerCount++] = anticlockwise ? a : b;
            Triangles[cornerCount++] = anticlockwise ? b : a;
            Triangles[cornerCount++] = centre - 1;
        }
    }
}

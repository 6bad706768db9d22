using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshing;

/// <summary>A valid shape and its triangles.</summary>
/// <param name="Nodes">The user's nodes, which are the mesh's first points.</param>
/// <param name="Mesh">In local coordinates.</param>
/// <param name="PointOfNode">For each node of the shape its point, or none.</param>
internal sealed record MeshedShape(PlacedNodes Nodes, Triangulation Mesh, int[] PointOfNode)
{
    public static MeshedShape Of(Shape shape, ShapeNames names)
    {
        bool IsMissing(int node) => (uint)node >= (uint)shape.Nodes.Length;
        if (shape.Triangles.Length % 3 != 0)
        {
            throw new ShapeException($"a triangle has three indices, but there are {shape.Triangles.Length} in all.");
        }

        if (Array.FindIndex(shape.Triangles, IsMissing) is int corner and >= 0)
        {
            throw new ShapeException(
                $"{names.Triangle(corner / 3)} has the index {shape.Triangles[corner]}, but there are "
                + $"{shape.Nodes.Length} nodes, counted from 0.");
        }

        return shape.Triangles.Length > 0 ? MeshCheck.Accept(shape, names)
            : shape.Loops.Length > 0 ? OutlineMesher.Mesh(shape, names)
            : throw new ShapeException("the domain has no triangles and no outline.");
    }

    /// <summary>The coarse boundary edges of each named part that has any.</summary>
    public Dictionary<string, HashSet<int>> Locate(BoundaryPart[] parts, CoarseMesh coarse)
    {
        // A loop starts at its lowest vertex, which is one of the user's. Refinement puts others between those.
        static (int, int) Key(int a, int b) => (Math.Min(a, b), Math.Max(a, b));
        var runs = new Dictionary<(int, int), (int First, int Count)>();
        for (int first = 0, edge = 0; edge < coarse.Boundary.Length; edge++)
        {
            if (coarse.Boundary[edge].To < Nodes.Points.Length)
            {
                runs[Key(coarse.Boundary[first].From, coarse.Boundary[edge].To)] = (first, edge + 1 - first);
                first = edge + 1;
            }
        }

        var located = new Dictionary<string, HashSet<int>>();
        foreach (BoundaryPart part in parts)
        {
            foreach (int[] ends in part.Segments.Chunk(2))
            {
                if (runs.TryGetValue(Key(PointOfNode[ends[0]], PointOfNode[ends[1]]), out (int First, int Count) run))
                {
                    located.TryAdd(part.Name, []);
                    located[part.Name].UnionWith(Enumerable.Range(run.First, run.Count));
                }
            }
        }

        return located;
    }
}

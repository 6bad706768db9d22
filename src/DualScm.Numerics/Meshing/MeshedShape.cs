using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshing;

/// <summary>A valid shape and its triangles.</summary>
/// <param name="Nodes">The user's nodes, which are the mesh's first points.</param>
/// <param name="Mesh">In local coordinates.</param>
/// <param name="PointOfNode">For each node of the shape its point, or none.</param>
internal sealed record MeshedShape(PlacedNodes Nodes, Triangulation Mesh, int[] PointOfNode)
{
    public Domain ToDomain(Shape shape)
    {
        var coarse = new CoarseMesh([.. Mesh.Points], Labelling.Of(Mesh));
        int listed = shape.Triangles.Length == 0 ? Nodes.Points.Length : 0;
        return new Domain(Nodes.Placement, coarse, Locate(shape.Parts, coarse), listed: listed);
    }

    /// <summary>The coarse boundary edges of each named part that has any.</summary>
    private Dictionary<string, HashSet<int>> Locate(BoundaryPart[] parts, CoarseMesh coarse)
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

using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshes;

/// <summary>
/// The boundary nodes, anticlockwise from vertex 0. A trace is an array with a value for each, and node k of one
/// level is node 2k of the next.
/// </summary>
/// <remarks>
/// On a refinement edge every other node is the centre of a half cell. A grid keeps its value where that cell's
/// missing upper right vertex would be.
/// </remarks>
internal sealed class MeshBoundary
{
    private readonly CoarseMesh coarse;
    private readonly int cells;

    public MeshBoundary(CoarseMesh coarse, int cells)
    {
        this.coarse = coarse;
        this.cells = cells;
        foreach (BoundaryEdge edge in coarse.Boundary)
        {
            int patch = NodeSet.PatchesWith(coarse, edge.From, edge.To)[0];
            Nodes.AddCoarseVertex(coarse, cells, edge.From);
            Site previous = NodeSet.Along(coarse, cells, patch, edge.From, edge.To, 0);
            for (int step = 1; step <= cells; step++)
            {
                Site site = NodeSet.Along(coarse, cells, patch, edge.From, edge.To, step);
                if (edge.IsRefinementEdge)
                {
                    Nodes.Add(new Site(patch, Math.Max(previous.I, site.I), Math.Max(previous.J, site.J)));
                }

                if (step < cells)
                {
                    Nodes.Add(site);
                }

                previous = site;
            }
        }
    }

    public NodeSet Nodes { get; } = new();

    public int Count => Nodes.Count;

    public int ElementsOn(BoundaryEdge edge) => edge.IsRefinementEdge ? 2 * cells : cells;

    public Point[] Positions()
    {
        var positions = new Point[Count];
        int node = 0;
        foreach (BoundaryEdge edge in coarse.Boundary)
        {
            Point from = coarse.Vertices[edge.From], to = coarse.Vertices[edge.To];
            int elements = ElementsOn(edge);
            for (int step = 0; step < elements; step++)
            {
                // From the nearer end, so that a node next to the corner has all its digits.
                positions[node++] = 2 * step <= elements
                    ? from + ((double)step / elements * (to - from))
                    : to + ((double)(elements - step) / elements * (from - to));
            }
        }

        return positions;
    }
}

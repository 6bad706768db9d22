using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshes;

/// <summary>
/// The boundary nodes, loop after loop in the order of <see cref="CoarseMesh.Boundary"/>. A trace is an array with a
/// value for each, and node k of one level is node 2k of the next.
/// </summary>
/// <remarks>
/// On a refinement edge every other node is the centre of a half cell. A grid keeps its value where that cell's
/// missing upper right vertex would be.
/// </remarks>
internal sealed class MeshBoundary(CoarseMesh coarse, int level, VertexNumbers numbers)
{
    public int Count => FirstNodeOf(coarse.Boundary.Length);

    /// <summary>The node at the start of an edge of <see cref="CoarseMesh.Boundary"/>.</summary>
    public int FirstNodeOf(int edge) => numbers.FirstNodeOf(edge, level);

    public int ElementsOn(BoundaryEdge edge) => (edge.IsRefinementEdge ? 2 : 1) << level;

    /// <summary>
    /// A trace for the level below. The projection of rough values oscillates from node to node, so this takes away an
    /// eighth of the second differences on either side. That removes the oscillation and keeps what is linear.
    /// </summary>
    public double[] Coarsen(double[] trace)
    {
        double[] coarser = new double[trace.Length / 2];
        foreach (BoundaryLoop loop in coarse.Loops)
        {
            int first = FirstNodeOf(loop.FirstEdge), end = FirstNodeOf(loop.EndEdge);
            for (int node = first; node < end; node += 2)
            {
                int before = (node > first ? node : end) - 2, after = node + 2 < end ? node + 2 : first;
                coarser[node / 2] = (0.75 * trace[node]) + (0.25 * (trace[before + 1] + trace[node + 1]))
                    - (0.125 * (trace[before] + trace[after]));
            }
        }

        return coarser;
    }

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

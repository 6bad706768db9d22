using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Domains;

/// <summary>
/// Finds a polygon's vertices and sides on the boundary of its coarse mesh. Every solve of a sector comes this way, so
/// it keeps to plain loops, which need no compiling at the start.
/// </summary>
internal static class Outline
{
    /// <summary>Angles that differ by fewer degrees may differ only by the rounding of a file.</summary>
    private const double EqualAngles = 0.01;

    /// <summary>
    /// Both are numbered along each loop, from the vertex that the mesh has first. The mesh's first
    /// <paramref name="listed"/> vertices are those of a user's outline, and count even where it runs straight on.
    /// </summary>
    public static (Vertex[] Vertices, Side[] Sides) Trace(
        CoarseMesh coarse, Segment[] edges, Sector? sector, int listed)
    {
        List<Vertex> vertices = [];
        List<Side> sides = [];
        Straightness straightness = sector is null && listed == 0 ? Straightness.OfFile(edges) : Straightness.Exact;
        bool[] startsSide = new bool[edges.Length];
        for (int hole = 0; hole < coarse.Loops.Length; hole++)
        {
            BoundaryLoop loop = coarse.Loops[hole];
            straightness.MarkBends(edges, loop, startsSide);
            startsSide[0] |= sector is not null;
            List<Vertex> found = [];
            for (int edge = loop.FirstEdge; edge < loop.EndEdge; edge++)
            {
                (int node, int before) = (coarse.Boundary[edge].From, loop.Before(edge));
                if (startsSide[edge] || node < listed)
                {
                    double degrees = (node == 0 ? sector?.Degrees : null)
                        ?? Vertex.DegreesBetween(edges[before], edges[edge]);
                    found.Add(new Vertex(0, node, edges[edge].From, degrees, edges[edge].Direction, before, edge));
                }
            }

            bool isBackwards = PutInOrder(found);
            int sidesBefore = sides.Count;
            foreach (Vertex vertex in found)
            {
                vertices.Add(vertex with { Number = vertices.Count + 1 });
                if (sides.Count > sidesBefore && !startsSide[vertex.EdgeOut])
                {
                    continue;
                }

                // A loop that starts in the middle of a side comes to that side again.
                int[] run = RunThrough(isBackwards ? vertex.EdgeIn : vertex.EdgeOut, loop, startsSide);
                if (sides.Count == sidesBefore || run[0] != sides[sidesBefore].Edges[0])
                {
                    double length = (edges[run[^1]].To - edges[run[0]].From).Length;
                    sides.Add(new Side(sides.Count + 1, hole, run, length, isBackwards));
                }
            }
        }

        return ([.. vertices], [.. sides]);
    }

    /// <summary>Of several equal angles, the first. A corner goes before a vertex that just fails to be one.</summary>
    public static Vertex Widest(Vertex[] vertices)
    {
        double widest = vertices.Max(vertex => vertex.Degrees);
        return vertices.First(vertex =>
            vertex.Degrees > widest - EqualAngles && Vertex.IsCorner(vertex.Degrees) == Vertex.IsCorner(widest));
    }

    /// <summary>
    /// Starts a loop's vertices with the mesh's first, and tells whether the user has them against the direction of the
    /// edges. Then they are reversed, so that side k joins the vertices k and k + 1 in either orientation.
    /// </summary>
    private static bool PutInOrder(List<Vertex> loop)
    {
        int first = 0, rises = 0;
        for (int k = 0; k < loop.Count; k++)
        {
            first = loop[k].Node < loop[first].Node ? k : first;
            rises += loop[k].Node < loop[(k + 1) % loop.Count].Node ? 1 : 0;
        }

        loop.AddRange(loop[..first]);
        loop.RemoveRange(0, first);
        loop.Reverse(1, rises == 1 ? loop.Count - 1 : 0);
        return rises == 1;
    }

    /// <summary>The edges of the side that has this one.</summary>
    private static int[] RunThrough(int edge, BoundaryLoop loop, bool[] startsSide)
    {
        while (!startsSide[edge])
        {
            edge = loop.Before(edge);
        }

        List<int> run = [edge];
        while (!startsSide[loop.After(run[^1])])
        {
            run.Add(loop.After(run[^1]));
        }

        return run.ToArray();
    }
}

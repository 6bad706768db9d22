using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Domains;

/// <summary>Finds a polygon's vertices and sides on the boundary of its coarse mesh.</summary>
internal static class Outline
{
    /// <summary>Angles that differ by less than this many degrees differ by the rounding of coordinates.</summary>
    private const double Rounding = 1e-5;

    /// <summary>Both are numbered loop by loop, in the order of the mesh's vertices.</summary>
    public static (Vertex[] Vertices, Side[] Sides) Trace(CoarseMesh coarse, Segment[] edges, Sector? sector)
    {
        List<Vertex> vertices = [];
        List<Side> sides = [];
        for (int hole = 0; hole < coarse.Loops.Length; hole++)
        {
            BoundaryLoop loop = coarse.Loops[hole];
            List<Vertex> found = [];
            for (int edge = loop.FirstEdge; edge < loop.EndEdge; edge++)
            {
                Point arriving = edges[loop.Before(edge)].Direction, leaving = edges[edge].Direction;
                int node = coarse.Boundary[edge].From;
                double degrees = sector is not null && node == 0
                    ? sector.Degrees
                    : 180 - (180 * double.Atan2Pi(arriving.Cross(leaving), arriving.Dot(leaving)));
                if (Math.Abs(degrees - 180) > Rounding || (sector is not null && node == 0))
                {
                    found.Add(new Vertex(0, node, edges[edge].From, degrees, leaving, loop.Before(edge), edge));
                }
            }

            HashSet<int> starts = [.. found.ConvertAll(vertex => vertex.EdgeOut)];
            found.Sort((a, b) => a.Node - b.Node);
            foreach (Vertex vertex in found)
            {
                List<int> run = [vertex.EdgeOut];
                while (!starts.Contains(loop.After(run[^1])))
                {
                    run.Add(loop.After(run[^1]));
                }

                vertices.Add(vertex with { Number = vertices.Count + 1 });
                sides.Add(new Side(vertices.Count, hole, [.. run], (edges[run[^1]].To - vertex.Position).Length));
            }
        }

        return ([.. vertices], [.. sides]);
    }

    /// <summary>Of several equal angles, the first.</summary>
    public static Vertex Widest(Vertex[] vertices)
    {
        double widest = vertices.Max(vertex => vertex.Degrees);
        return Array.Find(vertices, vertex => vertex.Degrees > widest - Rounding)!;
    }
}

using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Domains;

/// <summary>Finds a polygon's vertices and sides on the boundary of its coarse mesh.</summary>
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
        foreach ((int hole, BoundaryLoop loop) in coarse.Loops.Index())
        {
            bool IsApex(int edge) => sector is not null && coarse.Boundary[edge].From == 0;
            HashSet<int> bends = straightness.Bends(edges, loop);
            bends.UnionWith(Enumerable.Range(loop.FirstEdge, 1).Where(IsApex));
            List<Vertex> found = [];
            for (int edge = loop.FirstEdge; edge < loop.EndEdge; edge++)
            {
                (int node, int before) = (coarse.Boundary[edge].From, loop.Before(edge));
                if (bends.Contains(edge) || node < listed)
                {
                    double degrees = IsApex(edge) ? sector!.Degrees : Vertex.DegreesBetween(edges[before], edges[edge]);
                    found.Add(new Vertex(0, node, edges[edge].From, degrees, edges[edge].Direction, before, edge));
                }
            }

            // The user's direction is kept, so that side k joins the vertices k and k + 1 in either orientation.
            int first = found.IndexOf(found.MinBy(vertex => vertex.Node)!);
            found = [.. found[first..], .. found[..first]];
            bool isBackwards = found.Skip(1).Zip(found.Skip(2)).All(pair => pair.First.Node > pair.Second.Node);
            found.Reverse(1, isBackwards ? found.Count - 1 : 0);
            foreach (Vertex vertex in found)
            {
                vertices.Add(vertex with { Number = vertices.Count + 1 });
            }

            Dictionary<int, int[]> runOf = Runs(loop, bends);
            foreach (int[] run in found.Select(each => runOf[isBackwards ? each.EdgeIn : each.EdgeOut]).Distinct())
            {
                double length = (edges[run[^1]].To - edges[run[0]].From).Length;
                sides.Add(new Side(sides.Count + 1, hole, run, length, isBackwards));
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

    /// <summary>For each edge of a loop, the edges of its side.</summary>
    private static Dictionary<int, int[]> Runs(BoundaryLoop loop, HashSet<int> bends)
    {
        var runOf = new Dictionary<int, int[]>();
        foreach (int first in bends)
        {
            List<int> run = [first];
            while (!bends.Contains(loop.After(run[^1])))
            {
                run.Add(loop.After(run[^1]));
            }

            int[] edges = [.. run];
            run.ForEach(edge => runOf[edge] = edges);
        }

        return runOf;
    }
}

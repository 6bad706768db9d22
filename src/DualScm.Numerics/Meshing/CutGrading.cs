using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Meshing;

/// <summary>
/// Grades an outline's mesh towards the far ends of its cuts. The correction works only once the boundary's elements
/// resolve the gap to such an end, and in a narrow notch no affordable level of a uniform mesh does.
/// </summary>
internal static class CutGrading
{
    /// <summary>
    /// A cut is graded if the edge beside its end is this many gaps long, as a whole side is from 321° on.
    /// </summary>
    private const double Narrow = 12;

    /// <summary>Then no edge stays longer than this many times its distance. A whole side at 270° has 5.7.</summary>
    private const double LongestEdge = 6;

    /// <summary>In gaps, how far off an edge counts. That takes in the wall which a corner faces.</summary>
    private const double Reach = 5;

    /// <summary>
    /// Halves the boundary edges that are too long, in the domain's own mesh, and tells whether any was.
    /// </summary>
    public static bool Apply(Domain domain, Triangulation mesh)
    {
        int before = mesh.Points.Count;
        foreach (Cut cut in domain.Cuts.Where(cut => cut.IsFinite))
        {
            bool Exceeds(Segment edge, double ratio) =>
                edge.Length > (1 + Predicates.Tie) * ratio * edge.DistanceTo(cut.End);
            int[] edges = [.. domain.EdgesNear(cut.End, (1 + Predicates.Tie) * Reach * cut.Gap).Order()];
            if (!edges.Any(edge => Exceeds(domain.SegmentOf(edge), Narrow)))
            {
                continue;
            }

            foreach (int near in edges)
            {
                (int from, int to, _) = domain.Coarse.Boundary[near];
                while (from != to)
                {
                    int edge = mesh.Around(from).First();
                    var segment = new Segment(mesh.Start(edge), mesh.End(edge));
                    if (Exceeds(segment, LongestEdge))
                    {
                        mesh.Split(mesh.Add(0.5 * (segment.From + segment.To)), edge);
                    }
                    else
                    {
                        from = mesh.To(edge);
                    }
                }
            }
        }

        return mesh.Points.Count > before;
    }
}

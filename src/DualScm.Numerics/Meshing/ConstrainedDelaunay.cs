using System.Numerics;
using static DualScm.Numerics.Meshing.Triangulation;

namespace DualScm.Numerics.Meshing;

/// <summary>
/// Triangulates a valid outline: inserts its points into a box, flips its edges into place, and keeps what lies inside.
/// NetTopologySuite's triangulator clips ears, which takes quadratic time.
/// </summary>
internal sealed class ConstrainedDelaunay
{
    /// <summary>
    /// Flipping away k edges that cross an edge of the outline takes k² steps, so beyond this it is halved.
    /// </summary>
    private const int MostCrossings = 64;

    private const int BoxCorners = 4;

    private readonly Triangulation mesh;
    private readonly int outlineCount;

    /// <summary>For each point, the next along its loop.</summary>
    private readonly List<int> next;

    private int steps;

    private ConstrainedDelaunay(Point[] points, int[] following)
    {
        int n = outlineCount = points.Length;
        double reach = 4 * points.Max(point => point.Length);
        Point[] box = [new(-reach, -reach), new(reach, -reach), new(reach, reach), new(-reach, reach)];
        mesh = new Triangulation([.. points, .. box], [n, n + 1, n + 2, n, n + 2, n + 3]);
        next = [.. following, .. Enumerable.Repeat(None, BoxCorners)];
    }

    /// <summary>
    /// The points keep their indices. Each is followed on its loop, with the domain on the left, by the one that
    /// <paramref name="following"/> names.
    /// </summary>
    public static Triangulation Of(Point[] points, int[] following)
    {
        var builder = new ConstrainedDelaunay(points, following);
        builder.InsertPoints();
        builder.mesh.IsFixed = (a, b) => builder.next[a] == b || builder.next[b] == a;
        for (int point = 0; point < points.Length; point++)
        {
            builder.Recover(point);
        }

        Triangulation inside = builder.Inside();
        FlipToDelaunay(inside);
        return inside;
    }

    /// <summary>
    /// Ties go to the diagonal with the first point in a fixed order, so that the result depends neither on the box
    /// nor on rounding. They are settled last, since a tie's flip and a clear one could undo each other for ever.
    /// </summary>
    private static void FlipToDelaunay(Triangulation mesh)
    {
        static uint Rank(int a, int b) => Math.Min(Predicates.Scatter(a), Predicates.Scatter(b));
        FlipAll(mesh, edge => mesh.Delaunay(edge) < 0);
        FlipAll(mesh, edge => mesh.Delaunay(edge) == 0
            && Rank(mesh.Apex(edge), mesh.Apex(mesh.Twin(edge))) < Rank(mesh.From(edge), mesh.To(edge)));
        FlipAll(mesh, edge => mesh.Delaunay(edge) < 0);
    }

    private static void FlipAll(Triangulation mesh, Func<int, bool> isWrong)
    {
        var doubtful = new Queue<int>(Enumerable.Range(0, mesh.EdgeCount));
        while (doubtful.TryDequeue(out int edge))
        {
            if (isWrong(edge) && mesh.CanFlip(edge))
            {
                (int first, int second) = mesh.Flip(edge);
                doubtful.Enqueue(first);
                doubtful.Enqueue(first + 2);
                doubtful.Enqueue(second);
                doubtful.Enqueue(second + 1);
            }
        }
    }

    /// <summary>
    /// Each round fills in the points halfway between those present, so that the search for a point's triangle starts
    /// next to it. Within a round the order is scattered, which keeps the flips few.
    /// </summary>
    private void InsertPoints()
    {
        mesh.Insert(0, Locate(mesh.Points[0], outlineCount));
        for (int stride = 1 << BitOperations.Log2((uint)outlineCount - 1); stride > 0; stride /= 2)
        {
            foreach (int point in Enumerable.Sequence(stride, Math.Max(stride, outlineCount - 1), 2 * stride)
                .OrderBy(Predicates.Scatter))
            {
                mesh.Insert(point, Locate(mesh.Points[point], point - stride));
            }
        }
    }

    /// <summary>Walks towards a place. Trying the edges in a scattered order leads out of any circle.</summary>
    private int Locate(Point place, int start)
    {
        int edge = mesh.Leaving(start);
        for (int passed = 0; passed < 3;)
        {
            if (Predicates.Side(mesh.Start(edge), mesh.End(edge), place) < 0)
            {
                edge = Predicates.Scatter(steps++) % 2 == 0 ? Next(mesh.Twin(edge)) : Previous(mesh.Twin(edge));
                passed = 0;
            }
            else
            {
                edge = Next(edge);
                passed++;
            }
        }

        return edge / 3;
    }

    /// <summary>Makes the outline's edge from a point an edge of the mesh.</summary>
    private void Recover(int from)
    {
        int to = next[from];
        Point a = mesh.Points[from], b = mesh.Points[to];
        Queue<(int, int)> crossing = Crossing(from, to);
        if (crossing.Count > MostCrossings)
        {
            int middle = mesh.Add(0.5 * (a + b));
            next.Add(to);
            next[from] = middle;
            mesh.Insert(middle, Locate(mesh.Points[middle], from));
            Recover(from);
            Recover(middle);
            return;
        }

        // Some crossing edge can always be flipped, and taking them in turn removes them all (Sloan, 1993).
        while (crossing.TryDequeue(out (int From, int To) ends))
        {
            int edge = mesh.Around(ends.From).First(candidate => mesh.To(candidate) == ends.To);
            if (mesh.CanFlip(edge))
            {
                ends = (mesh.Apex(edge), mesh.Apex(mesh.Twin(edge)));
                mesh.Flip(edge);
            }

            if (Predicates.Side(a, b, mesh.Points[ends.From]) * Predicates.Side(a, b, mesh.Points[ends.To]) < 0)
            {
                crossing.Enqueue(ends);
            }
        }
    }

    /// <summary>The edges that cross the segment between two points, which passes through no other.</summary>
    private Queue<(int, int)> Crossing(int from, int to)
    {
        Point a = mesh.Points[from], b = mesh.Points[to];
        var crossing = new Queue<(int, int)>();
        if (mesh.Around(from).Any(edge => mesh.To(edge) == to))
        {
            return crossing;
        }

        int edge = Next(mesh.Around(from).First(
            spoke => Predicates.Side(a, b, mesh.End(spoke)) < 0 && Predicates.Side(a, b, mesh.Tip(spoke)) > 0));
        while (true)
        {
            crossing.Enqueue((mesh.From(edge), mesh.To(edge)));
            int twin = mesh.Twin(edge);
            if (mesh.Apex(twin) == to)
            {
                return crossing;
            }

            edge = Predicates.Side(a, b, mesh.Tip(twin)) > 0 ? Next(twin) : Previous(twin);
        }
    }

    /// <summary>The triangles that can be reached from the left of the outline without crossing it.</summary>
    private Triangulation Inside()
    {
        int Renumbered(int point) => point < outlineCount ? point : point - BoxCorners;
        bool[] isReached = new bool[mesh.TriangleCount];
        var corners = new List<int>();
        var entries = new Stack<int>([mesh.Around(0).First(edge => mesh.To(edge) == next[0])]);
        while (entries.TryPop(out int edge))
        {
            if (isReached[edge / 3])
            {
                continue;
            }

            isReached[edge / 3] = true;
            for (int side = 0; side < 3; side++, edge = Next(edge))
            {
                corners.Add(Renumbered(mesh.From(edge)));
                if (next[mesh.From(edge)] != mesh.To(edge))
                {
                    entries.Push(mesh.Twin(edge));
                }
            }
        }

        mesh.Points.RemoveRange(outlineCount, BoxCorners);
        return new Triangulation(mesh.Points, corners);
    }
}

using static DualScm.Numerics.Meshing.Triangulation;

namespace DualScm.Numerics.Meshing;

/// <summary>
/// Ruppert's Delaunay refinement, with Üngör's off-centres. A boundary edge is split while a point sees it under a
/// right angle or more, and a triangle with a small angle gets a new point in its circumcircle. Only the triangle that
/// fills a sharp vertex of the outline may keep a small angle. NetTopologySuite does not refine for quality.
/// </summary>
internal sealed class QualityRefinement
{
    /// <summary>
    /// The least angle, in degrees. Bisection about halves it, and the multigrid slows down on needles.
    /// </summary>
    public const double LeastAngle = 24;

    /// <summary>In local coordinates, a shorter edge has too few digits left to be refined.</summary>
    private const double ShortestEdge = 1e-12;

    private static readonly double LeastAngleCosine = Math.Cos(double.DegreesToRadians(LeastAngle));

    /// <summary>From this many lengths away, an edge appears under a little more than the least angle.</summary>
    private static readonly double OffCentre = 0.5 / Math.Tan(double.DegreesToRadians(1.1 * LeastAngle) / 2);

    private readonly Triangulation mesh;

    /// <summary>
    /// The outline's vertices below 60°, where halving one side would for ever call for halving the other.
    /// </summary>
    private readonly HashSet<int> sharp = [];

    /// <summary>A length of the outline itself, so that the order of the work does not depend on its scale.</summary>
    private readonly double unit;

    private readonly PriorityQueue<Flaw, (int Size, uint Lot, int Point)> flaws = new();
    private readonly Stack<int> cavity = new();

    private QualityRefinement(Triangulation mesh)
    {
        this.mesh = mesh;
        unit = mesh.Length(mesh.Around(0).First());
        for (int edge = 0; edge < mesh.EdgeCount; edge++)
        {
            if (mesh.Twin(edge) == None && mesh.AlongBoundary(edge) is int after
                && Predicates.Side(mesh.Start(edge), mesh.End(edge), mesh.End(after)) > 0
                && Predicates.Cosine(mesh.End(edge), mesh.Start(edge), mesh.End(after)) > 0.5 + Predicates.Tie)
            {
                sharp.Add(mesh.To(edge));
            }
        }
    }

    /// <summary>
    /// Returns null, or the place where it gave up because the triangles became too many or too small.
    /// </summary>
    public static Point? Refine(Triangulation mesh, int mostTriangles)
    {
        var refinement = new QualityRefinement(mesh);
        if (refinement.HopelessEdge(mostTriangles) is int hopeless)
        {
            return 0.5 * (mesh.Start(hopeless) + mesh.End(hopeless));
        }

        for (int triangle = 0; triangle < mesh.TriangleCount; triangle++)
        {
            refinement.Inspect(triangle);
        }

        while (refinement.flaws.TryDequeue(out Flaw flaw, out var priority))
        {
            if (flaw != refinement.FlawAt(flaw.Edge, flaw.IsEncroached))
            {
                continue;
            }

            if (mesh.Length(flaw.Edge) < ShortestEdge)
            {
                return mesh.Start(flaw.Edge);
            }

            int point = flaw.IsEncroached ? refinement.Split(flaw.Edge) : refinement.Improve(flaw.Edge);
            if (mesh.TriangleCount > mostTriangles)
            {
                return mesh.Points[point];
            }

            foreach (int edge in mesh.Around(point))
            {
                refinement.Inspect(edge / 3);
            }

            // A triangle outlives its turn if an edge was split in place of it.
            if (flaw == refinement.FlawAt(flaw.Edge, flaw.IsEncroached))
            {
                refinement.flaws.Enqueue(flaw, priority);
            }
        }

        return null;
    }

    /// <summary>
    /// The longest edge of a domain so thin that refining it is not worth trying. A good triangle on an edge of length
    /// ℓ has an area above ℓ²/10, and at most two edges on the boundary. So N of them along a boundary of length P
    /// cover more than P²/40N. The sides of sharp vertices do not count, since needles may fill those.
    /// </summary>
    private int? HopelessEdge(int mostTriangles)
    {
        IEnumerable<int> edges = Enumerable.Range(0, mesh.EdgeCount);
        int[] blunt = [.. edges.Where(
            edge => mesh.Twin(edge) == None && !sharp.Contains(mesh.From(edge)) && !sharp.Contains(mesh.To(edge)))];
        double length = blunt.Sum(mesh.Length);
        double area = edges.Sum(k => (mesh.End(k) - mesh.Start(k)).Cross(mesh.Tip(k) - mesh.Start(k))) / 6;
        return length * length > 40 * area * mostTriangles ? blunt.MaxBy(mesh.Length) : null;
    }

    private Flaw FlawAt(int edge, bool isEncroached) =>
        new(edge, mesh.From(edge), mesh.To(edge), mesh.Apex(edge), isEncroached);

    /// <summary>
    /// Queues a triangle's flaws: boundary edges first, then small triangles before large ones, which saves points.
    /// Among equals the order is scattered: going along a finely divided circle would take quadratic time.
    /// </summary>
    private void Inspect(int triangle)
    {
        int first = 3 * triangle;
        while (mesh.From(first) > mesh.To(first) || mesh.From(first) > mesh.Apex(first))
        {
            first++;
        }

        int shortest = first;
        for (int side = 0, edge = first; side < 3; side++, edge = Next(edge))
        {
            shortest = mesh.Length(edge) < (1 - Predicates.Tie) * mesh.Length(shortest) ? edge : shortest;
            if (mesh.Twin(edge) == None && IsEncroached(edge))
            {
                flaws.Enqueue(FlawAt(edge, true), (int.MinValue, Predicates.Scatter(mesh.From(edge)), 0));
            }
        }

        if (!FillsVertex(shortest)
            && Predicates.Cosine(mesh.Tip(shortest), mesh.Start(shortest), mesh.End(shortest))
                > LeastAngleCosine + Predicates.Tie)
        {
            int size = (int)Math.Round(2 * Math.Log(mesh.Length(shortest) / unit));
            flaws.Enqueue(FlawAt(shortest, false), (size, Predicates.Scatter(mesh.From(shortest)), mesh.To(shortest)));
        }
    }

    /// <summary>Whether the triangle's other two edges are the sides of a sharp vertex.</summary>
    private bool FillsVertex(int edge) =>
        mesh.Twin(Next(edge)) == None && mesh.Twin(Previous(edge)) == None && sharp.Contains(mesh.Apex(edge));

    /// <summary>
    /// A triangle that fills a sharp vertex may have up to 120°: splitting it would not widen its tip.
    /// </summary>
    private bool IsEncroached(int edge) =>
        Predicates.Cosine(mesh.Tip(edge), mesh.Start(edge), mesh.End(edge))
            < (FillsVertex(Next(edge)) || FillsVertex(Previous(edge)) ? -0.5 : 0) + Predicates.Tie;

    /// <summary>
    /// Splits a boundary edge in the middle, or where that makes the two sides of a sharp vertex equal.
    /// </summary>
    private int Split(int edge)
    {
        double? Matching(int vertex, Func<int> otherSide) =>
            sharp.Contains(vertex) && mesh.Length(otherSide()) / mesh.Length(edge) is > 0.31 and < 0.72 and var share
                ? share
                : null;
        double along = Matching(mesh.From(edge), () => Previous(mesh.Around(mesh.From(edge)).Last()))
            ?? (1 - Matching(mesh.To(edge), () => mesh.AlongBoundary(edge)))
            ?? 0.5;
        int point = mesh.Add(mesh.Start(edge) + (along * (mesh.End(edge) - mesh.Start(edge))));
        mesh.Split(point, edge);
        return point;
    }

    /// <summary>
    /// Adds the point that mends the triangle with this shortest edge, unless it is too near the boundary.
    /// </summary>
    private int Improve(int shortest)
    {
        // The circumcentre lies on the edge's bisector, half the cotangent of the opposite angle away.
        Point a = mesh.Start(shortest), b = mesh.End(shortest), tip = mesh.Tip(shortest);
        double away = Math.Min(OffCentre, (a - tip).Dot(b - tip) / Math.Abs((a - tip).Cross(b - tip)) / 2);
        Point middle = 0.5 * (a + b), place = middle + (away * new Point(a.Y - b.Y, b.X - a.X));

        int entry = shortest;
        for (int exit; (exit = Exit(entry, middle, place)) != None; entry = mesh.Twin(exit))
        {
            if (mesh.Twin(exit) == None)
            {
                return Split(exit);
            }
        }

        if (EncroachedBy(place, entry) is int encroached)
        {
            return Split(encroached);
        }

        int point = mesh.Add(place);
        mesh.Insert(point, entry / 3);
        return point;
    }

    /// <summary>The edge by which the way to a place leaves the triangle that it entered, if it does.</summary>
    private int Exit(int entry, Point start, Point place)
    {
        bool IsBefore(int edge) => Predicates.Side(mesh.Start(edge), mesh.End(edge), place) < 0;
        return (IsBefore(Next(entry)), IsBefore(Previous(entry))) switch
        {
            (true, true) => Predicates.Side(start, place, mesh.Tip(entry)) > 0 ? Next(entry) : Previous(entry),
            (true, false) => Next(entry),
            (false, true) => Previous(entry),
            _ => None,
        };
    }

    /// <summary>
    /// The boundary edge that a new point in the triangle of <paramref name="inside"/> would be joined to and see
    /// under the widest angle, if that is obtuse.
    /// </summary>
    private int? EncroachedBy(Point place, int inside)
    {
        int? worst = null;
        double worstCosine = Predicates.Tie;
        cavity.Push(inside);
        cavity.Push(Next(inside));
        cavity.Push(Previous(inside));
        while (cavity.TryPop(out int edge))
        {
            Point a = mesh.Start(edge), b = mesh.End(edge);
            int twin = mesh.Twin(edge);
            if (twin == None)
            {
                double cosine = Predicates.Cosine(place, a, b);
                bool isTie = worst is not null && Math.Abs(cosine - worstCosine) < Predicates.Tie;
                if (isTie ? mesh.From(edge) < mesh.From(worst!.Value) : cosine < worstCosine)
                {
                    (worst, worstCosine) = (edge, cosine);
                }
            }
            else if (Predicates.Delaunay(a, b, place, mesh.Tip(twin)) < 0)
            {
                cavity.Push(Next(twin));
                cavity.Push(Previous(twin));
            }
        }

        return worst;
    }

    /// <summary>
    /// An encroached boundary edge, or the shortest edge of a thin triangle, and that triangle's corners.
    /// </summary>
    private readonly record struct Flaw(int Edge, int From, int To, int Apex, bool IsEncroached);
}

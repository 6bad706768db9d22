using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics;

/// <summary>
/// A connected polygon, perhaps with holes, and the coarse mesh that every level refines. It never changes, and serves
/// any number of problems and threads.
/// </summary>
public sealed partial class Domain
{
    /// <summary>Null without several corners, since compiling it would slow down every solve of a sector.</summary>
    private readonly Dictionary<Point, int>? cutAt;
    private readonly Side[] sideOfEdge;
    private readonly Segment[] segments;
    private readonly Lazy<SegmentTree> tree;

    /// <param name="placement">The map to the coordinates of <paramref name="coarse"/>.</param>
    /// <param name="coarse">The mesh. The order of its vertices numbers those of the polygon.</param>
    /// <param name="parts">The coarse boundary edges of each named part.</param>
    /// <param name="sector">
    /// The sector that it is the fan of. Its apex is then the <see cref="Pole"/> whatever its angle, and a corner from
    /// 180° on.
    /// </param>
    /// <param name="listed">How many of the mesh's vertices, from the first, are those of a user's outline.</param>
    internal Domain(
        Placement placement,
        CoarseMesh coarse,
        IReadOnlyDictionary<string, HashSet<int>> parts,
        Sector? sector = null,
        int listed = 0)
    {
        (Placement, Coarse, Parts, Sector) = (placement, coarse, parts, sector);
        segments = new Segment[coarse.Boundary.Length];
        for (int edge = 0; edge < segments.Length; edge++)
        {
            (int from, int to, _) = coarse.Boundary[edge];
            segments[edge] = new Segment(coarse.Vertices[from], coarse.Vertices[to]);
        }

        tree = new(() => new SegmentTree(segments));
        Bounds = Box.Around(coarse.Vertices);
        (LocalVertices, Sides) = Outline.Trace(coarse, segments, sector, listed);
        sideOfEdge = new Side[segments.Length];
        foreach (Side side in Sides)
        {
            foreach (int edge in side.Edges)
            {
                sideOfEdge[edge] = side;
            }
        }

        Pole = sector is null ? Outline.Widest(LocalVertices) : LocalVertices[0];
        Vertex[] corners = sector is null
            ? Array.FindAll(LocalVertices, vertex => Vertex.IsCorner(vertex.Degrees))
            : sector.IsReentrant ? [Pole] : [];
        Cuts = Array.ConvertAll(corners, corner => Domains.Cuts.At(corner, this, isOnly: corners.Length == 1));
        cutAt = corners.Length > 1 ? corners.Index().ToDictionary(at => at.Item.Position, at => at.Index) : null;
        Corners = Array.ConvertAll(
            corners, corner => new Corner(corner.Number, placement.ToUser(corner.Position), corner.Degrees));
    }

    /// <summary>
    /// Those of an outline in its order, or the ends of a mesh's sides along its boundary. The outer boundary
    /// comes first. Formulas count them from 1.
    /// </summary>
    public IReadOnlyList<Point> Vertices =>
        field ??= Array.ConvertAll(LocalVertices, vertex => Placement.ToUser(vertex.Position));

    /// <summary>The vertices whose angle exceeds 181°, or a sector's apex from 180° on.</summary>
    public IReadOnlyList<Corner> Corners { get; }

    /// <summary>The number of holes.</summary>
    public int Holes => Coarse.Loops.Length - 1;

    /// <summary>The number of triangles in the coarse mesh.</summary>
    public int Triangles => Coarse.Triangles.Length;

    /// <summary>The area.</summary>
    public double Area =>
        field > 0 ? field : field = Coarse.Patches.Sum(patch => patch.Area) * Placement.Scale * Placement.Scale;

    internal Placement Placement { get; }

    internal CoarseMesh Coarse { get; }

    /// <summary>In local coordinates.</summary>
    internal Box Bounds { get; }

    /// <summary>The sector that made the domain, if one did.</summary>
    internal Sector? Sector { get; }

    internal Vertex[] LocalVertices { get; }

    internal Side[] Sides { get; }

    internal IReadOnlyDictionary<string, HashSet<int>> Parts { get; }

    /// <summary>The vertex that r, θ, ω and λ belong to: that of the widest angle, or a sector's apex.</summary>
    internal Vertex Pole { get; }

    /// <summary>One for each of <see cref="Corners"/>.</summary>
    internal Cut[] Cuts { get; }

    /// <summary>The square (−1, 1)² cut to a sector, meshed by a fan of triangles round its apex.</summary>
    public static Domain FromSector(Sector sector)
    {
        ArgumentNullException.ThrowIfNull(sector);
        return new Domain(Placement.Identity, Fan.Of(sector), new Dictionary<string, HashSet<int>>(), sector);
    }

    /// <summary>The longest edge of the mesh on a level.</summary>
    public double LongestEdge(int level)
    {
        double longest = Coarse.Patches.Max(patch => Math.Max(patch.Lower.LongestEdge, patch.Upper?.LongestEdge ?? 0));
        return Math.ScaleB(longest * Placement.Scale, -level);
    }

    /// <summary>Sectors are equal by their angle. Any other domain equals only itself.</summary>
    public override bool Equals(object? obj) =>
        ReferenceEquals(this, obj) || (Sector is not null && Sector == (obj as Domain)?.Sector);

    /// <inheritdoc/>
    public override int GetHashCode() => Sector?.GetHashCode() ?? Triangles;

    /// <summary>The index of the corner at just this local point, or null.</summary>
    internal int? CutAt(Point point) => cutAt is null
        ? Cuts.Length == 1 && Cuts[0].Vertex.Position == point ? 0 : null
        : cutAt.TryGetValue(point, out int index) ? index : null;

    /// <summary>Whether a local point is inside: a ray from it then crosses Γ an odd number of times.</summary>
    internal bool Holds(Point point) => segments.Count(edge => edge.From.Y > point.Y != edge.To.Y > point.Y
        && (edge.To - edge.From).Cross(point - edge.From) > 0 == edge.To.Y > edge.From.Y) % 2 == 1;

    internal Side SideOf(int edge) => sideOfEdge[edge];

    internal Segment SegmentOf(int edge) => segments[edge];

    /// <summary>The coarse boundary edges within a distance of a local point.</summary>
    internal IEnumerable<int> EdgesNear(Point point, double distance) =>
        double.IsFinite(distance) ? tree.Value.Within(point, distance) : Enumerable.Range(0, segments.Length);

    internal (int Edge, double Distance) NearestEdge(Point point) => tree.Value.Nearest(point);
}

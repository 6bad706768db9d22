using DualScm.Numerics.Domains;
using NetTopologySuite.Operation.Valid;
using static DualScm.Numerics.Meshing.Triangulation;

namespace DualScm.Numerics.Meshing;

/// <summary>
/// Checks a user's mesh. Once all triangles are anticlockwise and neighbours lie on opposite sides of their edges, a
/// point is covered as often as the boundary winds round it. So a valid boundary rules out every overlap.
/// </summary>
internal sealed class MeshCheck
{
    /// <summary>
    /// The least height of a triangle over its longest edge. A thinner one's stiffness drowns the others'.
    /// </summary>
    private const double Flattest = 1e-8;

    /// <summary>
    /// A gap of more than this share of the edges beside it is meant, however few digits the file has.
    /// </summary>
    private const double WidestCrack = 1e-4;

    private readonly ShapeNames names;
    private readonly PlacedNodes nodes;
    private readonly Triangulation mesh;

    private MeshCheck(ShapeNames names, PlacedNodes nodes, int[] corners)
    {
        (this.names, this.nodes) = (names, nodes);
        for (int first = 0; first < corners.Length; first += 3)
        {
            Orient(corners.AsSpan(first, 3), first / 3);
        }

        mesh = new Triangulation(nodes.Points, corners);
    }

    /// <summary>The used nodes and the triangles keep their order.</summary>
    public static Domain Accept(Shape shape, ShapeNames names)
    {
        const string Advice = "Mesh it more coarsely: every level refines the mesh.";
        ShapeLimits.Require(shape.Triangles.Length / 3, ShapeLimits.MostTriangles, "triangles", Advice);
        RequireIndices(shape, names);
        int[] pointOfNode = new int[shape.Nodes.Length];
        Array.Fill(pointOfNode, None);
        Array.ForEach(shape.Triangles, node => pointOfNode[node] = 0);
        int[] used = [.. Enumerable.Range(0, pointOfNode.Length).Where(node => pointOfNode[node] != None)];
        for (int point = 0; point < used.Length; point++)
        {
            pointOfNode[used[point]] = point;
        }

        var nodes = new PlacedNodes(shape, names, used);
        var check = new MeshCheck(names, nodes, Array.ConvertAll(shape.Triangles, node => pointOfNode[node]));
        check.RequireValid();
        return new MeshedShape(nodes, check.mesh, pointOfNode).ToDomain(shape);
    }

    private static void RequireIndices(Shape shape, ShapeNames names)
    {
        if (shape.Triangles.Length % 3 != 0)
        {
            throw new ShapeException($"a triangle has three indices, but there are {shape.Triangles.Length} in all.");
        }

        if (Array.FindIndex(shape.Triangles, node => (uint)node >= (uint)shape.Nodes.Length) is int corner and >= 0)
        {
            throw new ShapeException(
                $"{names.Triangle(corner / 3)} has the index {shape.Triangles[corner]}, but there are "
                + $"{shape.Nodes.Length} nodes, counted from 0.");
        }
    }

    private void Orient(Span<int> corners, int triangle)
    {
        Point a = nodes.Points[corners[0]], b = nodes.Points[corners[1]], c = nodes.Points[corners[2]];
        double twiceArea = (b - a).Cross(c - a);
        double longest = Math.Max((b - a).Length, Math.Max((c - b).Length, (a - c).Length));
        if (Math.Abs(twiceArea) <= Flattest * longest * longest)
        {
            throw new ShapeException(
                $"{names.Triangle(triangle)} is flat: {nodes.Describe(corners[0])}, {nodes.Describe(corners[1])} and "
                + $"{nodes.Describe(corners[2])} lie on one line.");
        }

        if (twiceArea < 0)
        {
            corners[1..].Reverse();
        }
    }

    private void RequireValid()
    {
        if (mesh.Overlap is (int first, int second))
        {
            throw new ShapeException(
                $"{names.Triangle(first / 3)} and {names.Triangle(second / 3)} overlap: they lie on the same side of "
                + $"the edge from {nodes.Describe(mesh.From(first))} to {nodes.Describe(mesh.To(first))}.");
        }

        List<int[]> loops = BoundaryLoops();
        int[] edges = [.. loops.SelectMany(loop => loop)];
        int[][] points = [.. loops.Select(loop => Array.ConvertAll(loop, mesh.From))];
        var rings = new Rings(nodes, points);
        RequireNoCrack(rings, edges);
        RequireNoPinch(edges);
        if (rings.FindFault() is (TopologyValidationErrors.SelfIntersection
            or TopologyValidationErrors.RingSelfIntersection, Point place))
        {
            string triangle = names.Triangle(edges[rings.NearestEdge(place)] / 3);
            throw new ShapeException($"{triangle} overlaps another: {rings.DescribeCrossing(place)}.");
        }

        RequireOnePiece();
        if (points.Where(ring => Rings.IsAnticlockwise(nodes.Points, ring)).ElementAtOrDefault(1) is int[] inner)
        {
            throw new ShapeException($"the mesh overlaps itself near {nodes.Describe(inner[0])}.");
        }

        Rings.LimitCorners(nodes.Points, points);
    }

    private List<int[]> BoundaryLoops()
    {
        List<int[]> loops = [];
        bool[] isWalked = new bool[mesh.EdgeCount];
        for (int start = 0; start < mesh.EdgeCount; start++)
        {
            if (mesh.Twin(start) == None && !isWalked[start])
            {
                List<int> loop = [];
                for (int edge = start; !isWalked[edge]; edge = mesh.AlongBoundary(edge))
                {
                    isWalked[edge] = true;
                    loop.Add(edge);
                }

                loops.Add([.. loop]);
            }
        }

        return loops;
    }

    /// <summary>
    /// Triangles that meet without sharing their nodes leave a crack, whose two banks count as boundary.
    /// </summary>
    private void RequireNoCrack(Rings rings, int[] edges)
    {
        double rounding =
            Math.Max(nodes.Resolution, Rounding.Of(Array.ConvertAll(edges, mesh.Start), nodes.Placement));
        foreach ((int point, int edge, int? other) in rings.Contacts(
            segment => Math.Min(rounding, WidestCrack * segment.Length)))
        {
            throw new ShapeException(other is int twin
                ? $"{nodes.Describe(point)} and {nodes.Name(twin)} are duplicates, so the mesh has a slit there or "
                    + "falls into separate pieces. Merge them (in Gmsh, with Coherence), or give the slit a width."
                : $"{nodes.Describe(point)} is a hanging node: it lies on {rings.Describe(edge)} of "
                    + $"{names.Triangle(edges[edge] / 3)}. Neighbouring triangles must share a whole edge.");
        }
    }

    private void RequireNoPinch(int[] edges)
    {
        var leaving = new Dictionary<int, int>();
        foreach (int edge in edges)
        {
            if (!leaving.TryAdd(mesh.From(edge), edge))
            {
                throw new ShapeException(
                    $"the boundary touches itself at {nodes.Describe(mesh.From(edge))}: the domain is pinched between "
                    + $"{names.Triangle(leaving[mesh.From(edge)] / 3)} and {names.Triangle(edge / 3)}, whose pieces "
                    + "meet only in that point.");
            }
        }
    }

    private void RequireOnePiece()
    {
        bool[] isReached = new bool[mesh.TriangleCount];
        var pending = new Stack<int>([0]);
        isReached[0] = true;
        while (pending.TryPop(out int triangle))
        {
            for (int edge = 3 * triangle; edge < (3 * triangle) + 3; edge++)
            {
                if (mesh.Twin(edge) is int twin and not None && !isReached[twin / 3])
                {
                    isReached[twin / 3] = true;
                    pending.Push(twin / 3);
                }
            }
        }

        if (Array.IndexOf(isReached, false) is int apart and >= 0)
        {
            throw new ShapeException(
                $"the mesh has several separate pieces: {names.Triangle(apart)}, with "
                + $"{nodes.Describe(mesh.From(3 * apart))}, is not connected to {names.Triangle(0)}. "
                + "Make each piece a domain of its own.");
        }
    }
}

using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;
using NetTopologySuite.Operation.Valid;

namespace DualScm.Numerics.Meshing;

/// <summary>
/// Checks an outline, and triangulates it. Its vertices become the mesh's first points, in the user's order.
/// </summary>
internal static class OutlineMesher
{
    public static Domain Mesh(Shape shape, ShapeNames names)
    {
        int listed = shape.Loops.Sum(loop => Math.Max(0, loop.Length - 1));
        ShapeLimits.Require(listed, ShapeLimits.MostOutlineVertices, "vertices or more", "Simplify its outline.");
        int[] pointOfNode = new int[shape.Nodes.Length];
        Array.Fill(pointOfNode, Triangulation.None);
        (int[] indices, int[][] loops) = WithoutRepeats(shape, names, pointOfNode);
        var nodes = new PlacedNodes(shape, names, indices);
        int[][] oriented =
        [
            .. loops.Select((loop, hole) =>
                Rings.IsAnticlockwise(nodes.Points, loop) == (hole == 0) ? loop : [.. Enumerable.Reverse(loop)]),
        ];
        Rings.LimitCorners(nodes.Points, oriented);
        var rings = new Rings(nodes, loops);
        RequireNoFold(nodes, loops);
        RequireValid(nodes, loops, rings);

        int[] following = new int[indices.Length];
        foreach (int[] loop in oriented)
        {
            for (int k = 0; k < loop.Length; k++)
            {
                following[loop[k]] = loop[(k + 1) % loop.Length];
            }
        }

        Triangulation mesh = ConstrainedDelaunay.Of(nodes.Points, following);
        if (QualityRefinement.Refine(mesh, ShapeLimits.MostTriangles) is Point place)
        {
            throw new ShapeException(
                $"the domain is too thin or too finely divided near {rings.Describe(rings.NearestEdge(place))}: "
                + FormattableString.Invariant($"a mesh without needles would exceed {ShapeLimits.MostTriangles:N0} ")
                + "triangles or the digits of its coordinates. Simplify the outline, or give a mesh of your own.");
        }

        // The cuts depend on the polygon alone, so those of a first domain serve to grade a second, if that fits.
        Domain ToDomain() => new MeshedShape(nodes, InOrder(mesh), pointOfNode).ToDomain(shape);
        Domain plain = ToDomain();
        return CutGrading.Apply(plain, mesh) && QualityRefinement.Refine(mesh, ShapeLimits.MostTriangles) is null
            ? ToDomain()
            : plain;
    }

    /// <summary>Sorts the triangles by their points, since the order they were made in depends on rounding.</summary>
    private static Triangulation InOrder(Triangulation mesh) => new(
        mesh.Points,
        Enumerable.Range(0, mesh.EdgeCount)
            .Where(edge => mesh.From(edge) < Math.Min(mesh.To(edge), mesh.Apex(edge)))
            .OrderBy(edge => ((long)mesh.From(edge) << 32) + mesh.To(edge))
            .SelectMany(edge => new[] { mesh.From(edge), mesh.To(edge), mesh.Apex(edge) }));

    private static string NameOfLoop(int hole) => hole == 0 ? "the outer boundary" : $"hole {hole}";

    /// <summary>Drops each vertex that repeats the one before it, or closes its loop.</summary>
    private static (int[] Indices, int[][] Loops) WithoutRepeats(Shape shape, ShapeNames names, int[] pointOfNode)
    {
        if (Array.FindIndex(shape.Loops, loop => loop.Length < 3) is int small and >= 0)
        {
            throw new ShapeException($"{NameOfLoop(small)} needs three vertices, but has {shape.Loops[small].Length}.");
        }

        var all = new PlacedNodes(shape, names, [.. shape.Loops.SelectMany(loop => loop)]);
        bool AreOne(int a, int b) => (all.Points[a] - all.Points[b]).Length <= all.Resolution;
        List<int> kept = [];
        List<int[]> loops = [];
        int first = 0;
        foreach (int[] loop in shape.Loops)
        {
            int start = kept.Count, end = first + loop.Length, closing = end;
            while (closing > first + 1 && AreOne(closing - 1, first))
            {
                closing--;
            }

            for (int place = first; place < end; place++)
            {
                if (place == first || (place < closing && !AreOne(place, kept[^1])))
                {
                    kept.Add(place);
                }

                pointOfNode[all.Indices[place]] = place < closing ? kept.Count - 1 : start;
            }

            if (kept.Count - start < 3)
            {
                throw new ShapeException(
                    $"{NameOfLoop(loops.Count)}, which starts with {all.Describe(first)}, needs three different "
                    + $"vertices, but has {kept.Count - start}.");
            }

            loops.Add([.. Enumerable.Range(start, kept.Count - start)]);
            first = end;
        }

        return ([.. kept.Select(place => all.Indices[place])], [.. loops]);
    }

    private static void RequireNoFold(PlacedNodes nodes, int[][] loops)
    {
        foreach ((int hole, int[] loop) in loops.Index())
        {
            Point At(int k) => nodes.Points[loop[(k + loop.Length) % loop.Length]];
            Point along = new Segment(At(0), nodes.Points[loop.MaxBy(k => (nodes.Points[k] - At(0)).Length)]).Direction;
            if (loop.All(point => Math.Abs(along.Cross(nodes.Points[point] - At(0))) <= nodes.Resolution))
            {
                throw new ShapeException(
                    $"{NameOfLoop(hole)}, which starts with {nodes.Describe(loop[0])}, has no area: its vertices lie "
                    + (hole == 0 ? "on one line." : "on one line. Give this slit a width."));
            }

            for (int k = 0; k < loop.Length; k++)
            {
                if (new Segment(At(k), At(k + 1)).DistanceTo(At(k - 1)) <= nodes.Resolution
                    || new Segment(At(k), At(k - 1)).DistanceTo(At(k + 1)) <= nodes.Resolution)
                {
                    throw new ShapeException(
                        $"the outline turns back on itself at {nodes.Describe(loop[k])}, in a slit or a spike without "
                        + "width. The method needs angles between 0° and 360°: open it a little, or remove it.");
                }
            }
        }
    }

    private static void RequireValid(PlacedNodes nodes, int[][] loops, Rings rings)
    {
        // NetTopologySuite allows a hole to touch, and a miss by rounding.
        foreach ((int point, int edge, int? other) in rings.Contacts(_ => nodes.Resolution))
        {
            throw new ShapeException(
                $"the outline touches itself: {nodes.Describe(point)} lies on "
                + $"{(other is int twin ? nodes.Name(twin) : rings.Describe(edge))}. Leave a gap, or join the parts.");
        }

        if (rings.FindFault() is not (TopologyValidationErrors kind, Point place))
        {
            return;
        }

        int start = rings.Edges[rings.NearestEdge(place)].From;
        int hole = Array.FindLastIndex(loops, loop => loop[0] <= start);
        string subject = $"{NameOfLoop(hole)}, which starts with {nodes.Describe(loops[hole][0])},";
        throw new ShapeException(kind switch
        {
            TopologyValidationErrors.HoleOutsideShell =>
                $"{subject} lies outside the outer boundary. A domain is one piece, with its outer boundary first.",
            TopologyValidationErrors.NestedHoles =>
                $"{subject} lies inside another hole. A domain is one piece, without islands.",
            _ => $"the outline crosses itself: {rings.DescribeCrossing(place)}. List the vertices in their order "
                + "along the boundary.",
        });
    }
}

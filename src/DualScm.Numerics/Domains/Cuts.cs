namespace DualScm.Numerics.Domains;

/// <summary>Chooses the length ρ of each cut.</summary>
internal static class Cuts
{
    /// <summary>
    /// A quarter of the least of three lengths: the two sides at the vertex, and the way along the outer bisector to
    /// the boundary. The only cut of a domain is infinite if that way is.
    /// </summary>
    public static Cut At(Vertex vertex, Domain domain, bool isOnly)
    {
        double unit = Math.Min(domain.SideOf(vertex.EdgeIn).Length, domain.SideOf(vertex.EdgeOut).Length);
        double way = double.PositiveInfinity;
        Point outwards = vertex.Outwards;
        int[]? near = isOnly ? null : [.. domain.EdgesNear(vertex.Position, unit)];
        for (int k = 0; k < (near?.Length ?? domain.Coarse.Boundary.Length); k++)
        {
            int edge = near?[k] ?? k;
            if (edge != vertex.EdgeIn && edge != vertex.EdgeOut)
            {
                way = Math.Min(way, domain.SegmentOf(edge).DistanceAlong(vertex.Position, outwards));
            }
        }

        if (isOnly && double.IsInfinity(way))
        {
            return new Cut(vertex, way, unit, way, vertex.EdgeOut);
        }

        double length = Math.Min(unit, way) / 4;
        (int nearest, double gap) = domain.NearestEdge(vertex.Position + (length * outwards));
        return new Cut(vertex, length, unit, gap, nearest);
    }
}

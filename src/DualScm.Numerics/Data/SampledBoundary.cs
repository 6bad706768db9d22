using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Data;

/// <summary>Measured values placed on a domain's boundary, and interpolated in arc length along each loop.</summary>
internal sealed class SampledBoundary : IField
{
    private readonly Domain domain;
    private readonly BoundaryPath[] paths;
    private readonly SampledLoop[] loops;

    public SampledBoundary(Domain domain, BoundarySamples samples)
    {
        this.domain = domain;
        paths =
        [
            .. domain.LocalVertices.GroupBy(vertex => domain.SideOf(vertex.EdgeOut).Hole)
                .Select(vertices => new BoundaryPath(domain, vertices.Key, [.. vertices])),
        ];
        var placement = new SamplePlacement(domain, paths, samples);
        bool startsAtCorner = samples.Points is null || domain.Sector is not null;
        loops = Array.ConvertAll(paths, path =>
            new SampledLoop(path, placement.ByLoop[path.Hole], samples, placement.SlackOn(path), startsAtCorner));
    }

    /// <summary>Where the samples lie, in local coordinates.</summary>
    public Point[] Places => [.. loops.SelectMany(loop => loop.Places)];

    /// <summary>Where the interpolant bends or jumps, in local coordinates.</summary>
    public Point[] Kinks => [.. loops.SelectMany(loop => loop.Kinks)];

    public void Evaluate(PointBatch points, Span<double> results)
    {
        results[..points.PaddedCount].Clear();
        ReadOnlySpan<double> dx = points.Dx, dy = points.Dy;
        int next = 0;
        for (int k = 0; k < points.Count; k++)
        {
            var offset = new Point(dx[k], dy[k]);
            int edge = points.Edge == PointBatch.Inside ? domain.NearestEdge(points.Anchor + offset).Edge : points.Edge;
            int hole = domain.SideOf(edge).Hole;
            results[k] = loops[hole].ValueAt(paths[hole].ArcOf(edge, points.Anchor, offset), ref next);
        }
    }
}

using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Boundary;

/// <summary>The boundary values u on one domain, edge by edge in the order of the coarse mesh's boundary.</summary>
internal sealed class BoundaryValues
{
    private readonly double floor;

    /// <summary>The points are local. The corners and the pole are singular points without being named.</summary>
    public BoundaryValues(Domain domain, NamedField u, IReadOnlyList<Point> singularPoints, IReadOnlyList<Point> kinks)
    {
        Domain = domain;
        ILookup<int, Point> ByEdge(IEnumerable<Point> points) => points
            .SelectMany(point => domain.EdgesNear(point, 2 * BoundarySide.Rounding), (point, edge) => (point, edge))
            .ToLookup(pair => pair.edge, pair => pair.point);
        ILookup<int, Point> singular =
            ByEdge([domain.Pole.Position, .. domain.Cuts.Select(cut => cut.Vertex.Position), .. singularPoints]);
        ILookup<int, Point> kinked = ByEdge(kinks);
        Sides = new BoundarySide[domain.Coarse.Boundary.Length];
        for (int edge = 0; edge < Sides.Length; edge++)
        {
            Sides[edge] = new BoundarySide(domain, edge, u, singular[edge], kinked[edge]);
        }

        // Where u vanishes but for rounding, as sin λθ does on a side, its size elsewhere is the measure of errors.
        var batch = new PointBatch(domain);
        Span<double> values = stackalloc double[PointBatch.Capacity];
        foreach (BoundarySide side in Sides)
        {
            batch.Clear(side.Start, side.Edge);
            for (double share = 0.0437; share < 1; share += 0.0719)
            {
                batch.Add(share * side.Length * side.Direction);
            }

            u.EvaluateFinite(batch, values);
            foreach (double value in values[..batch.Count])
            {
                TypicalSize += Math.Abs(value) / batch.Count / Sides.Length;
            }
        }

        floor = (1e-2 * TypicalSize) + 1e-200;
    }

    public Domain Domain { get; }

    public BoundarySide[] Sides { get; }

    /// <summary>The mean of |u| at some points of each side.</summary>
    public double TypicalSize { get; }

    public SideIntegrator IntegratorOn(BoundarySide side, CancellationToken cancellation) =>
        new(side, floor, cancellation);
}

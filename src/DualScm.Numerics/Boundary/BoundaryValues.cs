using DualScm.Numerics.Domains;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Boundary;

/// <summary>The boundary values u on one sector, side by side in the order of the coarse mesh's boundary.</summary>
internal sealed class BoundaryValues
{
    private readonly double floor;

    public BoundaryValues(Sector sector, NamedField u, IReadOnlyList<Point> singularPoints, IReadOnlyList<Point> kinks)
    {
        Sector = sector;
        CoarseMesh coarse = Fan.Of(sector);
        Sides = Array.ConvertAll(
            coarse.Boundary,
            edge => new BoundarySide(
                sector, u, coarse.Vertices[edge.From], coarse.Vertices[edge.To], singularPoints, kinks));

        // Where u vanishes but for rounding, as sin λθ does on a side, its size elsewhere is the measure of errors.
        var batch = new PointBatch(sector);
        foreach (BoundarySide side in Sides)
        {
            for (double share = 0.0437; share < 1; share += 0.0719)
            {
                batch.Add(side.At(share * side.Length));
            }
        }

        Span<double> values = stackalloc double[PointBatch.Capacity];
        u.EvaluateFinite(batch, values);
        foreach (double value in values[..batch.Count])
        {
            TypicalSize += Math.Abs(value) / batch.Count;
        }

        floor = (1e-2 * TypicalSize) + 1e-200;
    }

    public Sector Sector { get; }

    public BoundarySide[] Sides { get; }

    /// <summary>The mean of |u| at some points of each side.</summary>
    public double TypicalSize { get; }

    public SideIntegrator IntegratorOn(BoundarySide side, CancellationToken cancellation) =>
        new(side, floor, cancellation);
}

using DualScm.Numerics.Data;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Quantities;

/// <summary>(f, G) − (F, ∇G): what the source adds to the mean over a <see cref="Disc"/>. No mesh enters.</summary>
internal sealed class DiscSource(Disc disc, bool hasDivergence) : IIntegrand, IField
{
    private double sum;

    public bool TakesPoints => true;

    public static double Of(Disc disc, DomainData data, Team team)
    {
        if (data is { Source: null, Divergence: [] })
        {
            return 0;
        }

        double reach = disc.Radius / double.CosPi(1.0 / 6);
        Point Rim(int k) => disc.Centre + (reach * new Point(double.CosPi(k / 3.0), double.SinPi(k / 3.0)));
        var hexagon = new CoarseMesh(
            [disc.Centre, .. Enumerable.Range(0, 6).Select(Rim)],
            [.. Enumerable.Range(0, 6).Select(k => new CoarseTriangle(0, 1 + k, 1 + ((k + 1) % 6)))]);
        DiscSource Create() => new(disc, data.Divergence.Length > 0);
        var fields = new FieldSet(
            data.Domain,
            [disc.Centre, .. data.SingularPoints],
            isAnalytic: false,
            [data.Source ?? NamedField.Zero, .. data.Divergence, new("the Green function", Create(), LeastScale: 1)]);
        return MeshIntegral.Of(Create, fields, new Mesh(hexagon, 0), team).Sum(part => part.sum);
    }

    public void Add(in TriangleRow row)
    {
        // No P1 function takes part.
    }

    public void Add(PointBatch points, ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        for (int k = 0; k < points.Count; k++)
        {
            Point offset = OffsetOf(points, k);
            sum += weights[k] * values[k] * disc.Green(offset);
            if (hasDivergence)
            {
                var field = new Point(values[PointBatch.Capacity + k], values[(2 * PointBatch.Capacity) + k]);
                sum -= weights[k] * field.Dot(disc.GreenGradient(offset));
            }
        }
    }

    /// <summary>G, for the rules to resolve.</summary>
    public void Evaluate(PointBatch points, Span<double> values)
    {
        for (int k = 0; k < points.PaddedCount; k++)
        {
            values[k] = disc.Green(OffsetOf(points, k));
        }
    }

    public bool KeepsDigitsAt(Domain domain, Point anchor) => true;

    private Point OffsetOf(PointBatch points, int k) =>
        points.Anchor - disc.Centre + new Point(points.Dx[k], points.Dy[k]);
}

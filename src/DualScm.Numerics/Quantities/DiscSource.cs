using DualScm.Numerics.Data;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Quantities;

/// <summary>(f, G) − (F, ∇G): what the source adds to the mean over a <see cref="Disc"/>. No mesh enters.</summary>
internal sealed class DiscSource(Disc disc, bool hasDivergence) : IIntegrand, IField
{
    /// <summary>Two rules of different orders, each of which fits in a batch.</summary>
    private static readonly (GaussPanel Radial, int Spokes)[] PolarRules = [(new(25), 10), (new(21), 12)];

    private double sum;

    public bool TakesPoints => true;

    public static double Of(Disc disc, DomainData data, CancellationToken cancellation)
    {
        if (data.UniformSource is double constant)
        {
            return constant * disc.GreenIntegral;
        }

        if (data is { Divergence: [], Source: NamedField source }
            && OfSmooth(disc, source, data.Domain) is double smooth)
        {
            return smooth;
        }

        double reach = disc.Radius / double.CosPi(1.0 / 6);
        Point Rim(int k) => disc.Centre + (reach * new Point(double.CosPi(k / 3.0), double.SinPi(k / 3.0)));
        var hexagon = new CoarseMesh(
            [disc.Centre, .. Enumerable.Range(0, 6).Select(Rim)],
            [.. Enumerable.Range(0, 6).Select(k => new CoarseTriangle(0, 1 + k, 1 + ((k + 1) % 6)))]);
        DiscSource Create() => new(disc, data.Divergence.Length > 0);
        var fields = new FieldSet(
            data.Domain,
            [disc.Centre, .. data.FoundPoints],
            [data.Source ?? NamedField.Zero, .. data.Divergence, new("the Green function", Create(), LeastScale: 1)]);
        using var team = new Team(1, cancellation);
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

    /// <summary>For a formula without features on the disc, if two polar rules agree on it.</summary>
    private static double? OfSmooth(Disc disc, NamedField source, Domain domain)
    {
        var findings = new Findings();
        (Point up, Point down) = (new(disc.Radius, disc.Radius), new(disc.Radius, -disc.Radius));
        ISurveyor? formula = source.Field.NewSurveyor();
        formula?.Survey(Region.Around(new Site(domain, disc.Centre), up, down, -1 * up, -1 * down), 0, findings);
        if (formula is null || !findings.IsPlain)
        {
            return null;
        }

        var batch = new PointBatch(domain);
        Span<double> values = stackalloc double[PointBatch.Capacity], weights = stackalloc double[PointBatch.Capacity];
        Span<double> sums = stackalloc double[PolarRules.Length];
        double mass = 0;
        for (int rule = 0; rule < sums.Length; rule++)
        {
            // With r = R u³ the logarithm in G is multiplied by u⁵.
            (GaussPanel radial, int spokes) = PolarRules[rule];
            batch.Clear(disc.Centre);
            for (int ring = 0; ring < radial.Nodes.Length; ring++)
            {
                double u = radial.Nodes[ring], r = disc.Radius * u * u * u;
                double weight = disc.Green(new Point(r, 0)) * 3 * r * r / u * radial.Weights[ring] * Math.Tau / spokes;
                for (int spoke = 0; spoke < spokes; spoke++)
                {
                    (double sine, double cosine) = double.SinCosPi((2.0 * spoke / spokes) + 0.1);
                    weights[batch.Count] = weight;
                    batch.Add(r * new Point(cosine, sine));
                }
            }

            source.EvaluateFinite(batch, values);
            for (int k = 0; k < batch.Count; k++)
            {
                (sums[rule], mass) = (sums[rule] + (weights[k] * values[k]), mass + Math.Abs(weights[k] * values[k]));
            }
        }

        return Math.Abs(sums[0] - sums[1]) <= 1e-11 * mass ? sums[0] : null;
    }

    private Point OffsetOf(PointBatch points, int k) =>
        points.Anchor - disc.Centre + new Point(points.Dx[k], points.Dy[k]);
}

using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>Finds a rule that resolves the fields on any triangle in the domain. It serves one thread.</summary>
internal sealed class TriangleSampler
{
    private readonly PieceRule? pieces;
    private readonly Scanner? scanner;
    private Collector? collector;
    private PointBatch? batch;
    private double[] weights = [], values = [];

    public TriangleSampler(FieldSet set, CancellationToken cancellation, bool isExploring = false)
    {
        Ledger = new Ledger(set, cancellation);
        scanner = set.IsSampled ? new Scanner(Ledger) : null;
        pieces = set.IsSampled ? null : new PieceRule(Ledger, isExploring);
    }

    public Ledger Ledger { get; }

    /// <summary>Fields that can only be sampled are first cut into pieces no wider than this.</summary>
    public double LargestPiece { get; set; } = double.PositiveInfinity;

    /// <summary>The whole rule, valid until the next call.</summary>
    public SampleList Sample(Triangle triangle)
    {
        collector ??= new Collector(new SampleList(Ledger.Set.Fields.Length));
        (collector.Shape, collector.Samples.Count) = (triangle, 0);
        Integrate(triangle, collector);
        return collector.Samples;
    }

    public void Integrate(Triangle triangle, IPointSink sink) =>
        Integrate(triangle, sink, new Site(Ledger.Set.Domain, triangle.Third), null);

    /// <summary>With what a survey has found on a region round the triangle, anchored at the site.</summary>
    public void Integrate(Triangle triangle, IPointSink sink, in Site site, Findings? around)
    {
        Ledger.Open(triangle, sink);
        if (scanner is null)
        {
            pieces!.Integrate(site, triangle, around);
        }
        else
        {
            Pass(scanner.Sample(triangle, LargestPiece), triangle.Area, sink);
        }
    }

    private void Pass(SampleList samples, double area, IPointSink sink)
    {
        int fields = Ledger.Set.Fields.Length;
        if (batch is null)
        {
            (batch, weights) = (new PointBatch(Ledger.Set.Domain), new double[PointBatch.Capacity]);
            values = new double[(fields + 1) * PointBatch.Capacity];
        }

        for (int first = 0; first < samples.Count; first += batch.Count)
        {
            batch.Clear(samples.Places[first].Anchor);
            int end = Math.Min(samples.Count, first + PointBatch.Capacity);
            for (int k = first; k < end && samples.Places[k].Anchor == batch.Anchor; k++)
            {
                batch.Add(samples.Places[k].Offset);
                weights[k - first] = area * samples.Points[k].Weight;
                for (int field = 0; field < fields; field++)
                {
                    double value = samples.Values[(k * fields) + field];
                    values[(field * PointBatch.Capacity) + k - first] = value;
                    Ledger.Masses[field] += Math.Abs(weights[k - first] * value);
                }
            }

            sink.Add(batch, weights, values);
        }
    }

    private sealed class Collector(SampleList samples) : IPointSink
    {
        private readonly RulePoint[] rule = new RulePoint[PointBatch.Capacity];

        public SampleList Samples => samples;

        public Triangle Shape { get; set; }

        public void Add(PointBatch points, ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
        {
            RulePoint.Place(Shape, points, weights, rule);
            for (int k = 0; k < points.Count; k++)
            {
                samples.Add(rule[k], points.Anchor, new(points.Dx[k], points.Dy[k]), values[k..], PointBatch.Capacity);
            }
        }
    }
}

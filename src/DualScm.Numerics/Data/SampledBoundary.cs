using DualScm.Numerics.Boundary;
using DualScm.Numerics.Fields;
using static System.FormattableString;

namespace DualScm.Numerics.Data;

/// <summary>Measured values placed on a sector's boundary, and interpolated in arc length.</summary>
internal sealed class SampledBoundary : IField
{
    /// <summary>How far off the boundary a sample may lie: coordinates are often written to three decimals.</summary>
    private const double Slack = 1e-3;

    /// <summary>
    /// A gap is a hole in the data if it is longer than this and far longer than both gaps beside it.
    /// </summary>
    private const double ShortestHole = 0.1;

    private readonly Point[] vertices;

    /// <summary>The arc length at each vertex, and the perimeter last.</summary>
    private readonly double[] vertexArcs;
    private readonly Interpolation interpolation;

    /// <summary>In order. Unless the corner is sampled on both sides, the ends repeat the samples across it.</summary>
    private readonly double[] arcs, values;

    public SampledBoundary(Domain domain, BoundarySamples samples)
    {
        samples = samples with
        {
            Points = samples.Points?.Select(domain.Placement.ToLocal).ToArray(),
            ArcLengths = samples.ArcLengths?.Select(arc => arc / domain.Placement.Scale).ToArray(),
        };
        interpolation = samples.Interpolation;
        vertices = domain.Holes == 0
            ? [domain.SegmentOf(0).From, .. domain.Coarse.Boundary.Select(edge => domain.Coarse.Vertices[edge.To])]
            : throw Fault("samples need a domain without holes");
        vertexArcs = new double[vertices.Length];
        for (int k = 1; k < vertices.Length; k++)
        {
            vertexArcs[k] = vertexArcs[k - 1] + (vertices[k] - vertices[k - 1]).Length;
        }

        List<Sample> placed = Place(samples);
        RequireCover(placed);
        Places = [.. placed.Select(sample => At(sample.Arc))];
        if (placed[^1].Arc - placed[0].Arc < Perimeter)
        {
            (Sample first, Sample last) = (placed[0], placed[^1]);
            placed = [last with { Arc = last.Arc - Perimeter }, .. placed, first with { Arc = first.Arc + Perimeter }];
        }

        arcs = [.. placed.Select(sample => sample.Arc)];
        values = [.. placed.Select(sample => sample.Value)];
        IEnumerable<double> kinks = interpolation == Interpolation.Linear
            ? arcs
            : arcs.Zip(arcs.Skip(1), (a, b) => (a + b) / 2);
        Kinks = [.. kinks.Where(arc => arc > 0 && arc < Perimeter).Select(At)];
    }

    public Point[] Places { get; }

    /// <summary>Where the interpolant bends or jumps.</summary>
    public Point[] Kinks { get; }

    private double Perimeter => vertexArcs[^1];

    public void Evaluate(PointBatch points, Span<double> results)
    {
        results[..points.PaddedCount].Clear();
        for (int k = 0; k < points.Count; k++)
        {
            double arc = Project(points.Anchor + new Point(points.Dx[k], points.Dy[k])).Arc;
            int found = Array.BinarySearch(arcs, arc);
            int next = Math.Clamp(found < 0 ? ~found : found, 1, arcs.Length - 1);
            double share = (arc - arcs[next - 1]) / (arcs[next] - arcs[next - 1]);
            results[k] = double.Lerp(
                values[next - 1], values[next], interpolation == Interpolation.Linear ? share : Math.Round(share));
        }
    }

    private static NumericsException Fault(string message, int? index = null) => new(message, "samples", index);

    private Point At(double arc)
    {
        int side = Math.Clamp(Array.FindLastIndex(vertexArcs, start => start <= arc), 0, vertices.Length - 2);
        double share = (arc - vertexArcs[side]) / (vertexArcs[side + 1] - vertexArcs[side]);
        return vertices[side] + (share * (vertices[side + 1] - vertices[side]));
    }

    /// <summary>The arc length of the nearest point of the boundary, and the distance to it.</summary>
    private (double Arc, double Distance) Project(Point point)
    {
        (double Arc, double Distance) nearest = (0, double.PositiveInfinity);
        for (int side = 0; side + 1 < vertices.Length; side++)
        {
            // The last side is measured from the corner, where a point may be closer than rounding at its other end.
            (int from, int to) = side + 2 < vertices.Length ? (side, side + 1) : (side + 1, side);
            Point along = vertices[to] - vertices[from], offset = point - vertices[from];
            double share = Math.Clamp(offset.Dot(along) / along.Dot(along), 0, 1);
            double distance = (offset - (share * along)).Length;
            if (distance < nearest.Distance)
            {
                nearest = (double.Lerp(vertexArcs[from], vertexArcs[to], share), distance);
            }
        }

        return nearest;
    }

    private double ArcOf(BoundarySamples samples, int index)
    {
        if (samples.Points is null)
        {
            double given = samples.ArcLengths![index];
            return given > -Slack && given < Perimeter + Slack
                ? Math.Clamp(given, 0, Perimeter)
                : throw Fault(Invariant($"s = {given} lies off the boundary, whose length is {Perimeter:G7}"), index);
        }

        (double arc, double distance) = Project(samples.Points[index]);
        return distance <= Slack
            ? arc
            : throw Fault(
                Invariant($"the sample at {samples.Points[index]} lies {distance:G3} off the boundary"), index);
    }

    private List<Sample> Place(BoundarySamples samples)
    {
        var placed = new List<Sample>();
        IEnumerable<Sample> all = samples.Values.Select((value, k) => new Sample(ArcOf(samples, k), value, k));
        foreach (Sample sample in all.OrderBy(sample => sample.Arc))
        {
            if (placed.Count == 0 || sample.Arc - placed[^1].Arc > BoundarySide.Rounding)
            {
                placed.Add(sample);
            }
            else if (sample.Value != placed[^1].Value)
            {
                string advice = sample.Arc == 0
                    ? "to give each side its own value at the corner, use the columns s, u"
                    : "for a jump, move one a little along the boundary";
                throw Fault(
                    $"two samples at {At(sample.Arc)} have different values, "
                    + Invariant($"{placed[^1].Value} and {sample.Value}; {advice}"),
                    sample.Index);
            }
        }

        if (placed.Count < 3)
        {
            throw Fault("fewer than three distinct samples leave the boundary uncovered");
        }

        // A perimeter that was rounded down still means the corner.
        if (placed[^1].Arc > Perimeter - Slack && samples.Points is null)
        {
            placed[^1] = placed[^1] with { Arc = Perimeter };
        }

        return placed;
    }

    private void RequireCover(List<Sample> placed)
    {
        int count = placed.Count;
        double Gap(int after) =>
            after == count - 1 ? placed[0].Arc + Perimeter - placed[^1].Arc : placed[after + 1].Arc - placed[after].Arc;
        for (int k = 0; k < count; k++)
        {
            // Samples at the polygon's vertices alone are a fair description of a piecewise linear u.
            Point from = At(placed[k].Arc), to = At(placed[(k + 1) % count].Arc);
            bool followsOneSide = (to - from).Length > Gap(k) - Slack;
            double usual = Math.Max(Gap((k + count - 1) % count), Gap((k + 1) % count));
            double allowed = k == count - 1 || !followsOneSide ? 1.5 : 3;
            if (Gap(k) > ShortestHole && (Gap(k) > allowed * usual || (!followsOneSide && Gap(k) > 1 + Slack)))
            {
                throw Fault(
                    $"the samples leave the boundary uncovered from {from} to {to}, "
                    + Invariant($"a length of {Gap(k):G3} from s = {placed[k].Arc:G6}"),
                    placed[k].Index);
            }
        }
    }

    private sealed record Sample(double Arc, double Value, int Index);
}

using DualScm.Numerics.Domains;
using DualScm.Numerics.Geometry;
using static System.FormattableString;

namespace DualScm.Numerics.Data;

/// <summary>A sample on its loop.</summary>
/// <param name="Arc">Its local arc length.</param>
/// <param name="Value">u there.</param>
/// <param name="Index">Its place among the samples as they were given.</param>
internal readonly record struct PlacedSample(double Arc, double Value, int Index);

/// <summary>Finds the loop and the arc length of each sample, and refuses those that have none for certain.</summary>
internal sealed class SamplePlacement
{
    /// <summary>How far any sample may miss the boundary, and one with few digits, in a loop's units.</summary>
    private const double Slack = 1e-3, WidestRounding = 1e-2;

    /// <summary>A side that turns by fewer degrees at both ends may be a chord of the sampled curve.</summary>
    private const double GentlestCorner = 40;

    /// <summary>Two places are on facing sides if the way between them is this many times their distance.</summary>
    private const double Detour = 50;

    private readonly Domain domain;
    private readonly BoundaryPath[] paths;
    private readonly BoundarySamples samples;
    private readonly double rounding;

    public SamplePlacement(Domain domain, BoundaryPath[] paths, BoundarySamples samples)
    {
        (this.domain, this.paths, this.samples) = (domain, paths, samples);
        rounding = RoundingOf(samples.ArcLengths ?? samples.Points!.SelectMany(point => (double[])[point.X, point.Y]))
            / domain.Placement.Scale;
        ByLoop = Array.ConvertAll(paths, _ => new List<PlacedSample>());
        if (samples.Points is null)
        {
            PlaceArcLengths(samples.ArcLengths!);
        }
        else
        {
            PlacePoints(samples.Points);
        }
    }

    /// <summary>The samples of each loop, as they came.</summary>
    public List<PlacedSample>[] ByLoop { get; }

    public static NumericsException Fault(string message, int? index = null) => new(message, "samples", index);

    /// <summary>How far a sample may miss its place on a loop.</summary>
    public double SlackOn(BoundaryPath path) => Math.Clamp(rounding, Slack * path.Unit, WidestRounding * path.Unit);

    /// <summary>
    /// The most that writing these numbers can have moved a point, whether to fixed decimals or to significant digits.
    /// Either way the largest have the most digits, and the coarsest last one.
    /// </summary>
    private static double RoundingOf(IEnumerable<double> numbers)
    {
        const int MostDigits = 13;
        (int digits, double exponent) = (1, double.NegativeInfinity);
        foreach (double number in numbers.Where(number => number != 0).TakeWhile(_ => digits < MostDigits))
        {
            double own = Math.Floor(Math.Log10(Math.Abs(number)));
            exponent = Math.Max(exponent, own);
            while (digits < MostDigits && number * Math.Pow(10, digits - 1 - own) is double whole
                && Math.Abs(whole - Math.Round(whole)) > 1e-14 * Math.Abs(whole))
            {
                digits++;
            }
        }

        return digits < MostDigits ? Math.Sqrt(0.5) * Math.Pow(10, exponent + 1 - digits) : 0;
    }

    private void PlaceArcLengths(IReadOnlyList<double> arcs)
    {
        if (domain.Holes > 0 && samples.Holes is null)
        {
            throw Fault("on a domain with holes, s needs a column hole that names its loop: 0 for the outer boundary");
        }

        for (int k = 0; k < arcs.Count; k++)
        {
            int hole = domain.Holes > 0 ? samples.Holes![k] : 0;
            BoundaryPath path = hole >= 0 && hole <= domain.Holes
                ? paths[hole]
                : throw Fault($"hole must be a whole number from 0 to {domain.Holes}", k);
            double arc = arcs[k] / domain.Placement.Scale, slack = SlackOn(path);
            ByLoop[hole].Add(arc > -slack && arc < path.Length + slack
                ? new PlacedSample(Math.Clamp(arc, 0, path.Length), samples.Values[k], k)
                : throw Fault(
                    Invariant($"s = {arcs[k]} lies off {path.Name}, ")
                    + Invariant($"whose length is {path.InUserUnits(path.Length):G7}"),
                    k));
        }
    }

    private void PlacePoints(IReadOnlyList<Point> points)
    {
        double[] bulges = Bulges();
        double slack = SlackOn(paths[0]), scatter = 0;
        int[] edges = new int[points.Count];
        for (int k = 0; k < points.Count; k++)
        {
            // Most samples lie on the edge of the one before.
            Point point = domain.Placement.ToLocal(points[k]);
            (int edge, double distance) =
                k > 0 && domain.SegmentOf(edges[k - 1]).DistanceTo(point) is < 1e-14 and var near
                    ? (edges[k - 1], near)
                    : domain.NearestEdge(point);
            Side side = domain.SideOf(edges[k] = edge);
            if (!(distance <= slack + bulges[side.Number]))
            {
                throw Fault(
                    $"the sample at {BoundaryPath.Describe(domain, points[k])} lies "
                    + Invariant($"{distance * domain.Placement.Scale:G3} off the boundary"),
                    k);
            }

            scatter = Math.Max(scatter, distance - bulges[side.Number]);
            BoundaryPath path = paths[side.Hole];
            double arc = path.IsAtEnd(edge, point) ? 0 : path.ArcOf(edge, point);
            ByLoop[side.Hole].Add(new PlacedSample(arc, samples.Values[k], k));
        }

        for (int k = 0; k < points.Count; k++)
        {
            RequireOneSide(domain.Placement.ToLocal(points[k]), edges[k], scatter, k);
        }
    }

    /// <summary>By each side's number, how far from it a smooth curve through the vertices may run.</summary>
    private double[] Bulges()
    {
        double Turn(int arriving, int leaving) =>
            Math.Abs(180 - Vertex.DegreesBetween(domain.SegmentOf(arriving), domain.SegmentOf(leaving)));
        double[] bulges = new double[domain.Sides.Length + 1];
        foreach (Side side in domain.Sides)
        {
            (int first, int last, BoundaryLoop loop) = (side.Edges[0], side.Edges[^1], domain.Coarse.Loops[side.Hole]);
            double turn = Math.Max(Turn(loop.Before(first), first), Turn(last, loop.After(last)));

            // An arc that turns by t radians lies t/8 of its length from its chord. The rest is for uneven curves.
            bulges[side.Number] = turn < GentlestCorner ? side.Length * double.DegreesToRadians(turn) / 6 : 0;
        }

        return bulges;
    }

    /// <summary>Beside a gap that is thinner than the samples' scatter, the nearest side may be wrong.</summary>
    private void RequireOneSide(Point point, int edge, double scatter, int index)
    {
        double reach = 1.5 * Math.Max(scatter, domain.SegmentOf(edge).DistanceTo(point));
        if (reach < 1e-12)
        {
            return;
        }

        BoundaryPath path = paths[domain.SideOf(edge).Hole];
        foreach (int other in domain.EdgesNear(point, reach))
        {
            double way = domain.SideOf(other).Hole == path.Hole
                ? Math.Abs(path.ArcOf(other, point) - path.ArcOf(edge, point))
                : double.NaN;
            if (!(Math.Min(way, path.Length - way) <= Detour * reach))
            {
                throw Fault(
                    $"the sample at {BoundaryPath.Describe(domain, samples.Points![index])} may belong to side "
                    + $"{domain.SideOf(edge).Number} or to side {domain.SideOf(other).Number}, which lie closer "
                    + "together than the samples follow the boundary; write more digits, or use the columns s, u",
                    index);
            }
        }
    }
}

using DualScm.Numerics.Domains;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Boundary;

/// <summary>A singular point on a side, with how u behaves before and after it.</summary>
internal sealed record SideSingularity(double Distance, Point Position, PowerLaw? Before, PowerLaw? After);

/// <summary>The boundary values on one coarse edge. Places on it are local distances from its start.</summary>
internal sealed class BoundarySide
{
    /// <summary>A declared point this close to the side, or to a node, is on it.</summary>
    public const double Rounding = 1e-12;

    private readonly Point end;

    public BoundarySide(
        Domain domain, int edge, NamedField u, IEnumerable<Point> singularPoints, IEnumerable<Point> kinks)
    {
        (Domain, Edge, U) = (domain, edge, u);
        Segment segment = domain.SegmentOf(edge);
        (Start, end, Length, Direction) = (segment.From, segment.To, segment.Length, segment.Direction);
        Normal = new Point(Direction.Y, -Direction.X);
        Kinks = [.. Locate(kinks)];
        Vertex pole = domain.Pole;
        if ((edge == pole.EdgeIn || edge == pole.EdgeOut) && IsGrowingRounding(pole))
        {
            U = u with { Field = ZeroField.Instance };
        }

        Singularities = [.. Locate(singularPoints).ConvertAll(Examine)];
    }

    public Domain Domain { get; }

    /// <summary>Its index among the coarse boundary edges.</summary>
    public int Edge { get; }

    public NamedField U { get; }

    public Point Start { get; }

    public Point Direction { get; }

    public Point Normal { get; }

    public double Length { get; }

    /// <summary>In order. An end that is a corner is one.</summary>
    public SideSingularity[] Singularities { get; }

    /// <summary>In order, the distances at which u is known to be bounded but not smooth.</summary>
    public double[] Kinks { get; }

    public Point At(double distance) => distance == Length ? end : Start + (distance * Direction);

    /// <summary>How u behaves next to an end that is a corner.</summary>
    public PowerLaw LawAtEnd(bool isStart) => isStart ? Singularities[0].After! : Singularities[^1].Before!;

    /// <summary>
    /// r^−λ sin λθ vanishes on the side θ = ω, but in floating point is 1e-16 r^−λ there, which is not in L². Such
    /// values are told from real ones by the size of u at the same radius inside the domain.
    /// </summary>
    private bool IsGrowingRounding(Vertex vertex)
    {
        Point along = Edge == vertex.EdgeOut ? Direction : -1 * Direction;
        if (PowerLaw.Fit(U, Domain, vertex.Position, along, Length, Edge).Exponent > -0.5)
        {
            return false;
        }

        const int Half = PointBatch.Capacity / 2;
        var batch = new PointBatch(Domain);
        batch.Clear(vertex.Position, Edge);
        (double sine, double cosine) = Math.SinCos(0.382 * vertex.Radians);
        Point inwards = (cosine * vertex.Leaving) + (sine * new Point(-vertex.Leaving.Y, vertex.Leaving.X));
        for (int k = 0; k < 2 * Half; k++)
        {
            batch.Add(Math.Pow((0.5 + (k % Half)) / Half, 2) * Length * (k < Half ? along : inwards));
        }

        double[] values = new double[PointBatch.Capacity];
        U.Field.Evaluate(batch, values);
        return Enumerable.Range(0, Half).All(k => Math.Abs(values[k]) <= 1e-13 * Math.Abs(values[Half + k]));
    }

    private SideSingularity Examine(double distance) => new(
        distance,
        At(distance),
        distance > 0 ? PowerLaw.Fit(U, Domain, At(distance), -1 * Direction, distance, Edge) : null,
        distance < Length ? PowerLaw.Fit(U, Domain, At(distance), Direction, Length - distance, Edge) : null);

    private List<double> Locate(IEnumerable<Point> points)
    {
        var distances = new List<double>();
        foreach (Point point in points)
        {
            double distance = (point - Start).Dot(Direction);
            if (Math.Abs((point - Start).Dot(Normal)) < Rounding && distance > -Rounding
                && distance < Length + Rounding)
            {
                distances.Add(distance < Rounding ? 0 : distance > Length - Rounding ? Length : distance);
            }
        }

        distances.Sort();
        double previous = double.NegativeInfinity;
        return distances.FindAll(distance => distance - previous > Rounding && (previous = distance) >= 0);
    }
}

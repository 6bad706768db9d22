using DualScm.Numerics.Domains;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Boundary;

/// <summary>The boundary values on one coarse edge. Places on it are local distances from its start.</summary>
internal sealed class BoundarySide
{
    /// <summary>A declared point this close to the side, or to a node, is on it.</summary>
    public const double Rounding = 1e-12;

    private readonly Point end;

    /// <summary>Until it is cut, it has no stretches.</summary>
    public BoundarySide(Domain domain, int edge, NamedField u)
    {
        (Domain, Edge, U) = (domain, edge, u);
        Segment segment = domain.SegmentOf(edge);
        (Start, end, Length, Direction) = (segment.From, segment.To, segment.Length, segment.Direction);
        Vertex pole = domain.Pole;
        if ((edge == pole.EdgeIn || edge == pole.EdgeOut) && IsGrowingRounding(pole))
        {
            U = u with { Field = ZeroField.Instance };
        }
    }

    public Domain Domain { get; }

    /// <summary>Its index among the coarse boundary edges.</summary>
    public int Edge { get; }

    public NamedField U { get; }

    public Point Start { get; }

    public Point Direction { get; }

    public double Length { get; }

    /// <summary>In order. Every integral along the edge runs over these.</summary>
    public Stretch[] Stretches { get; set; } = [];

    /// <summary>Whether rounding alone decides one of u's switches, all along the edge.</summary>
    public bool IsUndecidable { get; set; }

    public Point At(double distance) => distance == Length ? end : Start + (distance * Direction);

    /// <summary>How u behaves next to an end that is a corner.</summary>
    public PowerLaw LawAtEnd(bool isStart) => Stretches[isStart ? 0 : ^1].Law!;

    /// <summary>The breaks at those of some local points that lie on the edge.</summary>
    public IEnumerable<Break> Locate(IEnumerable<Point> points, bool areSingular)
    {
        foreach (Point point in points)
        {
            double distance = (point - Start).Dot(Direction);
            if (Math.Abs((point - Start).Cross(Direction)) < Rounding && distance > -Rounding
                && distance < Length + Rounding)
            {
                distance = distance < Rounding ? 0 : distance > Length - Rounding ? Length : distance;
                bool isAtEnd = distance == 0 || distance == Length;
                yield return new Break(distance, areSingular, 0, isAtEnd ? At(distance) : point);
            }
        }
    }

    /// <summary>
    /// r^−λ sin λθ vanishes on the side θ = ω, but in floating point is 1e-16 r^−λ there, which is not in L². Such
    /// values are told from real ones by the size of u at the same radius inside the domain.
    /// </summary>
    private bool IsGrowingRounding(Vertex vertex)
    {
        Point along = Edge == vertex.EdgeOut ? Direction : -1 * Direction;
        var way = new Approach(U, new Site(Domain, vertex.Position, Edge), default, along, Length);
        if (PowerLaw.Fit(way, PowerLaw.Closest(U, Domain, vertex.Position)).Exponent > -0.5)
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
}

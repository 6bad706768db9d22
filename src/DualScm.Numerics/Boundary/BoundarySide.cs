using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Boundary;

/// <summary>A singular point on a side, with how u behaves before and after it.</summary>
internal sealed record SideSingularity(double Distance, Point Position, PowerLaw? Before, PowerLaw? After);

/// <summary>
/// The boundary values on one edge of the polygon. Places on it are distances from its start, and an edge at the corner
/// starts there, so that tiny distances keep their digits.
/// </summary>
internal sealed class BoundarySide
{
    /// <summary>A declared point this close to the side, or to a node, is on it.</summary>
    public const double Rounding = 1e-12;

    public BoundarySide(
        Sector sector, NamedField u, Point from, Point to, IEnumerable<Point> singularPoints, IEnumerable<Point> kinks)
    {
        Sector = sector;
        U = u;
        IsReversed = to == default;
        Start = IsReversed ? to : from;
        Length = (to - from).Length;
        Point tangent = new((to.X - from.X) / Length, (to.Y - from.Y) / Length);
        Direction = IsReversed ? default(Point) - tangent : tangent;
        Normal = new Point(tangent.Y, -tangent.X);
        Kinks = [.. Locate(kinks)];
        if (TouchesCorner && IsGrowingRounding())
        {
            U = u with { Field = ZeroField.Instance };
        }

        Singularities = [.. Locate([default, .. singularPoints]).ConvertAll(Examine)];
    }

    public Sector Sector { get; }

    public NamedField U { get; }

    /// <summary>Whether distances run clockwise, against the order of the boundary nodes.</summary>
    public bool IsReversed { get; }

    public Point Start { get; }

    public Point Direction { get; }

    public Point Normal { get; }

    public double Length { get; }

    public bool TouchesCorner => Start == default;

    /// <summary>In order. On a side that touches the corner, that is the first.</summary>
    public SideSingularity[] Singularities { get; }

    /// <summary>In order, the distances at which u is known to be bounded but not smooth.</summary>
    public double[] Kinks { get; }

    public Point At(double distance) => Start + (distance * Direction);

    /// <summary>
    /// r^−λ sin λθ vanishes on the side θ = ω, but in floating point is 1e-16 r^−λ there, which is not in L². Such
    /// values are told from real ones by the size of u at the same radius inside the domain.
    /// </summary>
    private bool IsGrowingRounding()
    {
        if (PowerLaw.Fit(U, Sector, Start, Direction).Exponent > -0.5)
        {
            return false;
        }

        const int Half = PointBatch.Capacity / 2;
        var batch = new PointBatch(Sector);
        (double sine, double cosine) = Math.SinCos(0.382 * Sector.Radians);
        for (int k = 0; k < 2 * Half; k++)
        {
            batch.Add(
                Math.Pow((0.5 + (k % Half)) / Half, 2) * (k < Half ? Length * Direction : new Point(cosine, sine)));
        }

        double[] values = new double[PointBatch.Capacity];
        U.Field.Evaluate(batch, values);
        return Enumerable.Range(0, Half).All(k => Math.Abs(values[k]) <= 1e-13 * Math.Abs(values[Half + k]));
    }

    private SideSingularity Examine(double distance) => new(
        distance,
        At(distance),
        distance > 0 ? PowerLaw.Fit(U, Sector, At(distance), -1 * Direction) : null,
        distance < Length ? PowerLaw.Fit(U, Sector, At(distance), Direction) : null);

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

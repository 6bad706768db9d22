using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;

namespace DualScm.Numerics.Integration;

/// <summary>
/// The part of a triangle between two curves, as lines parallel to its base. Their parameter is 0 at the base and 1 at
/// the tip.
/// </summary>
internal sealed class Cell : ILines
{
    private Point first, second, tip;
    private double breadth, closest;
    private Curve? faced;
    private int sense;
    private bool isHalf;

    /// <summary>Null for the triangle's side.</summary>
    public Curve? Lower { get; set; }

    public Curve? Upper { get; set; }

    /// <summary>The rounding of the mesh's own coordinates.</summary>
    public double LeastBlur { get; set; }

    public double Blur { get; private set; }

    public double Fuzz => (Lower is null ? 0 : BlurOf(Lower)) + (Upper is null ? 0 : BlurOf(Upper));

    public Point Direction { get; private set; }

    public double Height { get; private set; }

    public Roughness Kind => faced?.Kind ?? Roughness.Cut;

    public bool IsFan => false;

    /// <summary>Sets the triangle, unless it has no area.</summary>
    public bool Frame(Point a, Point b, Point apex)
    {
        (first, second, tip, breadth) = (a, b, apex, Math.Sqrt((b - a).Dot(b - a)));
        Direction = new Point((b.X - a.X) / breadth, (b.Y - a.Y) / breadth);
        Height = Math.Abs(Direction.Cross(apex - a));
        return Height > 0;
    }

    /// <summary>
    /// Lets distances count from a singular curve before the cell or after it. With such curves on both sides, each
    /// gets half of the cell.
    /// </summary>
    public void Face(Curve? singular, int direction, bool isHalf)
    {
        (faced, sense, this.isHalf) = (singular, direction, isHalf);
        Blur = LeastBlur + (singular is null ? 0 : BlurOf(singular));

        // Closer in, rounding spoils the exponent. Further out, the next term of the expansion does.
        closest = singular is null ? 0 : Math.Min(Math.Sqrt(Blur) / 8 / breadth, 1.0 / 1024);
    }

    public Region Around(in Site site) => Region.Around(site, first, second, tip);

    public double BlurOf(Curve curve) => curve.Noise / curve.Bounds.Along(Direction).Least;

    private Point StartAt(double parameter) => first + (parameter * (tip - first));

    public double LengthAt(double parameter) => (1 - parameter) * breadth;

    /// <summary>From the line's start. Outside the triangle it is an estimate.</summary>
    [MethodImpl(Simd.Kernel)]
    public double DistanceTo(Curve curve, double parameter)
    {
        Point start = StartAt(parameter);
        double length = LengthAt(parameter);
        return curve.IsStraight || length < 1e-6 * breadth
            ? -curve.At(start) / curve.Bounds.Along(Direction).Middle
            : length * curve.Crossing(start, start + (length * Direction));
    }

    /// <summary>The least and largest distance on a line.</summary>
    public Interval Span(double parameter) => Span(parameter, out _);

    [MethodImpl(Simd.Kernel)]
    public Line At(double parameter)
    {
        (double from, double to) = Span(parameter, out double origin);
        bool reaches = faced is not null && from < 64 * Blur;
        if (reaches)
        {
            // Within rounding of the curve a formula may have no value.
            double least = 2 * TailRule.Resolved * Blur;
            from = Kind == Roughness.Pole ? to * (closest + (least / (to + (128 * least)))) : 8 * Blur;
            (from, to) = from >= 8 * Blur && to > 0 ? (from, to) : default;
        }

        return new Line(StartAt(parameter) + (origin * Direction), sense * Direction, from, to, Height, reaches);
    }

    [MethodImpl(Simd.Kernel)]
    private Interval Span(double parameter, out double origin)
    {
        double length = LengthAt(parameter);
        double toLower = Lower is null ? 0 : DistanceTo(Lower, parameter);
        double toUpper = Upper is null ? length : DistanceTo(Upper, parameter);
        double low = toLower < 0 ? 0 : toLower, high = toUpper > length ? length : toUpper;
        origin = faced is null ? 0 : faced == Lower ? toLower : faced == Upper ? toUpper : DistanceTo(faced, parameter);
        double far = isHalf ? (low + high) / 2 : sense > 0 ? high : low;
        return sense > 0 ? new Interval(low - origin, far - origin) : new Interval(origin - high, origin - far);
    }
}

using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>A point by its first two barycentric coordinates, with its share of the triangle's area.</summary>
internal readonly record struct RulePoint(double First, double Second, double Weight)
{
    public double Weight { get; } = Weight;

    /// <summary>Of the weight.</summary>
    public double Root { get; } = Math.Sqrt(Weight);

    /// <summary>The rule that points with their areas are on a triangle.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void Place(in Triangle shape, PointBatch points, ReadOnlySpan<double> areas, Span<RulePoint> rule)
    {
        (Point first, Point second) = (shape.FirstGradient, shape.SecondGradient);
        Point shift = points.Anchor - shape.Third;
        ReadOnlySpan<double> dx = points.Dx, dy = points.Dy;
        double perArea = 1 / shape.Area;
        for (int k = 0; k < points.Count; k++)
        {
            (double x, double y) = (shift.X + dx[k], shift.Y + dy[k]);
            rule[k] = new RulePoint((first.X * x) + (first.Y * y), (second.X * x) + (second.Y * y), perArea * areas[k]);
        }
    }
}

/// <summary>Fixed rules on a triangle, all with positive weights.</summary>
internal static class TriangleRule
{
    public const int MaxPoints = 25;

    /// <summary>The symmetric six-point rule: the cheapest that integrates the square of a quadratic.</summary>
    public static RulePoint[] Degree4 { get; } = [.. Orbit(+1), .. Orbit(-1)];

    /// <summary>The symmetric rule of twelve points (Dunavant, 1985), whose equations have no closed form.</summary>
    public static RulePoint[] Degree6 { get; } =
    [
        .. Turns(0.24928674517091043, 0.24928674517091043, 0.11678627572637937),
        .. Turns(0.06308901449150223, 0.06308901449150223, 0.05084490637020682),
        .. Turns(0.053145049844816945, 0.3103524510337844, 0.08285107561837357),
        .. Turns(0.3103524510337844, 0.053145049844816945, 0.08285107561837357),
    ];

    public static RulePoint[] Degree8 { get; } = CollapsedGauss(5);

    /// <summary>The points (a, a, 1 − 2a), from the closed-form solution of the moment equations.</summary>
    private static RulePoint[] Orbit(int sign)
    {
        double a = (8 - Math.Sqrt(10) + (sign * Math.Sqrt(38 - (44 * Math.Sqrt(0.4))))) / 18;
        double weight = (620 + (sign * Math.Sqrt(213125 - (53320 * Math.Sqrt(10))))) / 3720;
        return Turns(a, a, weight);
    }

    /// <summary>The point (a, b, 1 − a − b), from each vertex in turn.</summary>
    private static RulePoint[] Turns(double a, double b, double weight) =>
        [new(a, b, weight), new(b, 1 - (a + b), weight), new(1 - (a + b), a, weight)];

    /// <summary>A Gauss rule on the square, with one side shrunk to the third vertex.</summary>
    private static RulePoint[] CollapsedGauss(int count)
    {
        var points = new RulePoint[count * count];
        var rule = new GaussPanel(count);
        for (int k = 0; k < points.Length; k++)
        {
            double radius = rule.Nodes[k / count], share = rule.Nodes[k % count];
            points[k] = new RulePoint(
                radius * share, radius * (1 - share), 2 * radius * rule.Weights[k / count] * rule.Weights[k % count]);
        }

        return points;
    }
}

using System.Globalization;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Features;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>Halves triangles, and closes in on points with the halves.</summary>
internal static class Pieces
{
    /// <summary>Across the longest side, so that the angles stay bounded.</summary>
    public static Triangle[] Halves(Triangle piece)
    {
        (Point a, Point b, Point c) = piece;
        (double ab, double bc, double ca) = ((b - a).Dot(b - a), (c - b).Dot(c - b), (a - c).Dot(a - c));
        (a, b, c) = ab >= bc && ab >= ca ? (a, b, c) : bc >= ca ? (b, c, a) : (c, a, b);
        Point middle = 0.5 * (a + b);
        return [new(a, middle, c), new(middle, b, c)];
    }

    /// <summary>The triangles on the two sides of a straight curve, or null if it does not cross the piece.</summary>
    public static Triangle[]? CutAlong(Triangle piece, Curve line)
    {
        (Point a, Point b, Point c) = piece;
        (Point low, Point middle, Point high) =
            new[] { a, b, c }.OrderBy(line.At).ToArray() is [var p, var q, var r] ? (p, q, r) : default;
        if (!line.IsStraight || line.At(low) > -8 * line.Noise || line.At(high) < 8 * line.Noise)
        {
            return null;
        }

        (Point alone, Point other) = line.At(middle) > 0 ? (low, high) : (high, low);
        Point first = alone + (line.Crossing(alone, middle) * (middle - alone));
        Point second = alone + (line.Crossing(alone, other) * (other - alone));
        Triangle[] parts = [new(alone, first, second), new(first, middle, other), new(first, other, second)];
        return Array.FindAll(parts, part => part.Area > 0);
    }

    /// <summary>From a point outside.</summary>
    public static double Distance(Triangle piece, Point point) => Math.Min(
        new Segment(piece.First, piece.Second).DistanceTo(point),
        Math.Min(
            new Segment(piece.Second, piece.Third).DistanceTo(point),
            new Segment(piece.Third, piece.First).DistanceTo(point)));

    /// <summary>
    /// The local point at which halves of a piece stay tangled longest, and the size below which all of them are clear.
    /// That is 0 if some stay tangled.
    /// </summary>
    public static (Point Place, double ClearBelow) Locate(
        Site site, Triangle piece, Func<Site, Triangle, bool> isTangled)
    {
        Point anchor = site.Anchor + piece.First, shift = anchor - site.Anchor;
        var smallest = new Triangle(piece.First - shift, piece.Second - shift, piece.Third - shift);
        var open = new Stack<Triangle>([smallest]);
        for (int trials = 0; trials < 1000 && smallest.Diameter > 1e-18 && open.TryPop(out piece); trials++)
        {
            smallest = piece.Diameter < smallest.Diameter ? piece : smallest;
            foreach (Triangle half in Halves(piece).Where(half => isTangled(site with { Anchor = anchor }, half)))
            {
                open.Push(half);
            }
        }

        return (
            Simplest(site.Domain, anchor + smallest.At(new Point(1.0 / 3, 1.0 / 3)), 2 * smallest.Diameter),
            open.Count == 0 ? smallest.Diameter : 0);
    }

    /// <summary>
    /// The place that a user would have meant by a local point known to a distance: an end of a boundary edge, or else
    /// the one with the shortest decimals.
    /// </summary>
    public static Point Simplest(Domain domain, Point point, double distance)
    {
        foreach (int edge in domain.EdgesNear(point, distance + 1e-15))
        {
            if ((domain.SegmentOf(edge).From - point).Length <= distance + 1e-15)
            {
                return domain.SegmentOf(edge).From;
            }
        }

        Placement placement = domain.Placement;
        (double x, double y) = placement.ToUser(point);
        Point simplest = placement.ToLocal(
            new Point(Shortest(x, distance * placement.Scale), Shortest(y, distance * placement.Scale)));
        return (simplest - point).Length <= 2 * distance ? simplest : point;
    }

    private static double Shortest(double value, double distance) => Enumerable.Range(1, 17)
        .Select(digits => value.ToString($"G{digits}", CultureInfo.InvariantCulture))
        .Select(text => double.Parse(text, CultureInfo.InvariantCulture))
        .Prepend(0)
        .First(rounded => Math.Abs(rounded - value) <= distance);
}

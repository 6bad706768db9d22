using NetTopologySuite.Algorithm;

namespace DualScm.Numerics.Meshing;

/// <summary>The geometric decisions of meshing.</summary>
internal static class Predicates
{
    /// <summary>
    /// Lengths and angles this close, relatively, count as equal. Rectangles make exact ties, and the rounding of a
    /// moved or scaled outline must not decide them.
    /// </summary>
    public const double Tie = 1e-6;

    /// <summary>A bound on the relative rounding error of the determinants here.</summary>
    private const double ErrorBound = 1e-14;

    /// <summary>1 if c lies left of the line from a to b, −1 if right, and 0 if on it.</summary>
    public static int Side(Point a, Point b, Point c)
    {
        double left = (b.X - a.X) * (c.Y - a.Y), right = (b.Y - a.Y) * (c.X - a.X);
        return Math.Abs(left - right) > ErrorBound * (Math.Abs(left) + Math.Abs(right))
            ? Math.Sign(left - right)
            : CGAlgorithmsDD.OrientationIndex(a.X, a.Y, b.X, b.Y, c.X, c.Y);
    }

    /// <summary>
    /// Whether the edge from a to b, between the apexes on its left and right, is Delaunay: 1 if it clearly is, −1 if
    /// the other diagonal clearly is, and 0 in a tie. As −1 is never wrong, flipping such edges comes to an end.
    /// </summary>
    public static int Delaunay(Point a, Point b, Point left, Point right)
    {
        // The angles α and β at the apexes sum to less than π if sin(α + β) = cos α sin β + sin α cos β is positive.
        Point la = a - left, lb = b - left, ra = a - right, rb = b - right;
        double cosLeft = la.Dot(lb), sinLeft = la.Cross(lb), cosRight = ra.Dot(rb), sinRight = rb.Cross(ra);
        double first = cosLeft * sinRight, second = sinLeft * cosRight;
        double doubt = (Tie * (Math.Abs(first) + Math.Abs(second) + Math.Abs(sinLeft * sinRight)))
            + (ErrorBound * (Math.Abs(cosLeft) + Math.Abs(sinLeft)) * (Math.Abs(cosRight) + Math.Abs(sinRight)));
        return Math.Abs(first + second) > doubt ? Math.Sign(first + second) : 0;
    }

    /// <summary>The cosine of the angle at the apex.</summary>
    public static double Cosine(Point apex, Point a, Point b)
    {
        Point toA = a - apex, toB = b - apex;
        return toA.Dot(toB) / Math.Sqrt(toA.Dot(toA) * toB.Dot(toB));
    }

    /// <summary>A fixed stand-in for chance: it maps distinct numbers to distinct, evenly spread ones.</summary>
    public static uint Scatter(int number)
    {
        uint bits = (uint)number + 1;
        for (int round = 0; round < 3; round++)
        {
            bits *= 0x9E3779B1;
            bits ^= bits >> 15;
        }

        return bits;
    }
}

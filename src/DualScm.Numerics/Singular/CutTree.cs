using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Singular;

/// <summary>
/// Makes sums over all cuts cheap. The plane is split into squares until each is near only a few cuts. All the others
/// are analytic on the square, and one Taylor series stands for their sum.
/// </summary>
internal sealed class CutTree
{
    /// <summary>The terms of a series. With <see cref="Separation"/> they reach rounding.</summary>
    public const int Terms = PowerSeries.LongestShifted;

    /// <summary>A cut is far from a square if it is this many of the square's radii from its centre.</summary>
    private const double Separation = 3;

    private const int MostNear = 2;

    /// <summary>Up to this many cuts are summed one by one faster than a point finds its square.</summary>
    private const int MostWithoutSquares = 4;

    /// <summary>A square's series still has 13 digits this many radii from its centre.</summary>
    private const double Reach = 1.15;

    private static readonly ConditionalWeakTable<Cut[], CutTree> Known = [];

    private readonly Cut[] cuts;

    private CutTree(Cut[] cuts, Box bounds, bool hasSquares)
    {
        this.cuts = cuts;
        int[] all = [.. Enumerable.Range(0, cuts.Length)];
        Point size = bounds.High - bounds.Low;
        Squares.Add(new Square(0, -1, bounds.Centre, Math.Max(size.X, size.Y) / 2, all, []));
        for (int index = 0; hasSquares && index < Squares.Count; index++)
        {
            Split(Squares[index]);
        }
    }

    /// <summary>Parents come before their children.</summary>
    public List<Square> Squares { get; } = [];

    public static CutTree Of(Domain domain, CutPower[] powers) =>
        powers.Length > MostWithoutSquares && Array.TrueForAll(powers, power => power.HasSeries)
            ? Known.GetValue(domain.Cuts, cuts => new CutTree(cuts, domain.Bounds, hasSquares: true))
            : new CutTree(Array.ConvertAll(powers, power => power.Cut), domain.Bounds, hasSquares: false);

    /// <summary>
    /// Finds the square of the first point that is not <paramref name="taken"/>, and takes all points in that square.
    /// </summary>
    /// <returns>The square, or null once all are taken.</returns>
    [MethodImpl(Simd.Kernel)]
    public Square? Gather(PointBatch points, Span<bool> taken, Span<int> members, out int count)
    {
        ReadOnlySpan<double> dx = points.Dx, dy = points.Dy;
        count = 0;
        int first = taken.IndexOf(false);
        if (first < 0)
        {
            return null;
        }

        // The limits are the very numbers that the way down compares with, so a point's square depends on it alone.
        Point anchor = points.Anchor, low = new(double.NegativeInfinity, double.NegativeInfinity), high = -1 * low;
        Square square = Squares[0];
        while (square.FirstChild > 0)
        {
            Point middle = square.Centre;
            bool right = anchor.X + dx[first] >= middle.X, up = anchor.Y + dy[first] >= middle.Y;
            low = new Point(right ? middle.X : low.X, up ? middle.Y : low.Y);
            high = new Point(right ? high.X : middle.X, up ? high.Y : middle.Y);
            square = Squares[square.FirstChild + (right ? 1 : 0) + (up ? 2 : 0)];
        }

        for (int k = first; k < taken.Length; k++)
        {
            double x = anchor.X + dx[k], y = anchor.Y + dy[k];
            if (k == first || (x >= low.X && x < high.X && y >= low.Y && y < high.Y))
            {
                (taken[k], members[count++]) = (true, k);
            }
        }

        return square;
    }

    /// <summary>The smallest square on the way to a disc's centre whose series holds on the whole disc.</summary>
    [MethodImpl(Simd.Kernel)]
    public Square Holding(Point centre, double radius)
    {
        Square square = Squares[0], holding = square;
        while (square.FirstChild > 0 && radius < square.Radius)
        {
            Point offset = centre - square.Centre;
            square = Squares[square.FirstChild + (offset.X >= 0 ? 1 : 0) + (offset.Y >= 0 ? 2 : 0)];
            offset = centre - square.Centre;
            holding = Math.Sqrt(offset.Dot(offset)) + radius <= Reach * square.Radius ? square : holding;
        }

        return holding;
    }

    /// <summary>For a disc in a square's variable: its radius over its centre's distance from the far cuts.</summary>
    public static double ShareOfConvergence(Point centre, double radius) =>
        radius / (Separation - Math.Sqrt(centre.Dot(centre)));

    /// <summary>The offsets of some points from a local point, padded to the columns' length.</summary>
    [MethodImpl(Simd.Kernel)]
    public static void Offsets(
        PointBatch points, ReadOnlySpan<int> members, Point origin, double unit, Span<double> x, Span<double> y)
    {
        ReadOnlySpan<double> dx = points.Dx, dy = points.Dy;
        (Point shift, double factor) = (points.Anchor - origin, 1 / unit);
        for (int k = 0; k < x.Length; k++)
        {
            int member = members[k < members.Length ? k : 0];
            (x[k], y[k]) = (factor * (shift.X + dx[member]), factor * (shift.Y + dy[member]));
        }
    }

    /// <summary>A square's variable t is its parent's variable (this + t/2).</summary>
    public Complex PlaceInParent(Square square)
    {
        Square parent = Squares[square.Parent];
        return new Complex(square.Centre.X - parent.Centre.X, square.Centre.Y - parent.Centre.Y) / parent.Radius;
    }

    private void Split(Square square)
    {
        // No smaller square gets away from a cut that is far longer than it.
        if (square.Near.Count(cut => cuts[cut].Length < 16 * square.HalfWidth) <= MostNear)
        {
            return;
        }

        square.FirstChild = Squares.Count;
        double half = square.HalfWidth / 2;
        for (int child = 0; child < 4; child++)
        {
            Point centre = square.Centre + (half * new Point((2 * (child & 1)) - 1, (child & 2) - 1));
            List<int> near = [], far = [];
            foreach (int cut in square.Near)
            {
                double distance = new Segment(cuts[cut].Vertex.Position, cuts[cut].End).DistanceTo(centre);
                (distance < Separation * Math.Sqrt(2) * half ? near : far).Add(cut);
            }

            Squares.Add(new Square(Squares.Count, square.Index, centre, half, [.. near], [.. far]));
        }
    }

    /// <param name="Index">Its place in <see cref="Squares"/>.</param>
    /// <param name="Parent">Its parent's, or −1.</param>
    /// <param name="Centre">In local coordinates.</param>
    /// <param name="HalfWidth">From the centre to a side.</param>
    /// <param name="Near">The cuts that its series leaves out.</param>
    /// <param name="NewlyFar">Those that its series holds and its parent's does not.</param>
    internal sealed record Square(int Index, int Parent, Point Centre, double HalfWidth, int[] Near, int[] NewlyFar)
    {
        /// <summary>The first of four, or 0.</summary>
        public int FirstChild { get; set; }

        public double Radius => Math.Sqrt(2) * HalfWidth;
    }
}

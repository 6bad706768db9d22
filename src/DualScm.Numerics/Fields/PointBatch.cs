using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Fields;

/// <summary>
/// Points of a domain, a column for each coordinate. They are given as local offsets from one anchor, so that next to a
/// vertex they keep digits that their coordinates lack. The other columns are computed when first read.
/// </summary>
internal sealed class PointBatch(Domain domain)
{
    public const int Capacity = 256;

    /// <summary>The <see cref="Edge"/> of points that are not known to lie on the boundary.</summary>
    public const int Inside = -1;

    private readonly double[] dx = new double[Capacity];
    private readonly double[] dy = new double[Capacity];
    private double[]? x, y, r, logR, theta;
    private Point low = domain.Bounds.Low, high = domain.Bounds.High;
    private Columns known;

    [Flags]
    private enum Columns
    {
        None = 0,
        Padding = 1,
        Cartesian = 2,
        R = 4,
        LogR = 8,
        Theta = 16,
    }

    public Domain Domain => domain;

    /// <summary>In local coordinates.</summary>
    public Point Anchor { get; private set; }

    /// <summary>The coarse boundary edge that all points lie on, or <see cref="Inside"/>.</summary>
    public int Edge { get; private set; } = Inside;

    public int Count { get; private set; }

    /// <summary>The length of every column: the count rounded up to whole SIMD vectors of any width.</summary>
    public int PaddedCount => (Count + Simd.MaxDoubles - 1) & -Simd.MaxDoubles;

    /// <summary>The local offsets from the anchor.</summary>
    public ReadOnlySpan<double> Dx => Padded(dx);

    public ReadOnlySpan<double> Dy => Padded(dy);

    /// <summary>The user's coordinates.</summary>
    public ReadOnlySpan<double> X => Cartesian(ref x, dx);

    public ReadOnlySpan<double> Y => Cartesian(ref y, dy);

    /// <summary>The distance from the domain's pole, in the user's units.</summary>
    public ReadOnlySpan<double> R
    {
        get
        {
            if (IsNew(Columns.R))
            {
                RadiusAbout(domain.Pole, r ??= new double[Capacity]);
            }

            return r.AsSpan(0, PaddedCount);
        }
    }

    public ReadOnlySpan<double> LogR
    {
        get
        {
            if (IsNew(Columns.LogR))
            {
                PolarMath.Log(R, logR ??= new double[Capacity]);
            }

            return logR.AsSpan(0, PaddedCount);
        }
    }

    /// <summary>The angle about the domain's pole.</summary>
    public ReadOnlySpan<double> Theta
    {
        get
        {
            if (IsNew(Columns.Theta))
            {
                AngleAbout(domain.Pole, theta ??= new double[Capacity]);
            }

            return theta.AsSpan(0, PaddedCount);
        }
    }

    /// <summary>A point in the user's coordinates, for messages.</summary>
    public Point this[int index] => domain.Placement.ToUser(Anchor + new Point(dx[index], dy[index]));

    public void Clear(Point anchor = default, int edge = Inside)
    {
        (Count, Anchor, Edge, known) = (0, anchor, edge, Columns.None);
        (low, high) = (domain.Bounds.Low - anchor, domain.Bounds.High - anchor);
    }

    /// <summary>
    /// Adds a point. One that rounding has moved out of the domain's box is put back on its edge, and −0, which atan2
    /// would put across its cut, becomes 0.
    /// </summary>
    [MethodImpl(Simd.Inline)]
    public void Add(Point offset)
    {
        dx[Count] = offset.X > high.X ? high.X : offset.X < low.X ? low.X : offset.X + 0.0;
        dy[Count++] = offset.Y > high.Y ? high.Y : offset.Y < low.Y ? low.Y : offset.Y + 0.0;
        known = Columns.None;
    }

    /// <summary>Adds the points origin + step · direction.</summary>
    [MethodImpl(Simd.Inline)]
    public void Add(Point origin, Point direction, ReadOnlySpan<double> steps)
    {
        Span<double> xs = dx.AsSpan(Count, steps.Length), ys = dy.AsSpan(Count, steps.Length);
        ((double left, double bottom), (double right, double top)) = (low, high);
        int k = 0;
        for (; k + Vector<double>.Count <= steps.Length; k += Vector<double>.Count)
        {
            var lanes = new Vector<double>(steps[k..]);
            Clamped(new Vector<double>(origin.X) + (lanes * direction.X), left, right).CopyTo(xs[k..]);
            Clamped(new Vector<double>(origin.Y) + (lanes * direction.Y), bottom, top).CopyTo(ys[k..]);
        }

        for (; k < steps.Length; k++)
        {
            (double a, double b) = (origin.X + (steps[k] * direction.X), origin.Y + (steps[k] * direction.Y));
            xs[k] = a > right ? right : a < left ? left : a + 0.0;
            ys[k] = b > top ? top : b < bottom ? bottom : b + 0.0;
        }

        (Count, known) = (Count + steps.Length, Columns.None);
    }

    /// <summary>A disc that holds the points, with its centre as an offset.</summary>
    [MethodImpl(Simd.Kernel)]
    public (Point Centre, double Radius) Disc()
    {
        ref double xs = ref MemoryMarshal.GetReference(Dx), ys = ref MemoryMarshal.GetReference(Dy);
        (nuint count, nuint lanes) = ((nuint)PaddedCount, (nuint)Vector<double>.Count);
        Vector<double> left = new(xs), right = left, bottom = new(ys), top = bottom, farthest = default;
        for (nuint k = 0; k < count; k += lanes)
        {
            Vector<double> a = Vector.LoadUnsafe(ref xs, k), b = Vector.LoadUnsafe(ref ys, k);
            left = Vector.MinNative(left, a);
            right = Vector.MaxNative(right, a);
            bottom = Vector.MinNative(bottom, b);
            top = Vector.MaxNative(top, b);
        }

        var centre = new Point(
            (Simd.Largest(right) - Simd.Largest(-left)) / 2, (Simd.Largest(top) - Simd.Largest(-bottom)) / 2);
        Vector<double> centreX = new(centre.X), centreY = new(centre.Y);
        for (nuint k = 0; k < count; k += lanes)
        {
            Vector<double> a = Vector.LoadUnsafe(ref xs, k) - centreX, b = Vector.LoadUnsafe(ref ys, k) - centreY;
            farthest = Vector.MaxNative(farthest, Simd.MulAdd(a, a, b * b));
        }

        return (centre, Math.Sqrt(Simd.Largest(farthest)));
    }

    /// <summary>The local offsets from a local point.</summary>
    public void OffsetsFrom(Point origin, Span<double> alongX, Span<double> alongY)
    {
        PolarMath.Affine(Dx, 1, Anchor.X - origin.X, alongX);
        PolarMath.Affine(Dy, 1, Anchor.Y - origin.Y, alongY);
    }

    /// <summary>In the user's units.</summary>
    public void RadiusAbout(Vertex vertex, Span<double> radii)
    {
        Span<double> alongX = stackalloc double[PaddedCount], alongY = stackalloc double[PaddedCount];
        OffsetsFrom(vertex.Position, alongX, alongY);
        PolarMath.Radius(alongX, alongY, radii);
        PolarMath.Affine(radii[..PaddedCount], domain.Placement.Scale, 0, radii);
    }

    /// <inheritdoc cref="PolarMath.AngleAt"/>
    public void AngleAbout(Vertex vertex, Span<double> angles)
    {
        Span<double> alongX = stackalloc double[PaddedCount], alongY = stackalloc double[PaddedCount];
        OffsetsFrom(vertex.Position, alongX, alongY);
        PolarMath.AngleAt(vertex, alongX, alongY, angles);
    }

    [MethodImpl(Simd.Inline)]
    private static Vector<double> Clamped(Vector<double> values, double least, double most) =>
        Vector.MinNative(new(most), Vector.MaxNative(new(least), values)) + Vector<double>.Zero;

    private bool IsNew(Columns column) => known != (known |= column);

    private ReadOnlySpan<double> Cartesian(ref double[]? column, double[] offsets)
    {
        Point start = domain.Placement.ToUser(Anchor);
        if (start == default && domain.Placement.Scale == 1)
        {
            return Padded(offsets);
        }

        if (IsNew(Columns.Cartesian))
        {
            PolarMath.Affine(Dx, domain.Placement.Scale, start.X, x ??= new double[Capacity]);
            PolarMath.Affine(Dy, domain.Placement.Scale, start.Y, y ??= new double[Capacity]);
        }

        return column.AsSpan(0, PaddedCount);
    }

    private ReadOnlySpan<double> Padded(double[] column)
    {
        for (int k = IsNew(Columns.Padding) ? Count : PaddedCount; k < PaddedCount; k++)
        {
            (dx[k], dy[k]) = (dx[0], dy[0]);
        }

        return column.AsSpan(0, PaddedCount);
    }
}

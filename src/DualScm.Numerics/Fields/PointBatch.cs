using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Fields;

/// <summary>Points of a sector, a column for each coordinate. Polar coordinates are computed when first read.</summary>
internal sealed class PointBatch(Sector sector)
{
    public const int Capacity = 256;

    private readonly double[] x = new double[Capacity];
    private readonly double[] y = new double[Capacity];
    private readonly double[] r = new double[Capacity];
    private readonly double[] logR = new double[Capacity];
    private readonly double[] theta = new double[Capacity];
    private bool isPadded, hasR, hasLogR, hasTheta;

    public Sector Sector => sector;

    public int Count { get; private set; }

    /// <summary>The length of every column: the count rounded up to whole SIMD vectors of any width.</summary>
    public int PaddedCount => (Count + Simd.MaxDoubles - 1) & -Simd.MaxDoubles;

    public ReadOnlySpan<double> X => Padded(x);

    public ReadOnlySpan<double> Y => Padded(y);

    public ReadOnlySpan<double> R
    {
        get
        {
            if (!hasR)
            {
                PolarMath.Radius(X, Y, r);
                hasR = true;
            }

            return r.AsSpan(0, PaddedCount);
        }
    }

    public ReadOnlySpan<double> LogR
    {
        get
        {
            if (!hasLogR)
            {
                PolarMath.Log(R, logR);
                hasLogR = true;
            }

            return logR.AsSpan(0, PaddedCount);
        }
    }

    /// <summary>The polar angle in [0, ω].</summary>
    public ReadOnlySpan<double> Theta
    {
        get
        {
            if (!hasTheta)
            {
                PolarMath.Angle(X, Y, theta);
                sector.FromPrincipalAngles(theta.AsSpan(0, PaddedCount));
                hasTheta = true;
            }

            return theta.AsSpan(0, PaddedCount);
        }
    }

    public Point this[int index] => new(x[index], y[index]);

    public void Clear() => Count = 0;

    /// <summary>Adds a point. One that rounding has moved out of the square is put back on its edge.</summary>
    [MethodImpl(Simd.Inline)]
    public void Add(Point point)
    {
        x[Count] = point.X > 1 ? 1 : point.X < -1 ? -1 : point.X;
        y[Count++] = point.Y > 1 ? 1 : point.Y < -1 ? -1 : point.Y;
        isPadded = hasR = hasLogR = hasTheta = false;
    }

    private ReadOnlySpan<double> Padded(double[] column)
    {
        for (int k = Count; !isPadded && k < PaddedCount; k++)
        {
            (x[k], y[k]) = (x[0], y[0]);
        }

        isPadded = true;
        return column.AsSpan(0, PaddedCount);
    }
}

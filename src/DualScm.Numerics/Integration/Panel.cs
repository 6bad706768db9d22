using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Twelve Gauss–Lobatto points on [0, 1]. They integrate degree 21, and their values give a function's Legendre
/// coefficients to degree 11, of which the last two tell whether it is resolved. The ends are among the points, so no
/// jump can hide between the outermost point and the end.
/// </summary>
internal static class Panel
{
    public const int Points = 12;

    /// <summary>
    /// Moves the end points inside: a jump exactly at the end is then no jump, and a value that is undefined there is
    /// never asked for.
    /// </summary>
    private const double Inset = 1e-11;

    static Panel()
    {
        for (int k = 0; k < Points; k++)
        {
            (double x, double weight) = LobattoPoint(k);
            Nodes[k] = (1 + x) / 2;
            InsetNodes[k] = Math.Clamp(Nodes[k], Inset, 1 - Inset);
            Weights[k] = weight / 2;
            for (int degree = 0; degree < Points; degree++)
            {
                // The rule gives the last polynomial the squared norm 1/11, not 1/23.
                double inverseNorm = degree < Points - 1 ? (2 * degree) + 1 : degree;
                ToLegendre[(degree * Points) + k] = inverseNorm * Weights[k] * Legendre(degree, x);
            }
        }
    }

    public static double[] Nodes { get; } = new double[Points];

    public static double[] InsetNodes { get; } = new double[Points];

    public static double[] Weights { get; } = new double[Points];

    /// <summary>Row by row, the matrix from values to coefficients.</summary>
    public static double[] ToLegendre { get; } = new double[Points * Points];

    public static double Legendre(int degree, double x)
    {
        double previous = 0, value = 1;
        for (int k = 0; k < degree; k++)
        {
            (previous, value) = (value, ((((2 * k) + 1) * x * value) - (k * previous)) / (k + 1));
        }

        return value;
    }

    /// <summary>The size of the last two coefficients, of values that lie <paramref name="pitch"/> apart.</summary>
    [MethodImpl(Simd.Kernel)]
    public static double Unresolved(ReadOnlySpan<double> values, int pitch = 1)
    {
        ReadOnlySpan<double> rows = ToLegendre.AsSpan((Points - 2) * Points);
        double even = 0, odd = 0;
        for (int k = 0; k < Points; k++)
        {
            even += rows[k] * values[k * pitch];
            odd += rows[Points + k] * values[k * pitch];
        }

        return Math.Abs(even) + Math.Abs(odd);
    }

    /// <summary>
    /// On [−1, 1]. The nodes are the ends and the extrema of the last polynomial; MathNet has no such rule.
    /// </summary>
    private static (double Node, double Weight) LobattoPoint(int index)
    {
        const int Degree = Points - 1;
        double x = -double.CosPi((double)index / Degree);
        for (int step = 0; step < 8; step++)
        {
            x -= ((x * Legendre(Degree, x)) - Legendre(Degree - 1, x)) / (Points * Legendre(Degree, x));
        }

        return (x, 2 / (Degree * Points * Math.Pow(Legendre(Degree, x), 2)));
    }
}

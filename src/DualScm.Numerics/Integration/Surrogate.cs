using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Integration;

/// <summary>
/// A polynomial on [−1, 1]² that stands in for a field on a tile. It takes 144 values of the field to make and a few
/// multiplications a point to use, so on a fine mesh it hardly matters what the field itself costs.
/// </summary>
internal sealed unsafe partial class Surrogate
{
    private const int Order = Panel.Points;

    /// <summary>Rows are padded to whole vectors of any width.</summary>
    public const int Pitch = 16;

    /// <summary>
    /// What is negligible, relative to the field's variation on the tile and to its values' rounding.
    /// </summary>
    private const double OfVariation = 1e-10, OfValues = 1e-14;

    /// <summary>
    /// The last two coefficients may exceed that by this factor. Having fallen so far in ten degrees, they fall by more
    /// than it in the next two, which are the first that the polynomial lacks.
    /// </summary>
    private const double LastOverNext = 30;

    private static readonly Memory<double> ToLegendre = Transposed(Panel.ToLegendre);
    private static readonly Memory<double> ToPowers = Transposed(LegendreToPowers());

    private readonly double[] coefficients = new double[(Order * Pitch) + Simd.MaxDoubles];
    private readonly Memory<double> scratch = Simd.NewAligned(2 * Order * Pitch);

    public int DegreeAcross { get; private set; }

    public int DegreeUp { get; private set; }

    /// <summary>Of the powers, with a row for each power of the second coordinate. Room for a vector follows.</summary>
    public ReadOnlySpan<double> Coefficients => coefficients;

    /// <summary>The total degree of the last fit. The coefficients beyond it are 0.</summary>
    public int Degree { get; private set; }

    /// <summary>How far the last fit may be from the field.</summary>
    public double Accuracy { get; private set; }

    /// <summary>
    /// Fits the values on the product of two <see cref="Panel"/>s, row by row, unless they are not resolved.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public bool TryFit(ReadOnlySpan<double> values, double typicalSize, double noise)
    {
        double middle = values[(Order / 2 * Order) + (Order / 2)], variation = Variation(values, middle);
        if (!double.IsFinite(variation))
        {
            return false;
        }

        double negligible = (OfVariation * variation) + (OfValues * Math.Max(Math.Abs(middle), typicalSize)) + noise;
        Accuracy = Order * Order * negligible;
        (DegreeAcross, DegreeUp, Degree, coefficients[0]) = (0, 0, 0, 0);
        if (variation > 0)
        {
            fixed (double* legendre = scratch.Span, powers = coefficients)
            {
                Transform(ToLegendre, legendre, Order, Order, Order, legendre);
                if (!FindDegrees(legendre, negligible))
                {
                    return false;
                }

                for (int up = Degree - DegreeAcross + 1; up <= DegreeUp; up++)
                {
                    scratch.Span.Slice((up * Pitch) + Degree - up + 1, DegreeAcross - Degree + up).Clear();
                }

                Transform(ToPowers, legendre, Pitch, DegreeUp + 1, DegreeAcross + 1, powers);
            }
        }

        // Evaluation takes the powers in pairs.
        for (int up = 0; up <= DegreeUp; up++)
        {
            coefficients[(up * Pitch) + DegreeAcross + 1] = 0;
        }

        coefficients[0] += middle;
        return true;
    }

    private static Memory<double> Transposed(double[] matrix)
    {
        Memory<double> padded = Simd.NewAligned(Order * Pitch);
        for (int k = 0; k < matrix.Length; k++)
        {
            padded.Span[(k % Order * Pitch) + (k / Order)] = matrix[k];
        }

        return padded;
    }

    private static double[] LegendreToPowers()
    {
        double[] matrix = new double[Order * Order];
        matrix[0] = 1;
        for (int n = 1; n < Order; n++)
        {
            // Column n holds P_n, with n P_n = (2n − 1) x P_(n−1) − (n − 1) P_(n−2). All its terms are exact.
            for (int power = 0; power <= n; power++)
            {
                double raised = power == 0 ? 0 : matrix[((power - 1) * Order) + n - 1];
                double before = n == 1 ? 0 : matrix[(power * Order) + n - 2];
                matrix[(power * Order) + n] = ((((2 * n) - 1) * raised) - ((n - 1) * before)) / n;
            }
        }

        return matrix;
    }

    /// <summary>Leaves the values less the middle one in the scratch. NaN unless all are finite.</summary>
    [MethodImpl(Simd.Kernel)]
    private double Variation(ReadOnlySpan<double> values, double middle)
    {
        Vector<double> largest = default, zeros = default, middles = new(middle);
        fixed (double* given = values[..(Order * Order)], offsets = scratch.Span)
        {
            for (int k = 0; k < Order * Order; k += Vector<double>.Count)
            {
                Vector<double> offset = Vector.Load(given + k) - middles;
                offset.Store(offsets + k);
                largest = Vector.MaxNative(largest, Vector.Abs(offset));
                zeros += offset - offset;
            }
        }

        return Simd.Largest(largest) + Vector.Sum(zeros);
    }

    /// <summary>From the Legendre coefficients, unless the last of them are too large.</summary>
    [MethodImpl(Simd.Kernel)]
    private bool FindDegrees(double* row, double negligible)
    {
        for (int up = 0; up < Order; up++, row += Pitch)
        {
            int last = Order - 1;
            while (last >= 0 && Math.Abs(row[last]) <= negligible)
            {
                last--;
            }

            for (int across = up < Order - 2 ? Order - 2 : 0; across <= last; across++)
            {
                if (Math.Abs(row[across]) > LastOverNext * negligible)
                {
                    return false;
                }
            }

            if (last >= 0)
            {
                (DegreeUp, DegreeAcross, Degree) = (up, Math.Max(DegreeAcross, last), Math.Max(Degree, up + last));
            }
        }

        return true;
    }

    /// <summary>T C Tᵀ, for the leading rows and columns of C.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Transform(Memory<double> transposed, double* from, int pitch, int rows, int columns, double* to)
    {
        fixed (double* matrix = transposed.Span, half = scratch.Span[(Order * Pitch)..])
        {
            new SmallMatrix(matrix, 1, Pitch).Times(from, pitch, rows, rows, columns, half, Pitch);
            new SmallMatrix(half, Pitch).Times(matrix, Pitch, rows, columns, columns, to, Pitch);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Integration;

/// <summary>
/// A polynomial on [−1, 1]² that stands in for a field on a tile. It takes 144 values of the field to make and a few
/// multiplications a point to use, so on a fine mesh it hardly matters what the field itself costs.
/// </summary>
internal sealed unsafe class Surrogate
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
    private readonly Memory<double> lineCoefficients = Simd.NewAligned(Order * RowLayout.Capacity);

    public int DegreeAcross { get; private set; }

    public int DegreeUp { get; private set; }

    /// <summary>Of the powers, with a row for each power of the second coordinate, and a vector to spare.</summary>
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

    /// <summary>The values in each line's first cells, in whole vectors, with the lines a pitch apart.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Evaluate(RowLayout lines, int cells, double* values, nint pitch)
    {
        fixed (double* all = coefficients, atHeights = lineCoefficients.Span)
        fixed (double* heights = lines.Heights, start = lines.Start, step = lines.Step)
        fixed (int* heightOf = lines.HeightOf)
        {
            for (int k = 0; k < lines.HeightCount; k += 2 * Vector<double>.Count)
            {
                RestrictToLines(all, heights + k, atHeights + k);
            }

            for (int line = 0; line < lines.Count; line += 4, values += 4 * pitch)
            {
                EvaluateFourLines(atHeights, heightOf + line, start + line, step + line, cells, values, pitch);
            }
        }
    }

    /// <summary>
    /// The values at places that are each a step up and to the left of the last. It writes four vectors at a time.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void EvaluateOnDiagonal(Point first, double step, int count, double* values)
    {
        Vector<double> onward = new(step * Vector<double>.Count);
        fixed (double* all = coefficients)
        {
            for (int k = 0; k < count; k += 4 * Vector<double>.Count)
            {
                Vector<double> way = step * (Vector<double>.Indices + new Vector<double>(k));
                Vector<double> x0 = new Vector<double>(first.X) - way, x1 = x0 - onward;
                Vector<double> x2 = x1 - onward, x3 = x2 - onward, xPlusY = new(first.X + first.Y);
                HornerPair near = default, far = default;
                for (int up = DegreeUp; up >= 0; up--)
                {
                    HornerPair nearRow = default, farRow = default;
                    double* lowest = all + (up * Pitch);
                    for (double* term = lowest + Math.Min(DegreeAcross, Degree - up); term >= lowest; term--)
                    {
                        nearRow.Step(x0, x1, *term);
                        farRow.Step(x2, x3, *term);
                    }

                    near.Step(xPlusY - x0, xPlusY - x1, nearRow);
                    far.Step(xPlusY - x2, xPlusY - x3, farRow);
                }

                near.Store(values + k);
                far.Store(values + k + (2 * Vector<double>.Count));
            }
        }
    }

    /// <summary>For two vectors of heights, the polynomials in the one variable that is left.</summary>
    [MethodImpl(Simd.Inline)]
    private void RestrictToLines(double* all, double* heights, double* target)
    {
        const int Next = RowLayout.Capacity;
        Vector<double> one = Vector.Load(heights), other = Vector.Load(heights + Vector<double>.Count);
        for (int power = 0; power <= DegreeAcross; power += 4, target += 4 * Next)
        {
            HornerPair a = default, b = default, c = default, d = default;
            double* highest = all + (Math.Min(DegreeUp, Degree - power) * Pitch) + power;
            for (double* term = highest; term >= all; term -= Pitch)
            {
                a.Step(one, other, term[0]);
                b.Step(one, other, term[1]);
                c.Step(one, other, term[2]);
                d.Step(one, other, term[3]);
            }

            a.Store(target);
            b.Store(target + Next);
            c.Store(target + (2 * Next));
            d.Store(target + (3 * Next));
        }
    }

    /// <summary>
    /// Horner's rule waits on each step. So the even and the odd powers of four lines go through it side by side.
    /// </summary>
    [MethodImpl(Simd.Kernel | MethodImplOptions.NoInlining)]
    private void EvaluateFourLines(
        double* lowest, int* heightOf, double* start, double* step, int cells, double* values, nint pitch)
    {
        const int Odd = RowLayout.Capacity;
        double* highest = lowest + ((DegreeAcross & -2) * Odd);
        nint ofA = heightOf[0], ofB = heightOf[1], ofC = heightOf[2], ofD = heightOf[3];
        for (int first = 0; first < cells; first += Vector<double>.Count, values += Vector<double>.Count)
        {
            Vector<double> cell = Vector<double>.Indices + new Vector<double>(first);
            EvenAndOdd a = new(cell, start, step, highest + ofA), b = new(cell, start + 1, step + 1, highest + ofB);
            EvenAndOdd c = new(cell, start + 2, step + 2, highest + ofC);
            EvenAndOdd d = new(cell, start + 3, step + 3, highest + ofD);
            for (double* term = highest - (2 * Odd); term >= lowest; term -= 2 * Odd)
            {
                a.Step(term + ofA);
                b.Step(term + ofB);
                c.Step(term + ofC);
                d.Step(term + ofD);
            }

            a.Sum(cell, start, step).Store(values);
            b.Sum(cell, start + 1, step + 1).Store(values + pitch);
            c.Sum(cell, start + 2, step + 2).Store(values + (2 * pitch));
            d.Sum(cell, start + 3, step + 3).Store(values + (3 * pitch));
        }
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

    /// <summary>A line's polynomial as E(x²) + x O(x²), on a vector of cells.</summary>
    private struct EvenAndOdd
    {
        private readonly Vector<double> square;
        private Vector<double> even, odd;

        [MethodImpl(Simd.Inline)]
        public EvenAndOdd(Vector<double> cell, double* start, double* step, double* highest)
        {
            Vector<double> x = Simd.MulAdd(cell, new(*step), new(*start));
            square = x * x;
            even = new(highest[0]);
            odd = new(highest[RowLayout.Capacity]);
        }

        [MethodImpl(Simd.Inline)]
        public void Step(double* term)
        {
            even = Simd.MulAdd(even, square, new(term[0]));
            odd = Simd.MulAdd(odd, square, new(term[RowLayout.Capacity]));
        }

        [MethodImpl(Simd.Inline)]
        public readonly Vector<double> Sum(Vector<double> cell, double* start, double* step) =>
            Simd.MulAdd(odd, Simd.MulAdd(cell, new(*step), new(*start)), even);
    }
}

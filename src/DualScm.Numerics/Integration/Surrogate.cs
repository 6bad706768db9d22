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

    private static readonly double[] ToPowers = LegendreToPowers();

    private readonly double[] coefficients = new double[Order * Pitch];
    private readonly double[] scratch = new double[Order * Pitch];
    private readonly double[] lineCoefficients = new double[Order * RowLayout.Capacity];

    public int DegreeAcross { get; private set; }

    public int DegreeUp { get; private set; }

    /// <summary>Of the powers, with a row for each power of the second coordinate.</summary>
    public ReadOnlySpan<double> Coefficients => coefficients;

    /// <summary>The total degree of the last fit.</summary>
    public int Degree { get; private set; }

    /// <summary>How far the last fit may be from the field.</summary>
    public double Accuracy { get; private set; }

    /// <summary>
    /// Fits the values on the product of two <see cref="Panel"/>s, row by row, unless they are not resolved.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public bool TryFit(ReadOnlySpan<double> values, double typicalSize, double noise)
    {
        double middle = values[(Order / 2 * Order) + (Order / 2)], variation = 0;
        for (int row = 0; row < Order; row++)
        {
            ReadOnlySpan<double> given = values.Slice(row * Order, Order);
            Span<double> offsets = coefficients.AsSpan(row * Pitch, Order);
            for (int k = 0; k < Order; k++)
            {
                double size = Math.Abs(offsets[k] = given[k] - middle);
                if (!(size <= variation) && !double.IsFinite(variation = size))
                {
                    return false;
                }
            }
        }

        double negligible = (OfVariation * variation) + (OfValues * Math.Max(Math.Abs(middle), typicalSize)) + noise;
        Accuracy = Order * Order * negligible;
        DegreeAcross = DegreeUp = Degree = 0;
        if (variation == 0)
        {
            coefficients[0] = middle;
            return true;
        }

        TransformBothWays(Panel.ToLegendre, Order, Order);
        for (int up = 0; up < Order; up++)
        {
            ReadOnlySpan<double> row = coefficients.AsSpan(up * Pitch, Order);
            for (int across = Order - 1; across >= 0; across--)
            {
                double size = Math.Abs(row[across]);
                if (size > LastOverNext * negligible && Math.Max(up, across) >= Order - 2)
                {
                    return false;
                }

                if (size > negligible)
                {
                    (DegreeUp, DegreeAcross) = (up, Math.Max(DegreeAcross, across));
                    Degree = Math.Max(Degree, up + across);
                }
            }
        }

        TransformBothWays(ToPowers, DegreeUp + 1, DegreeAcross + 1);
        coefficients[0] += middle;
        return true;
    }

    /// <summary>The values in each line's first cells, in whole vectors, with the lines a pitch apart.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Evaluate(RowLayout lines, int cells, double* values, nint pitch)
    {
        fixed (double* all = coefficients, onLines = lineCoefficients)
        fixed (double* up = lines.Up, start = lines.Start, step = lines.Step)
        {
            // First each line's polynomial in the one variable that is left, a vector of lines at a time.
            for (int line = 0; line < lines.Count; line += Vector<double>.Count)
            {
                Vector<double> height = Vector.Load(up + line);
                for (int power = 0; power <= DegreeAcross; power++)
                {
                    Vector<double> sum = default;
                    for (double* term = all + (DegreeUp * Pitch) + power; term >= all; term -= Pitch)
                    {
                        sum = Simd.MulAdd(sum, height, new Vector<double>(*term));
                    }

                    sum.Store(onLines + (power * RowLayout.Capacity) + line);
                }
            }

            for (int line = 0; line < lines.Count; line += 4)
            {
                EvaluateFourLines(onLines + line, start + line, step + line, cells, values + (line * pitch), pitch);
            }
        }
    }

    /// <summary>Horner's rule waits on each of its steps, so four lines go through it side by side.</summary>
    [MethodImpl(Simd.Inline)]
    private void EvaluateFourLines(double* lowest, double* start, double* step, int cells, double* values, nint pitch)
    {
        double* highest = lowest + (DegreeAcross * RowLayout.Capacity);
        Vector<double> cell = Vector<double>.Indices;
        for (double* end = values + cells; values < end; values += Vector<double>.Count)
        {
            Vector<double> x0 = Simd.MulAdd(cell, new(step[0]), new(start[0])), y0 = new(highest[0]);
            Vector<double> x1 = Simd.MulAdd(cell, new(step[1]), new(start[1])), y1 = new(highest[1]);
            Vector<double> x2 = Simd.MulAdd(cell, new(step[2]), new(start[2])), y2 = new(highest[2]);
            Vector<double> x3 = Simd.MulAdd(cell, new(step[3]), new(start[3])), y3 = new(highest[3]);
            for (double* term = highest - RowLayout.Capacity; term >= lowest; term -= RowLayout.Capacity)
            {
                y0 = Simd.MulAdd(y0, x0, new(term[0]));
                y1 = Simd.MulAdd(y1, x1, new(term[1]));
                y2 = Simd.MulAdd(y2, x2, new(term[2]));
                y3 = Simd.MulAdd(y3, x3, new(term[3]));
            }

            y0.Store(values);
            y1.Store(values + pitch);
            y2.Store(values + (2 * pitch));
            y3.Store(values + (3 * pitch));
            cell += new Vector<double>(Vector<double>.Count);
        }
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

    /// <summary>C becomes T C Tᵀ, on its leading rows and columns.</summary>
    private void TransformBothWays(double[] matrix, int rows, int columns)
    {
        TransformAndTranspose(matrix, coefficients, rows, columns, scratch);
        TransformAndTranspose(matrix, scratch, columns, rows, coefficients);
    }

    [MethodImpl(Simd.Kernel)]
    private static void TransformAndTranspose(double[] matrix, double[] from, int rows, int columns, double[] to)
    {
        double* transformed = stackalloc double[4 * Vector<double>.Count];
        fixed (double* source = from, target = to, factors = matrix)
        {
            // Four rows at a time, so that no sum waits for its last term. Rows beyond the last are not read later.
            for (int row = 0; row < rows; row += 4)
            {
                for (int column = 0; column < columns; column += Vector<double>.Count)
                {
                    Vector<double> a = default, b = default, c = default, d = default;
                    double* factor = factors + (row * Order);
                    for (int k = 0; k < rows; k++, factor++)
                    {
                        Vector<double> term = Vector.Load(source + (k * Pitch) + column);
                        a = Simd.MulAdd(new(factor[0]), term, a);
                        b = Simd.MulAdd(new(factor[Order]), term, b);
                        c = Simd.MulAdd(new(factor[2 * Order]), term, c);
                        d = Simd.MulAdd(new(factor[3 * Order]), term, d);
                    }

                    int lanes = Vector<double>.Count;
                    a.Store(transformed);
                    b.Store(transformed + lanes);
                    c.Store(transformed + (2 * lanes));
                    d.Store(transformed + (3 * lanes));
                    for (int lane = 0; lane < lanes && column + lane < columns; lane++)
                    {
                        double* entry = target + ((column + lane) * Pitch) + row;
                        (entry[0], entry[1]) = (transformed[lane], transformed[lanes + lane]);
                        (entry[2], entry[3]) = (transformed[(2 * lanes) + lane], transformed[(3 * lanes) + lane]);
                    }
                }
            }
        }
    }
}

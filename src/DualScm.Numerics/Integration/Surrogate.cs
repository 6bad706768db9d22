using System.Numerics;
using System.Runtime.CompilerServices;

namespace DualScm.Numerics;

/// <summary>
/// A polynomial on [−1, 1]² that stands in for a field on a tile. It takes 144 values of the field to make and a few
/// multiplications a point to use, so on a fine mesh it hardly matters what the field itself costs.
/// </summary>
internal sealed unsafe class Surrogate
{
    private const int Order = Panel.Points;

    /// <summary>Rows are padded to whole vectors of any width.</summary>
    private const int Pitch = 16;

    /// <summary>
    /// What is negligible, relative to the field's variation on the tile and to its values' rounding.
    /// </summary>
    private const double OfVariation = 1e-10, OfValues = 1e-14;

    private static readonly double[] ToPowers = LegendreToPowers();

    private readonly double[] coefficients = new double[Order * Pitch];
    private readonly double[] scratch = new double[Order * Pitch];
    private int degreeAcross, degreeUp;

    /// <summary>
    /// Fits the values on the product of two <see cref="Panel"/>s, row by row, unless they are not resolved.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public bool TryFit(ReadOnlySpan<double> values, double typicalSize)
    {
        double middle = values[(Order / 2 * Order) + (Order / 2)], variation = 0;
        for (int k = 0; k < Order * Order; k++)
        {
            double offset = values[k] - middle;
            if (!double.IsFinite(offset))
            {
                return false;
            }

            coefficients[(k / Order * Pitch) + (k % Order)] = offset;
            variation = Math.Abs(offset) > variation ? Math.Abs(offset) : variation;
        }

        TransformBothWays(Panel.ToLegendre, Order, Order);
        double negligible = (OfVariation * variation) + (OfValues * Math.Max(Math.Abs(middle), typicalSize));
        degreeAcross = degreeUp = 0;
        for (int k = 0; k < Order * Order; k++)
        {
            if (Math.Abs(coefficients[(k / Order * Pitch) + (k % Order)]) > negligible)
            {
                (degreeUp, degreeAcross) = (k / Order, Math.Max(degreeAcross, k % Order));
            }
        }

        if (Math.Max(degreeAcross, degreeUp) >= Order - 2)
        {
            return false;
        }

        TransformBothWays(ToPowers, degreeUp + 1, degreeAcross + 1);
        coefficients[0] += middle;
        return true;
    }

    /// <summary>
    /// The values at (start + k · step, up) for k &lt; count. It writes on to the end of four whole vectors.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public void EvaluateRow(double up, double start, double step, int count, double* values)
    {
        int width = Vector<double>.Count;
        Unsafe.SkipInit(out Row buffer);
        double* row = (double*)&buffer;
        fixed (double* all = coefficients)
        {
            for (int k = 0; k <= degreeAcross; k += width)
            {
                Vector<double> sum = Vector.Load(all + (degreeUp * Pitch) + k);
                for (int power = degreeUp - 1; power >= 0; power--)
                {
                    sum = Simd.MulAdd(sum, new Vector<double>(up), Vector.Load(all + (power * Pitch) + k));
                }

                sum.Store(row + k);
            }
        }

        // Horner's rule waits on each step, so four vectors go through it side by side.
        Vector<double> x0 = Simd.MulAdd(Vector<double>.Indices, new(step), new(start)), advance = new(width * step);
        for (double* end = values + count; values < end; values += 4 * width)
        {
            Vector<double> x1 = x0 + advance, x2 = x1 + advance, x3 = x2 + advance;
            Vector<double> y0 = new(row[degreeAcross]), y1 = y0, y2 = y0, y3 = y0;
            for (double* coefficient = row + degreeAcross - 1; coefficient >= row; coefficient--)
            {
                var term = new Vector<double>(*coefficient);
                y0 = Simd.MulAdd(y0, x0, term);
                y1 = Simd.MulAdd(y1, x1, term);
                y2 = Simd.MulAdd(y2, x2, term);
                y3 = Simd.MulAdd(y3, x3, term);
            }

            y0.Store(values);
            y1.Store(values + width);
            y2.Store(values + (2 * width));
            y3.Store(values + (3 * width));
            x0 = x3 + advance;
        }
    }

    private static double[] LegendreToPowers()
    {
        double[] matrix = new double[Order * Order];
        for (int k = 0; k < matrix.Length; k++)
        {
            matrix[k] = Legendre.Coefficient(k % Order, k / Order);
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
        Unsafe.SkipInit(out Row buffer);
        double* transformed = (double*)&buffer;
        fixed (double* source = from, target = to, factors = matrix)
        {
            for (int row = 0; row < rows; row++)
            {
                for (int column = 0; column < columns; column += Vector<double>.Count)
                {
                    Vector<double> sum = default;
                    for (int k = 0; k < rows; k++)
                    {
                        sum = Simd.MulAdd(
                            new(factors[(row * Order) + k]), Vector.Load(source + (k * Pitch) + column), sum);
                    }

                    sum.Store(transformed + column);
                }

                for (int column = 0; column < columns; column++)
                {
                    target[(column * Pitch) + row] = transformed[column];
                }
            }
        }
    }

    [InlineArray(Pitch)]
    private struct Row
    {
        private double first;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Integration;

/// <summary>The values of the fitted polynomial at the points of a rule.</summary>
internal sealed unsafe partial class Surrogate
{
    private readonly Memory<double> lineCoefficients = Simd.NewAligned(Order * RowLayout.Capacity);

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

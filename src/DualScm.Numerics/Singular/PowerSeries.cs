using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Singular;

/// <summary>Complex power series on columns of points.</summary>
internal static unsafe class PowerSeries
{
    /// <summary>Columns are read and written two vectors at a time, so they need this much room.</summary>
    public static int RoomFor(int count) => (count + (2 * Simd.MaxDoubles) - 1) & -(2 * Simd.MaxDoubles);

    /// <summary>The terms that reach rounding, at this share of the radius of convergence.</summary>
    public static int TermsFor(double share) => 2 + (int)(Math.Log(1e-15) / Math.Log(share));

    /// <summary>
    /// Adds Im Σ aₙ tⁿ for t = x + iy. Division by the real (z − t)(z − t̄) gives bₙ = aₙ + 2x bₙ₊₁ − |t|² bₙ₊₂ and the
    /// sum b₀ − t̄ b₁. That is as much work as Horner's rule, but each step waits half as long for the last.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public static void AddImaginary(ReadOnlySpan<Complex> terms, double* x, double* y, int count, double* sums)
    {
        int lanes = Vector<double>.Count;
        fixed (Complex* lowest = terms)
        {
            for (double* end = x + count; x < end; x += 2 * lanes, y += 2 * lanes, sums += 2 * lanes)
            {
                Remainder one = new(x, y), other = new(x + lanes, y + lanes);
                for (double* term = (double*)(lowest + terms.Length - 1); term >= lowest; term -= 2)
                {
                    Vector<double> real = new(term[0]), imaginary = new(term[1]);
                    one.Step(real, imaginary);
                    other.Step(real, imaginary);
                }

                one.AddTo(sums, x, y);
                other.AddTo(sums + lanes, x + lanes, y + lanes);
            }
        }
    }

    /// <summary>The last two bₙ of a vector of points.</summary>
    private struct Remainder
    {
        private readonly Vector<double> twiceX, minusSquare;
        private Vector<double> real, imaginary, realBefore, imaginaryBefore;

        [MethodImpl(Simd.Inline)]
        public Remainder(double* x, double* y)
        {
            Vector<double> a = Vector.Load(x), b = Vector.Load(y);
            twiceX = a + a;
            minusSquare = -Simd.MulAdd(a, a, b * b);
        }

        [MethodImpl(Simd.Inline)]
        public void Step(Vector<double> termReal, Vector<double> termImaginary)
        {
            termReal = Simd.MulAdd(minusSquare, realBefore, termReal);
            termImaginary = Simd.MulAdd(minusSquare, imaginaryBefore, termImaginary);
            realBefore = real;
            imaginaryBefore = imaginary;
            real = Simd.MulAdd(twiceX, real, termReal);
            imaginary = Simd.MulAdd(twiceX, imaginary, termImaginary);
        }

        [MethodImpl(Simd.Inline)]
        public readonly void AddTo(double* sums, double* x, double* y)
        {
            Vector<double> rest = imaginary - (Vector.Load(x) * imaginaryBefore);
            (Vector.Load(sums) + Simd.MulAdd(Vector.Load(y), realBefore, rest)).Store(sums);
        }
    }
}

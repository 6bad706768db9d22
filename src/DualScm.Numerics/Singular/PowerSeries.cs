using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using MathNet.Numerics;

namespace DualScm.Numerics.Singular;

/// <summary>Complex power series on columns of points.</summary>
internal static unsafe class PowerSeries
{
    /// <summary>The longest series that <see cref="AddShifted"/> takes.</summary>
    public const int LongestShifted = 32;

    private static readonly double[] Factorials = Arrays.Of(LongestShifted, n => SpecialFunctions.Factorial(n));

    /// <summary>Columns are read and written two vectors at a time, so they need this much room.</summary>
    public static int RoomFor(int count) => (count + (2 * Simd.MaxDoubles) - 1) & -(2 * Simd.MaxDoubles);

    /// <summary>An even number of terms that reaches rounding, at this share of the radius of convergence.</summary>
    public static int TermsFor(double share) => (3 + (int)(Math.Log(1e-15) / Math.Log(share))) & -2;

    /// <summary>
    /// Adds Im Σ aₙ tⁿ for t = x + iy. Division by the real (z − t)(z − t̄) gives bₙ = aₙ + 2x bₙ₊₁ − |t|² bₙ₊₂ and the
    /// sum b₀ − t̄ b₁. That is as much work as Horner's rule, but each step waits half as long for the last. The number
    /// of terms is even.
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
                for (double* term = (double*)(lowest + terms.Length - 2); term >= lowest; term -= 4)
                {
                    Vector<double> real = new(term[2]), imaginary = new(term[3]);
                    one.OddStep(real, imaginary);
                    other.OddStep(real, imaginary);
                    real = new(term[0]);
                    imaginary = new(term[1]);
                    one.EvenStep(real, imaginary);
                    other.EvenStep(real, imaginary);
                }

                one.AddTo(sums, x, y);
                other.AddTo(sums + lanes, x + lanes, y + lanes);
            }
        }
    }

    /// <summary>
    /// Adds the first coefficients of Σ aₙ (c + s t)ⁿ, as a series in t. The k-th is sᵏ/k! Σₘ (k + m)! aₖ₊ₘ cᵐ/m!, so
    /// the same weights serve a vector of them.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public static void AddShifted(ReadOnlySpan<Complex> terms, Complex centre, double scale, Span<Complex> sums)
    {
        int lanes = Vector<double>.Count, count = terms.Length;
        Complex* scaled = stackalloc Complex[LongestShifted + Simd.MaxDoubles];
        Complex* weights = stackalloc Complex[LongestShifted];
        Complex* byReal = stackalloc Complex[lanes], byImaginary = stackalloc Complex[lanes];
        (Complex power, double ofScale, double[] factorials) = (1, 1, Factorials);
        for (int n = 0; n < count; n++, power = power.Times(centre))
        {
            scaled[n] = terms[n].Times(factorials[n]);
            weights[n] = power.Times(1 / factorials[n]);
        }

        for (int first = 0, wanted = Math.Min(count, sums.Length); first < wanted; first += lanes)
        {
            Vector<double> a = default, b = default, c = default, d = default;
            for (int m = count - first - 1; m >= 0; m--)
            {
                double* own = (double*)(scaled + first + m);
                Vector<double> real = new(weights[m].Real), imaginary = new(weights[m].Imaginary);
                a = Simd.MulAdd(real, Vector.Load(own), a);
                b = Simd.MulAdd(real, Vector.Load(own + lanes), b);
                c = Simd.MulAdd(imaginary, Vector.Load(own), c);
                d = Simd.MulAdd(imaginary, Vector.Load(own + lanes), d);
            }

            a.Store((double*)byReal);
            b.Store((double*)byReal + lanes);
            c.Store((double*)byImaginary);
            d.Store((double*)byImaginary + lanes);
            for (int k = 0; k < lanes && first + k < wanted; k++, ofScale *= scale)
            {
                var turned = new Complex(-byImaginary[k].Imaginary, byImaginary[k].Real);
                sums[first + k] += (byReal[k] + turned).Times(ofScale / factorials[first + k]);
            }
        }
    }

    /// <summary>The last two bₙ of a vector of points.</summary>
    private struct Remainder
    {
        private readonly Vector<double> twiceX, minusSquare;
        private Vector<double> evenReal, evenImaginary, oddReal, oddImaginary;

        [MethodImpl(Simd.Inline)]
        public Remainder(double* x, double* y)
        {
            Vector<double> a = Vector.Load(x), b = Vector.Load(y);
            twiceX = a + a;
            minusSquare = -Simd.MulAdd(a, a, b * b);
        }

        [MethodImpl(Simd.Inline)]
        public void OddStep(Vector<double> real, Vector<double> imaginary)
        {
            oddReal = Simd.MulAdd(twiceX, evenReal, Simd.MulAdd(minusSquare, oddReal, real));
            oddImaginary = Simd.MulAdd(twiceX, evenImaginary, Simd.MulAdd(minusSquare, oddImaginary, imaginary));
        }

        [MethodImpl(Simd.Inline)]
        public void EvenStep(Vector<double> real, Vector<double> imaginary)
        {
            evenReal = Simd.MulAdd(twiceX, oddReal, Simd.MulAdd(minusSquare, evenReal, real));
            evenImaginary = Simd.MulAdd(twiceX, oddImaginary, Simd.MulAdd(minusSquare, evenImaginary, imaginary));
        }

        [MethodImpl(Simd.Inline)]
        public readonly void AddTo(double* sums, double* x, double* y)
        {
            Vector<double> rest = evenImaginary - (Vector.Load(x) * oddImaginary);
            (Vector.Load(sums) + Simd.MulAdd(Vector.Load(y), oddReal, rest)).Store(sums);
        }
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Singular;

/// <summary>Σ c_k Im ζ_k^(a_k), with ζ_k in local units. It is harmonic in the domain.</summary>
internal sealed class PowerSum : IField
{
    private readonly CutPower[] powers;
    private readonly double[] coefficients;
    private readonly bool isZeroAtVertex;
    private readonly CutTree tree;

    /// <summary>Of each square, made when it is first needed. Threads that race make the same one.</summary>
    private readonly Complex[]?[] series;

    private PowerSum(Domain domain, CutPower[] powers, double[] coefficients, bool isZeroAtVertex)
    {
        (this.powers, this.coefficients, this.isZeroAtVertex) = (powers, coefficients, isZeroAtVertex);
        tree = CutTree.Of(domain, powers);
        series = new Complex[tree.Squares.Count][];
    }

    /// <summary>The singular functions s_k = Im ζ_k^λ.</summary>
    public static CutPower[] Primals(Domain domain) =>
        Array.ConvertAll(domain.Cuts, cut => new CutPower(cut, cut.Vertex.Lambda));

    /// <summary>Σ c_k s_k.</summary>
    public static PowerSum Primal(Domain domain, double[] coefficients) =>
        new(domain, Primals(domain), coefficients, isZeroAtVertex: true);

    /// <summary>Σ c_k d_k, for d_k = −Im ζ_k^−λ. Each d_k counts as 0 at its own corner.</summary>
    public static PowerSum Dual(Domain domain, double[] coefficients) => new(
        domain,
        Array.ConvertAll(domain.Cuts, cut => new CutPower(cut, -cut.Vertex.Lambda)),
        Array.ConvertAll(coefficients, coefficient => -coefficient),
        isZeroAtVertex: true);

    /// <summary>Σ Im ζ_k^a with ζ_k in the user's units, at the pole if the domain has no corner.</summary>
    public static PowerSum OfExponent(Domain domain, double exponent)
    {
        Cut[] cuts = domain.Cuts.Length > 0 ? domain.Cuts : [Cuts.At(domain.Pole, domain, isOnly: true)];
        return new PowerSum(
            domain,
            Array.ConvertAll(cuts, cut => new CutPower(cut, exponent)),
            Array.ConvertAll(cuts, _ => Math.Pow(domain.Placement.Scale, exponent)),
            isZeroAtVertex: false);
    }

    public bool KeepsDigitsAt(Domain domain, Point anchor) => true;

    [MethodImpl(Simd.Kernel)]
    public void Evaluate(PointBatch points, Span<double> values)
    {
        if (powers is [{ Cut.IsFinite: false } only] && points.Domain.Pole == only.Cut.Vertex)
        {
            EvaluateAtPole(only.Exponent, points, values[..points.PaddedCount]);
            return;
        }

        int length = points.PaddedCount;
        Span<double> x = stackalloc double[length], y = stackalloc double[length];
        Span<double> sums = stackalloc double[length], terms = stackalloc double[length];
        Span<bool> taken = stackalloc bool[length];
        Span<int> members = stackalloc int[length];
        while (tree.Gather(points, taken, members, out int count) is CutTree.Square square)
        {
            int padded = (count + Vector<double>.Count - 1) & -Vector<double>.Count;
            sums.Clear();
            if (square.Parent >= 0)
            {
                CutTree.Offsets(points, members[..count], square.Centre, square.Radius, x[..padded], y[..padded]);
                Horner(SeriesOf(square), x[..padded], y, terms, sums);
            }

            foreach (int cut in square.Near)
            {
                if (coefficients[cut] != 0)
                {
                    CutTree.Offsets(points, members[..count], powers[cut].Cut.Vertex.Position, 1, x[..padded], y);
                    powers[cut].Evaluate(x[..padded], y[..padded], terms);
                    Add(coefficients[cut], terms[..padded], sums);
                }
            }

            for (int k = 0; k < count; k++)
            {
                values[members[k]] = sums[k];
            }
        }
    }

    /// <summary>A term at a time for all points, so that no step waits for the one before.</summary>
    [MethodImpl(Simd.Kernel)]
    private static unsafe void Horner(
        Complex[] terms, Span<double> xs, Span<double> ys, Span<double> reals, Span<double> imaginaries)
    {
        reals.Clear();
        fixed (double* x = xs, y = ys, real = reals, imaginary = imaginaries)
        {
            for (int n = terms.Length - 1; n >= 0; n--)
            {
                Vector<double> termReal = new(terms[n].Real), termImaginary = new(terms[n].Imaginary);
                for (int k = 0; k < xs.Length; k += Vector<double>.Count)
                {
                    Vector<double> a = Vector.Load(real + k), b = Vector.Load(imaginary + k);
                    Vector<double> c = Vector.Load(x + k), d = Vector.Load(y + k);
                    (Simd.MulAdd(a, c, termReal) - (b * d)).Store(real + k);
                    Simd.MulAdd(a, d, Simd.MulAdd(b, c, termImaginary)).Store(imaginary + k);
                }
            }
        }
    }

    /// <summary>ζ is then r e^(iθ), whose columns the batch keeps for other fields too.</summary>
    private void EvaluateAtPole(double exponent, PointBatch points, Span<double> values)
    {
        Span<double> terms = stackalloc double[values.Length];
        PolarMath.Exp(points.LogR, exponent, terms);
        PolarMath.TimesSine(points.Theta, exponent, 0, terms);
        values.Clear();
        double scale = points.Domain.Placement.Scale;
        Add(scale == 1 ? coefficients[0] : coefficients[0] * Math.Pow(scale, -exponent), terms, values);
    }

    [MethodImpl(Simd.Kernel)]
    private void Add(double coefficient, ReadOnlySpan<double> terms, Span<double> sums)
    {
        for (int k = 0; k < terms.Length; k += Vector<double>.Count)
        {
            Vector<double> term = new(terms[k..]);
            term = isZeroAtVertex ? term & Vector.IsFinite(term) : term;
            Simd.MulAdd(new(coefficient), term, new Vector<double>(sums[k..])).CopyTo(sums[k..]);
        }
    }

    private Complex[] SeriesOf(CutTree.Square square) => series[square.Index] ??= Expand(square);

    [MethodImpl(Simd.Kernel)]
    private Complex[] Expand(CutTree.Square square)
    {
        var sum = new Complex[CutTree.Terms];
        if (square.Parent < 0)
        {
            return sum;
        }

        // The parent's series in the variable place + t/2, by repeated synthetic division.
        SeriesOf(tree.Squares[square.Parent]).CopyTo(sum, 0);
        Complex place = tree.PlaceInParent(square);
        for (int n = 0; n < sum.Length; n++)
        {
            for (int k = sum.Length - 2; k >= n; k--)
            {
                sum[k] += place * sum[k + 1];
            }

            sum[n] *= Math.ScaleB(1, -n);
        }

        Span<Complex> own = stackalloc Complex[CutTree.Terms];
        foreach (int cut in square.NewlyFar)
        {
            powers[cut].Expand(square.Centre, square.Radius, own);
            for (int n = 0; n < sum.Length; n++)
            {
                sum[n] += coefficients[cut] * own[n];
            }
        }

        return sum;
    }
}

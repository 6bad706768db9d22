using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Singular;

/// <summary>Σ c_k Im ζ_k^(a_k), with ζ_k in local units. It is harmonic in the domain.</summary>
internal sealed unsafe class PowerSum : IField
{
    /// <summary>A batch's own series holds a term up to this share of the distance to its singularities.</summary>
    private const double LargestShare = 0.5;

    /// <summary>Fewer points do not repay a series of their own, and more terms beside it do not either.</summary>
    private const int FewestForSeries = 32, MostBesideSeries = 4;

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

        int room = PowerSeries.RoomFor(points.Count);
        double* columns = stackalloc double[(4 * room) + Simd.MaxDoubles];
        var work = new Columns((double*)Simd.Aligned((Vector<double>*)columns), room);
        if (points is not { Edge: PointBatch.Inside, Count: >= FewestForSeries } || !TryOnDisc(points, work, values))
        {
            SquareBySquare(points, work, values);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void SquareBySquare(PointBatch points, Columns work, Span<double> values)
    {
        Span<bool> taken = stackalloc bool[points.PaddedCount];
        Span<int> members = stackalloc int[points.PaddedCount];
        while (tree.Gather(points, taken, members, out int count) is CutTree.Square square)
        {
            int padded = Simd.Padded(count);
            Span<double> x = new(work.X, padded), y = new(work.Y, padded), sums = new(work.Sums, padded);
            sums.Clear();
            if (square.Parent >= 0)
            {
                CutTree.Offsets(points, members[..count], square.Centre, square.Radius, x, y);
                PowerSeries.AddImaginary(SeriesOf(square), work.X, work.Y, count, work.Sums);
            }

            foreach (int cut in square.Near)
            {
                if (coefficients[cut] != 0)
                {
                    CutTree.Offsets(points, members[..count], powers[cut].Cut.Vertex.Position, 1, x, y);
                    AddTerm(cut, work, padded);
                }
            }

            for (int k = 0; k < count; k++)
            {
                values[members[k]] = sums[k];
            }
        }
    }

    /// <summary>
    /// The points of a rule lie close together. On the disc round them, one series about its centre stands for all the
    /// near cuts but the very nearest, at a fraction of the cost of their powers and angles.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private bool TryOnDisc(PointBatch points, Columns work, Span<double> values)
    {
        (Point centre, double radius) = points.Disc();
        if (radius == 0)
        {
            return false;
        }

        CutTree.Square square = tree.Holding(points.Anchor + centre, radius);
        Span<int> beside = stackalloc int[MostBesideSeries];
        int besideCount = 0, longest = 0;
        foreach (int cut in square.Near)
        {
            if (coefficients[cut] != 0 && !(ShareOf(cut) <= LargestShare))
            {
                if (besideCount == beside.Length)
                {
                    return false;
                }

                beside[besideCount++] = cut;
            }
        }

        int most = PowerSeries.TermsFor(LargestShare), count = points.PaddedCount;
        Span<Complex> sum = stackalloc Complex[most], own = stackalloc Complex[most];
        foreach (int cut in square.Near)
        {
            if (coefficients[cut] != 0 && ShareOf(cut) is <= LargestShare and double share)
            {
                int terms = PowerSeries.TermsFor(share);
                powers[cut].Expand(OffsetOf(cut), radius, own[..terms]);
                AddMultiple(coefficients[cut], own[..terms], sum);
                longest = Math.Max(longest, terms);
            }
        }

        if (square.Parent >= 0)
        {
            // The square's series is long, since it is about another centre. About the disc's, few terms are left.
            Point place = 1 / square.Radius * (points.Anchor - square.Centre + centre);
            double scale = radius / square.Radius;
            int terms = Math.Min(CutTree.Terms, PowerSeries.TermsFor(CutTree.ShareOfConvergence(place, scale)));
            PowerSeries.AddShifted(SeriesOf(square), new(place.X, place.Y), scale, sum[..terms]);
            longest = Math.Max(longest, terms);
        }

        if (longest > 0)
        {
            PolarMath.Affine(points.Dx, 1 / radius, -centre.X / radius, new(work.X, count));
            PolarMath.Affine(points.Dy, 1 / radius, -centre.Y / radius, new(work.Y, count));
            PowerSeries.AddImaginary(sum[..longest], work.X, work.Y, count, work.Sums);
        }

        foreach (int cut in beside[..besideCount])
        {
            points.OffsetsFrom(powers[cut].Cut.Vertex.Position, new(work.X, count), new(work.Y, count));
            AddTerm(cut, work, count);
        }

        new Span<double>(work.Sums, count).CopyTo(values);
        return true;

        Point OffsetOf(int cut) => points.Anchor - powers[cut].Cut.Vertex.Position + centre;
        double ShareOf(int cut) => powers[cut].ShareOfConvergence(OffsetOf(cut), radius);
    }

    [MethodImpl(Simd.Inline)]
    private static void AddMultiple(double factor, ReadOnlySpan<Complex> terms, Span<Complex> sum)
    {
        for (int n = 0; n < terms.Length; n++)
        {
            sum[n] += terms[n].Times(factor);
        }
    }

    /// <summary>From the offsets to its vertex.</summary>
    private void AddTerm(int cut, Columns work, int count)
    {
        powers[cut].Evaluate(new(work.X, count), new(work.Y, count), new(work.Terms, count));
        Add(coefficients[cut], new(work.Terms, count), new(work.Sums, count));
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

        PowerSeries.AddShifted(SeriesOf(tree.Squares[square.Parent]), tree.PlaceInParent(square), 0.5, sum);
        Span<Complex> own = stackalloc Complex[CutTree.Terms];
        foreach (int cut in square.NewlyFar)
        {
            powers[cut].Expand(square.Centre - powers[cut].Cut.Vertex.Position, square.Radius, own);
            AddMultiple(coefficients[cut], own, sum);
        }

        return sum;
    }

    private readonly struct Columns(double* start, int room)
    {
        public double* X => start;

        public double* Y => start + room;

        public double* Terms => start + (2 * room);

        public double* Sums => start + (3 * room);
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Singular;

/// <summary>
/// Σ mᵢ s_k(xᵢ) + bᵢ·∇s_k(xᵢ) for every corner k at once, from points with masses m and dipoles b. It is the transpose
/// of <see cref="PowerSum"/>: a square gathers what its points give each power of its variable t.
/// </summary>
internal sealed class CornerMoments
{
    private readonly CutPower[] powers;
    private readonly CutTree tree;
    private readonly double[] sums;
    private readonly Complex[]?[] moments;

    public CornerMoments(Domain domain)
    {
        powers = PowerSum.Primals(domain);
        tree = CutTree.Of(domain, powers);
        sums = new double[powers.Length];
        moments = new Complex[tree.Squares.Count][];
    }

    /// <summary>Adds a batch. The masses, or both components of the dipoles, may be empty.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Add(
        PointBatch points, ReadOnlySpan<double> masses, ReadOnlySpan<double> alongX, ReadOnlySpan<double> alongY)
    {
        int length = points.PaddedCount;
        Span<double> x = stackalloc double[length], y = stackalloc double[length], values = stackalloc double[length];
        Span<bool> taken = stackalloc bool[points.Count];
        Span<int> all = stackalloc int[length];
        while (tree.Gather(points, taken, all, out int count) is CutTree.Square square)
        {
            int padded = Simd.Padded(count);
            Span<int> members = all[..count];
            if (square.Parent >= 0)
            {
                CutTree.Offsets(points, members, square.Centre, square.Radius, x[..padded], y);
                AddPowers(square, x[..padded], y, members, masses, [], derivative: 0);
                AddPowers(square, x[..padded], y, members, alongX, alongY, derivative: 1);
            }

            foreach (int cut in square.Near)
            {
                Point vertex = powers[cut].Cut.Vertex.Position;
                if (!masses.IsEmpty)
                {
                    CutTree.Offsets(points, members, vertex, 1, x[..padded], y);
                    powers[cut].Evaluate(x[..padded], y[..padded], values);
                    sums[cut] += Dot(members, masses, values);
                }

                if (!alongX.IsEmpty)
                {
                    CutTree.Offsets(points, members, vertex, 1, x[..padded], y);
                    powers[cut].Gradient(x[..padded], y[..padded]);
                    sums[cut] += Dot(members, alongX, x) + Dot(members, alongY, y);
                }
            }
        }
    }

    /// <summary>
    /// The corners whose singular functions may vary quickly among these points, which lie along a line. A rule that
    /// resolves those resolves the others, which are further away.
    /// </summary>
    public List<int> CornersNear(PointBatch points)
    {
        List<int> corners = [];
        Span<bool> taken = stackalloc bool[points.Count];
        Span<int> members = stackalloc int[points.Count];
        while (tree.Gather(points, taken, members, out _) is CutTree.Square square)
        {
            foreach (int cut in (square.Parent < 0 ? square : tree.Squares[square.Parent]).Near)
            {
                if (!corners.Contains(cut))
                {
                    corners.Add(cut);
                }
            }
        }

        return corners;
    }

    /// <summary>The sum for each corner over these parts, which are used up.</summary>
    [MethodImpl(Simd.Kernel)]
    public static double[] Total(params ReadOnlySpan<CornerMoments> parts)
    {
        CornerMoments whole = parts[0];
        foreach (CornerMoments part in parts[1..])
        {
            for (int cut = 0; cut < part.sums.Length; cut++)
            {
                whole.sums[cut] += part.sums[cut];
            }

            for (int square = 0; square < part.moments.Length; square++)
            {
                whole.AddTo(square, part.moments[square]);
            }
        }

        for (int square = whole.moments.Length - 1; square > 0; square--)
        {
            whole.HandUp(whole.tree.Squares[square]);
        }

        return whole.sums;
    }

    [MethodImpl(Simd.Inline)]
    private static double Dot(ReadOnlySpan<int> members, ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        double sum = 0;
        for (int k = 0; k < members.Length; k++)
        {
            sum += weights[members[k]] * values[k];
        }

        return sum;
    }

    /// <summary>A mass m gives tⁿ the moment m tⁿ, and a dipole b, as a complex number, b n tⁿ⁻¹ / radius.</summary>
    [MethodImpl(Simd.Kernel)]
    private unsafe void AddPowers(
        CutTree.Square square,
        Span<double> xs,
        Span<double> ys,
        ReadOnlySpan<int> members,
        ReadOnlySpan<double> reals,
        ReadOnlySpan<double> imaginaries,
        int derivative)
    {
        if (reals.IsEmpty)
        {
            return;
        }

        double* real = stackalloc double[xs.Length], imaginary = stackalloc double[xs.Length];
        for (int k = 0; k < members.Length; k++)
        {
            (real[k], imaginary[k]) = (reals[members[k]], imaginaries.IsEmpty ? 0 : imaginaries[members[k]]);
        }

        Complex[] own = moments[square.Index] ??= new Complex[CutTree.Terms];
        fixed (double* x = xs, y = ys)
        {
            for (int n = derivative; n < own.Length; n++)
            {
                Vector<double> sumReal = default, sumImaginary = default;
                for (int k = 0; k < xs.Length; k += Vector<double>.Count)
                {
                    Vector<double> a = Vector.Load(real + k), b = Vector.Load(imaginary + k);
                    Vector<double> c = Vector.Load(x + k), d = Vector.Load(y + k);
                    (sumReal, sumImaginary) = (sumReal + a, sumImaginary + b);
                    ((a * c) - (b * d)).Store(real + k);
                    Simd.MulAdd(a, d, b * c).Store(imaginary + k);
                }

                double factor = derivative == 0 ? 1 : n / square.Radius;
                own[n] += new Complex(Vector.Sum(sumReal), Vector.Sum(sumImaginary)).Times(factor);
            }
        }
    }

    /// <summary>Applies a square's moments to the cuts that are newly far, and leaves the rest to its parent.</summary>
    [MethodImpl(Simd.Kernel)]
    private void HandUp(CutTree.Square square)
    {
        if (moments[square.Index] is not Complex[] own)
        {
            return;
        }

        Span<Complex> series = stackalloc Complex[CutTree.Terms];
        foreach (int cut in square.NewlyFar)
        {
            powers[cut].Expand(square.Centre - powers[cut].Cut.Vertex.Position, square.Radius, series);
            for (int n = 0; n < own.Length; n++)
            {
                sums[cut] += series[n].Times(own[n]).Imaginary;
            }
        }

        Complex place = tree.PlaceInParent(square);
        for (int n = own.Length - 1; n >= 0; n--)
        {
            own[n] = own[n].Times(Math.ScaleB(1, -n));
            for (int k = n; k + 1 < own.Length; k++)
            {
                own[k + 1] += place.Times(own[k]);
            }
        }

        AddTo(square.Parent, own);
    }

    private void AddTo(int square, Complex[]? terms)
    {
        if (terms is not null && (moments[square] ??= terms) is Complex[] own && own != terms)
        {
            for (int n = 0; n < own.Length; n++)
            {
                own[n] += terms[n];
            }
        }
    }
}

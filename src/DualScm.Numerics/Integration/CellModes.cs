using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>
/// A <see cref="Surrogate"/> g on a tile's square, as its coefficients in each cell's <see cref="CellBasis"/>.
/// By Taylor's formula about the cell's centre, each is Σ moment_ab ε^(a+b) ∂ₓᵃ∂ᵧᵇg / a! b! for cells of width ε: a
/// polynomial in the cell's place. So five polynomials stand for the 24 values that a rule needs. The other modes meet
/// no P1 function, and their products are smooth from cell to cell, so <see cref="CellPlaces"/> give their sum.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class CellModes
{
    public const int Residuals = CellBasis.Residual * CellPlaces.Count;

    private const int Order = Panel.Points, Pitch = Surrogate.Pitch, Derivatives = CellBasis.NodalDegree + 1;
    private const int Heights = CellPlaces.PerLine;

    /// <summary>Three for each size: of the square, its lower half and its upper half.</summary>
    private static readonly Tables?[] Known = new Tables?[3 * (Mesh.RowsPerStrip + 1)];

    /// <summary>The nodal modes' polynomials, laid out as the surrogate's.</summary>
    private readonly Memory<double> modes = Simd.NewAligned(CellBasis.Nodal * Order * Pitch);
    private Surrogate surrogate = null!;
    private Tables tables = null!;

    /// <summary>On a smaller tile a rule is as cheap, and the places' weights would not all be positive.</summary>
    public static bool Suit(Tile tile) => tile.Size >= (tile.IsHalf ? 16 : 8);

    [MethodImpl(Simd.Kernel)]
    public void Expand(Surrogate field, Tile tile)
    {
        int shape = (3 * tile.Size) + (!tile.IsHalf ? 0 : tile.IsUpper ? 2 : 1);
        (surrogate, tables) = (field, Known[shape] ??= new Tables(tile));
        modes.Span.Clear();
        fixed (double* g = field.Coefficients, factors = tables.Factors, all = modes.Span)
        {
            for (int monomial = 0; monomial < CellBasis.Monomials.Length; monomial++)
            {
                (int a, int b) = CellBasis.Monomials[monomial];
                for (int mode = 0; mode < CellBasis.Nodal; mode++)
                {
                    double moment = CellBasis.Moments[mode][monomial];
                    for (int q = b; moment != 0 && q <= field.DegreeUp; q++)
                    {
                        AddProducts(
                            moment * factors[(b * Order) + q],
                            factors + (a * Order) + a,
                            g + (q * Pitch) + a,
                            Math.Min(field.DegreeAcross, field.Degree - q) + 1 - a,
                            all + (((mode * Order) + q - b) * Pitch));
                    }
                }
            }
        }
    }

    /// <summary>Writes the five nodal modes for each vector of a row's cells, in whole pairs of vectors.</summary>
    [MethodImpl(Simd.Kernel)]
    public void WriteRow(int row, int first, int count, Vector<double>* target)
    {
        double width = 2.0 / tables.Size;
        double* across = stackalloc double[CellBasis.Nodal * Pitch];
        Vector<double> height = new(((row + 0.5) * width) - 1);
        int degree = surrogate.DegreeAcross;
        fixed (double* all = modes.Span)
        {
            for (int p = 0; p <= degree; p += Vector<double>.Count)
            {
                const int Next = Order * Pitch;
                Vector<double> a = default, b = default, c = default, d = default, e = default;
                double* highest = all + (Math.Min(surrogate.DegreeUp, surrogate.Degree - p) * Pitch) + p;
                for (double* term = highest; term >= all; term -= Pitch)
                {
                    a = Simd.MulAdd(a, height, Vector.Load(term));
                    b = Simd.MulAdd(b, height, Vector.Load(term + Next));
                    c = Simd.MulAdd(c, height, Vector.Load(term + (2 * Next)));
                    d = Simd.MulAdd(d, height, Vector.Load(term + (3 * Next)));
                    e = Simd.MulAdd(e, height, Vector.Load(term + (4 * Next)));
                }

                a.Store(across + p);
                b.Store(across + Pitch + p);
                c.Store(across + (2 * Pitch) + p);
                d.Store(across + (3 * Pitch) + p);
                e.Store(across + (4 * Pitch) + p);
            }
        }

        // Two vectors of cells at a time share the loads, and give ten chains that do not wait for each other.
        Vector<double> x = ((Vector<double>.Indices + new Vector<double>(first + 0.5)) * width) - Vector<double>.One;
        Vector<double> step = new(width * Vector<double>.Count);
        for (int left = count; left > 0; left -= 2 * Vector<double>.Count, target += 2 * CellBasis.Nodal)
        {
            Vector<double> y = x + step;
            HornerPair a = default, b = default, c = default, d = default, e = default;
            for (double* term = across + degree; term >= across; term--)
            {
                a.Step(x, y, term[0]);
                b.Step(x, y, term[Pitch]);
                c.Step(x, y, term[2 * Pitch]);
                d.Step(x, y, term[3 * Pitch]);
                e.Step(x, y, term[4 * Pitch]);
            }

            (target[0], target[1], target[2], target[3], target[4]) = (a.First, b.First, c.First, d.First, e.First);
            (target[5], target[6], target[7]) = (a.Second, b.Second, c.Second);
            (target[8], target[9]) = (d.Second, e.Second);
            x = y + step;
        }
    }

    /// <summary>Writes the other modes at the places, times the roots of the places' weights.</summary>
    [MethodImpl(Simd.Kernel)]
    public void WriteResiduals(double* target)
    {
        new Span<double>(target, Residuals).Clear();
        double* lines = stackalloc double[Order * Heights], values = stackalloc double[CellPlaces.Count];
        fixed (double* g = surrogate.Coefficients, atHeights = tables.AtHeights)
        {
            for (int b = 0; b <= CellBasis.ResidualDegree; b++)
            {
                (int powers, int inner) = (surrogate.DegreeAcross + 1, surrogate.DegreeUp + 1);
                new SmallMatrix(g, 1, Pitch)
                    .Times(atHeights + (b * Order * Heights), Heights, powers, inner, Heights, lines, Heights);
                for (int a = Math.Max(0, 2 - b); a + b <= CellBasis.ResidualDegree; a++)
                {
                    Differentiate(lines, a, values);
                    AddMonomial(((a + b) * (a + b + 1) / 2) + b, values, target);
                }
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private static void AddProducts(double factor, double* first, double* second, int count, double* sums)
    {
        for (int k = 0; k < count; k += Vector<double>.Count)
        {
            Vector<double> products = Simd.FirstDoubles(count - k) & (Vector.Load(first + k) * Vector.Load(second + k));
            Simd.MulAdd(new(factor), products, Vector.Load(sums + k)).Store(sums + k);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private static void AddMonomial(int monomial, double* values, double* sums)
    {
        for (int mode = 0; mode < CellBasis.Residual; mode++, sums += CellPlaces.Count)
        {
            double moment = CellBasis.Moments[CellBasis.Nodal + mode][monomial];
            for (int k = 0; moment != 0 && k < CellPlaces.Count; k += Vector<double>.Count)
            {
                Simd.MulAdd(new(moment), Vector.Load(values + k), Vector.Load(sums + k)).Store(sums + k);
            }
        }
    }

    /// <summary>ε^a ∂ₓᵃ / a! of each height's polynomial at its places, times the roots of their weights.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Differentiate(double* lines, int order, double* values)
    {
        int degree = surrogate.DegreeAcross;
        fixed (double* places = tables.Places.Across, roots = tables.Places.Roots, factors = tables.Factors)
        {
            for (int up = 0; up < Heights; up += Vector<double>.Count)
            {
                for (int k = up; k < CellPlaces.Count; k += 4 * Heights)
                {
                    Vector<double> a = default, b = default, c = default, d = default;
                    double* x = places + k;
                    for (int p = degree; p >= order; p--)
                    {
                        Vector<double> term = factors[(order * Order) + p] * Vector.Load(lines + (p * Heights) + up);
                        a = Simd.MulAdd(a, Vector.Load(x), term);
                        b = Simd.MulAdd(b, Vector.Load(x + Heights), term);
                        c = Simd.MulAdd(c, Vector.Load(x + (2 * Heights)), term);
                        d = Simd.MulAdd(d, Vector.Load(x + (3 * Heights)), term);
                    }

                    (a * Vector.Load(roots + k)).Store(values + k);
                    (b * Vector.Load(roots + k + Heights)).Store(values + k + Heights);
                    (c * Vector.Load(roots + k + (2 * Heights))).Store(values + k + (2 * Heights));
                    (d * Vector.Load(roots + k + (3 * Heights))).Store(values + k + (3 * Heights));
                }
            }
        }
    }

    private sealed class Tables
    {
        public Tables(Tile tile)
        {
            (Size, Places) = (tile.Size, new CellPlaces(tile));
            for (int k = 0; k < Derivatives * Order; k++)
            {
                (int a, int p) = Math.DivRem(k, Order);
                Factors[k] = a == 0 ? 1 : Factors[k - Order] * (p - a + 1) / a * (2.0 / Size);
                for (int up = 0; up < Heights; up++)
                {
                    AtHeights[(k * Heights) + up] = p < a ? 0 : Factors[k] * Math.Pow(Places.Heights[up], p - a);
                }
            }
        }

        public int Size { get; }

        public CellPlaces Places { get; }

        /// <summary>By a and p: ε^a ∂ᵃx^p / a! is this times x^(p − a).</summary>
        public double[] Factors { get; } = new double[(Derivatives * Order) + Simd.MaxDoubles];

        /// <summary>By a, p and height: its value there.</summary>
        public double[] AtHeights { get; } = new double[Derivatives * Order * Heights];
    }
}

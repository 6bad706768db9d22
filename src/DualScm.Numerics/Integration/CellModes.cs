using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;
using MathNet.Numerics.Integration;

namespace DualScm.Numerics.Integration;

/// <summary>
/// A <see cref="Surrogate"/> g on a square tile, as its coefficients in each cell's <see cref="CellBasis"/>.
/// By Taylor's formula about the cell's centre, each is Σ moment_ab ε^(a+b) ∂ₓᵃ∂ᵧᵇg / a! b! for cells of width ε: a
/// polynomial in the cell's place. So five polynomials stand for the 24 values that a rule needs. The other modes meet
/// no P1 function, and their products are smooth from cell to cell, so 8 × 8 places give their sum over the tile.
/// </summary>
internal sealed unsafe class CellModes
{
    /// <summary>On a smaller tile a rule is as cheap, and the places' weights would not all be positive.</summary>
    public const int SmallestTile = 32;

    public const int Places = 8, Residuals = CellBasis.Residual * Places * Places;

    private const int Order = Panel.Points, Pitch = Surrogate.Pitch, Derivatives = CellBasis.NodalDegree + 1;

    private static readonly Tables?[] BySize = new Tables?[Mesh.RowsPerStrip + 1];

    /// <summary>The nodal modes' polynomials, laid out as the surrogate's.</summary>
    private readonly double[] modes = new double[CellBasis.Nodal * Order * Pitch];
    private Surrogate surrogate = null!;
    private Tables tables = null!;

    [MethodImpl(Simd.Kernel)]
    public void Expand(Surrogate field, int size)
    {
        (surrogate, tables) = (field, BySize[size] ??= new Tables(size));
        Array.Clear(modes);
        ReadOnlySpan<double> g = field.Coefficients, factors = tables.Factors;
        for (int monomial = 0; monomial < CellBasis.Monomials.Length; monomial++)
        {
            (int a, int b) = CellBasis.Monomials[monomial];
            for (int mode = 0; mode < CellBasis.Nodal; mode++)
            {
                double moment = CellBasis.Moments[mode][monomial];
                for (int q = b; moment != 0 && q <= field.DegreeUp; q++)
                {
                    Span<double> row = modes.AsSpan(((mode * Order) + q - b) * Pitch);
                    double factor = moment * factors[(b * Order) + q];
                    for (int p = a, last = Math.Min(field.DegreeAcross, field.Degree - q); p <= last; p++)
                    {
                        row[p - a] += factor * factors[(a * Order) + p] * g[(q * Pitch) + p];
                    }
                }
            }
        }
    }

    /// <summary>Writes the nodal modes of a row's cells: for each vector of cells, its five modes.</summary>
    [MethodImpl(Simd.Kernel)]
    public void WriteRow(int row, Vector<double>* target)
    {
        double width = 2.0 / tables.Size;
        double* across = stackalloc double[CellBasis.Nodal * Pitch];
        Vector<double> height = new(((row + 0.5) * width) - 1);
        int degree = surrogate.DegreeAcross;
        fixed (double* all = modes)
        {
            for (int mode = 0; mode < CellBasis.Nodal; mode++)
            {
                for (int p = 0; p <= degree; p += Vector<double>.Count)
                {
                    Vector<double> sum = default;
                    for (int q = Math.Min(surrogate.DegreeUp, surrogate.Degree - p); q >= 0; q--)
                    {
                        sum = Simd.MulAdd(sum, height, Vector.Load(all + (((mode * Order) + q) * Pitch) + p));
                    }

                    sum.Store(across + (mode * Pitch) + p);
                }
            }
        }

        // Two vectors of cells at a time share the loads, and give ten chains that do not wait for each other.
        Vector<double> x = ((Vector<double>.Indices + new Vector<double>(0.5)) * width) - Vector<double>.One;
        Vector<double> step = new(width * Vector<double>.Count);
        for (int left = tables.Size; left > 0; left -= 2 * Vector<double>.Count, target += 2 * CellBasis.Nodal)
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
        const int PerMode = Places * Places;
        new Span<double>(target, Residuals).Clear();
        double* along = stackalloc double[Order * Places], values = stackalloc double[PerMode];
        fixed (double* g = surrogate.Coefficients, atPlaces = tables.AtPlaces)
        {
            for (int a = 0; a <= CellBasis.ResidualDegree; a++)
            {
                double* derivatives = atPlaces + (a * Order * Places);
                Combine(g, Pitch, 1, surrogate.DegreeUp + 1, surrogate.DegreeAcross, derivatives, along);
                for (int b = Math.Max(0, 2 - a); a + b <= CellBasis.ResidualDegree; b++)
                {
                    Combine(atPlaces + (b * Order * Places), 1, Places, Places, surrogate.DegreeUp, along, values);
                    for (int mode = 0; mode < CellBasis.Residual; mode++)
                    {
                        double moment = CellBasis.Moments[CellBasis.Nodal + mode][((a + b) * (a + b + 1) / 2) + b];
                        for (int k = 0; moment != 0 && k < PerMode; k += Vector<double>.Count)
                        {
                            double* sum = target + (mode * PerMode) + k;
                            Simd.MulAdd(new(moment), Vector.Load(values + k), Vector.Load(sum)).Store(sum);
                        }
                    }
                }
            }
        }
    }

    /// <summary>A matrix with these pitches times one whose rows, 0 to last, have a value for each place.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void Combine(double* left, int down, int across, int rows, int last, double* right, double* product)
    {
        for (int row = 0; row < rows; row++)
        {
            for (int place = 0; place < Places; place += Vector<double>.Count)
            {
                Vector<double> sum = default;
                for (int k = 0; k <= last; k++)
                {
                    sum = Simd.MulAdd(
                        new(left[(row * down) + (k * across)]), Vector.Load(right + (k * Places) + place), sum);
                }

                sum.Store(product + (row * Places) + place);
            }
        }
    }

    private sealed class Tables
    {
        public Tables(int size)
        {
            Size = size;
            double[] places = new GaussLegendreRule(-1, 1, Places).Abscissas;
            for (int k = 0; k < Factors.Length; k++)
            {
                (int a, int p) = Math.DivRem(k, Order);
                Factors[k] = a == 0 ? 1 : Factors[k - Order] * (p - a + 1) / a * (2.0 / size);
            }

            for (int place = 0; place < Places; place++)
            {
                double root = Math.Sqrt(SumOverCells(places, place));
                for (int k = 0; k < Factors.Length; k++)
                {
                    (int a, int p) = Math.DivRem(k, Order);
                    AtPlaces[(k * Places) + place] = p < a ? 0 : root * Factors[k] * Math.Pow(places[place], p - a);
                }
            }
        }

        public int Size { get; }

        /// <summary>By a and p: ε^a ∂ᵃx^p / a! is this times x^(p − a).</summary>
        public double[] Factors { get; } = new double[Derivatives * Order];

        /// <summary>By a, p and place: its value there, times the root of the place's weight.</summary>
        public double[] AtPlaces { get; } = new double[Derivatives * Order * Places];

        /// <summary>A place's weight is the sum of its Lagrange polynomial over the centres of a row's cells.</summary>
        private double SumOverCells(double[] places, int own)
        {
            double sum = 0;
            for (int cell = 0; cell < Size; cell++)
            {
                double x = (((2 * cell) + 1.0) / Size) - 1, value = 1;
                for (int other = 0; other < Places; other++)
                {
                    value *= other == own ? 1 : (x - places[other]) / (places[own] - places[other]);
                }

                sum += value;
            }

            return sum;
        }
    }
}

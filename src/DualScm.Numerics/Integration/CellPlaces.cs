using DualScm.Numerics.Execution;
using MathNet.Numerics.Integration;

namespace DualScm.Numerics.Integration;

/// <summary>
/// A rule of degree 7 for the sum of a function over the centres of a tile's whole cells. It has <see cref="PerLine"/>
/// heights and as many places on each, in the coordinates [−1, 1]² of the tile's square.
/// </summary>
/// <remarks>
/// It starts as Gauss's rule on the square or triangle that has the cells' centroid and second moments. The least
/// change that makes it exact is then small: the weights stay positive on squares from 8 cells, and on halves from 16.
/// </remarks>
internal sealed class CellPlaces
{
    public const int PerLine = 8, Count = PerLine * PerLine;

    private const int Powers = 8;

    private static readonly GaussLegendreRule Gauss = new(0, 1, PerLine);

    public CellPlaces(Tile tile)
    {
        (double[] nodes, double[] weights, int n) = (Gauss.Abscissas, Gauss.Weights, tile.Size);
        double side = Math.Sqrt((n + 1.0) * (tile.IsHalf ? n - 2 : n - 1));
        double corner = tile.IsHalf ? (n - 0.5 - side) / 3 : (n - side) / 2;
        double At(double share) => (tile.IsUpper && tile.IsHalf ? -1 : 1) * ((2 * (corner + (share * side)) / n) - 1);
        for (int place = 0; place < Count; place++)
        {
            (int across, int up) = Math.DivRem(place, PerLine);
            double width = tile.IsHalf ? 1 - nodes[up] : 1;
            (Across[place], Heights[up]) = (At(width * nodes[across]), At(nodes[up]));
            Roots[place] = Math.Sqrt(n * (tile.IsHalf ? n - 1 : n) * width * weights[across] * weights[up]);
        }

        MakeExact(SumsOfMonomials(tile));
    }

    public double[] Heights { get; } = new double[PerLine];

    /// <summary>The first coordinate of the first place on each height, then of the second, and so on.</summary>
    public double[] Across { get; } = new double[Count];

    /// <summary>Of the weights, in the same order.</summary>
    public double[] Roots { get; } = new double[Count];

    /// <summary>Of x^a y^b over the cells, by a and b.</summary>
    private static double[] SumsOfMonomials(Tile tile)
    {
        double[] sums = new double[Powers * Powers];
        double Centre(int cell) => (((2 * cell) + 1.0) / tile.Size) - 1;
        for (int row = 0; row < tile.Size; row++)
        {
            (int first, int count) = tile.WholeCellsIn(row);
            double[] inRow = new double[Powers];
            for (int cell = first; cell < first + count; cell++)
            {
                AddPowers(inRow, 1, Centre(cell));
            }

            for (int a = 0; a < Powers; a++)
            {
                AddPowers(sums.AsSpan(a * Powers, Powers), inRow[a], Centre(row));
            }
        }

        return sums;
    }

    private static void AddPowers(Span<double> sums, double factor, double x)
    {
        for (int power = 0; power < sums.Length; power++, factor *= x)
        {
            sums[power] += factor;
        }
    }

    /// <summary>
    /// A monomial is its values times the roots, and then what the rule misses of its sum. Once they are orthonormal,
    /// the weights can make up for each without changing the sums of the others.
    /// </summary>
    private void MakeExact(double[] sums)
    {
        List<double[]> basis = [];
        double[] change = new double[Count], alongX = Arrays.Of(Count + 1, place => place < Count ? Roots[place] : 0);
        for (int a = 0; a < Powers; a++, Multiply(alongX, Across))
        {
            double[] monomial = [.. alongX];
            for (int b = 0; a + b < Powers; b++, Multiply(monomial, Heights))
            {
                monomial[Count] = sums[(a * Powers) + b] - GramSchmidt.Dot(monomial, Roots, Count);
                GramSchmidt.Extend(basis, monomial, Count);
                GramSchmidt.AddTo(change, basis[^1][Count], basis[^1]);
            }
        }

        for (int place = 0; place < Count; place++)
        {
            Roots[place] = Math.Sqrt(Roots[place] * (Roots[place] + change[place]));
        }
    }

    private static void Multiply(double[] values, double[] coordinate)
    {
        for (int place = 0; place < Count; place++)
        {
            values[place] *= coordinate[place % coordinate.Length];
        }
    }
}

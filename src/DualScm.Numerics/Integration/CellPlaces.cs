using MathNet.Numerics.Integration;

namespace DualScm.Numerics.Integration;

/// <summary>
/// A rule with positive weights for the sum of a smooth function over the centres of a tile's whole cells. It has
/// <see cref="PerLine"/> heights and as many places on each, in the coordinates [−1, 1]² of the tile's square.
/// </summary>
internal sealed class CellPlaces
{
    public const int PerLine = 8, Count = PerLine * PerLine;

    private static readonly GaussLegendreRule Gauss = new(0, 1, PerLine);

    public CellPlaces(Tile tile)
    {
        (double[] nodes, double[] weights) = (Gauss.Abscissas, Gauss.Weights);
        int n = tile.Size;

        // A half tile's whole cells are a staircase. Gauss's rule goes on the triangle that has the same centroid and
        // second moments. What is left is of the third order: (n/720) f''' for each cell of width 1.
        double leg = Math.Sqrt((n - 2.0) * (n + 1)), corner = (n - 0.5 - leg) / 3;
        double OnHalf(double share) => (tile.IsUpper ? -1 : 1) * ((2 * (corner + (share * leg)) / n) - 1);
        double[] sums = tile.IsHalf ? [] : SumsOverRow(nodes, n);
        for (int place = 0; place < Count; place++)
        {
            (int across, int up) = Math.DivRem(place, PerLine);
            double width = 1 - nodes[up];
            Heights[up] = tile.IsHalf ? OnHalf(nodes[up]) : (2 * nodes[up]) - 1;
            Across[place] = tile.IsHalf ? OnHalf(width * nodes[across]) : (2 * nodes[across]) - 1;
            Roots[place] = Math.Sqrt(
                tile.IsHalf ? n * (n - 1) * width * weights[across] * weights[up] : sums[across] * sums[up]);
        }
    }

    public double[] Heights { get; } = new double[PerLine];

    /// <summary>The first coordinate of the first place on each height, then of the second, and so on.</summary>
    public double[] Across { get; } = new double[Count];

    /// <summary>Of the weights, in the same order.</summary>
    public double[] Roots { get; } = new double[Count];

    /// <summary>The sums of the nodes' Lagrange polynomials over the centres of a row's cells.</summary>
    private static double[] SumsOverRow(double[] nodes, int cells)
    {
        double[] sums = new double[PerLine];
        for (int k = 0; k < cells * PerLine; k++)
        {
            (int cell, int own) = Math.DivRem(k, PerLine);
            double x = (cell + 0.5) / cells, value = 1;
            for (int other = 0; other < PerLine; other++)
            {
                value *= other == own ? 1 : (x - nodes[other]) / (nodes[own] - nodes[other]);
            }

            sums[own] += value;
        }

        return sums;
    }
}

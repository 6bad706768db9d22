using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// How well the mesh can hold a solution, estimated without knowing it: linear interpolation misses an eighth of a
/// second difference. Tiles of a single cell have none, and give 0.
/// </summary>
internal static unsafe class InterpolationError
{
    public static double Of(Vector<double>* u, Lattice lattice)
    {
        Sums squares =
            lattice.SumOverGroups(group => Squares(u, lattice, 2 * group) + Squares(u, lattice, (2 * group) + 1));
        return Math.Sqrt(squares.First) / 8;
    }

    /// <summary>
    /// Along rows, and along the cells' diagonals, whose mesh edges are half as long. Only the odd rows are read.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private static Sums Squares(Vector<double>* grid, Lattice lattice, int plane)
    {
        int n = lattice.Cells;
        Vector<double> lower = default, upper = default, two = new(2);
        for (int j = 1; j < n; j += 2)
        {
            Vector<double>* u = lattice.Plane(grid, plane) + (j * (n + 1)) + 1;
            for (int i = 1; i < n; i++, u++)
            {
                // Rows bend at the tile's diagonal, and there even a linear function has second differences.
                Vector<double> along = i + j == n ? default : u[-1] + u[1] - (two * u[0]);
                Vector<double> across = 0.25 * (u[-n] + u[n] - (two * u[0]));
                Vector<double> square = Simd.MulAdd(along, along, across * across);
                (lower, upper) = i + j <= n ? (lower + square, upper) : (lower, upper + square);
            }
        }

        double sum = 0;
        ReadOnlySpan<Tile> tiles = lattice.Tiling.Tiles;
        for (int lane = 0, tile = plane * Vector<double>.Count; lane < Vector<double>.Count; lane++, tile++)
        {
            if (tile < tiles.Length)
            {
                double squares = Simd.Lane(lower + (tiles[tile].IsHalf ? lower : upper), lane);
                sum += 2 * squares * lattice.Tiling.AreaOf(tiles[tile]) / n / n;
            }
        }

        return new Sums(sum);
    }
}

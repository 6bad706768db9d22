using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Where a rule's points lie in one row of a tile, in the coordinates [−1, 1]² of a <see cref="Surrogate"/>. Each
/// point of each quarter repeats from cell to cell along a line: at (Start + k · Step, Up) in the k-th cell.
/// </summary>
internal sealed class RowLayout
{
    /// <summary>The most lines, rounded up to whole vectors.</summary>
    public const int Capacity = ((4 * TriangleRule.MaxPoints) + Simd.MaxDoubles - 1) & -Simd.MaxDoubles;

    /// <summary>The number of lines, quarter by quarter. It is a multiple of four.</summary>
    public int Count { get; private set; }

    public double[] Up { get; } = new double[Capacity];

    public double[] Start { get; } = new double[Capacity];

    public double[] Step { get; } = new double[Capacity];

    [MethodImpl(Simd.Kernel)]
    public void Place(Tile tile, int row, RulePoint[] rule)
    {
        int line = 0;
        double perCell = 2.0 / tile.Size;
        foreach (Quarter quarter in Quarter.All)
        {
            int first = tile.CellsIn(row, quarter).First;
            foreach (RulePoint point in rule)
            {
                // A half tile narrows from row to row, and the surrogate's square with it.
                Point inCell = quarter.At(point.First, point.Second);
                (double left, double width) = tile.Across(row + inCell.Y);
                Step[line] = tile.IsHalf ? 2 / width : perCell;
                Start[line] = ((first + inCell.X - left) * Step[line]) - 1;
                Up[line++] = ((row + inCell.Y) * perCell) - 1;
            }
        }

        Count = line;
    }
}

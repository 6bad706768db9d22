using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Where a rule's points lie in one row of a tile, in the coordinates [−1, 1]² of a <see cref="Surrogate"/>. Each
/// point of each quarter repeats from cell to cell along a line: at Start + k · Step in the k-th cell. By
/// symmetry many lines have the same height, and so the same polynomial.
/// </summary>
internal sealed class RowLayout
{
    /// <summary>The most lines, rounded up to pairs of vectors.</summary>
    public const int Capacity = ((4 * TriangleRule.MaxPoints) + (2 * Simd.MaxDoubles) - 1) & -(2 * Simd.MaxDoubles);

    private readonly double[] inCellX = new double[Capacity], inCellY = new double[Capacity];
    private readonly double[] heightsInCell = new double[Capacity];
    private RulePoint[]? placed;

    /// <summary>The number of lines, quarter by quarter. It is a multiple of four.</summary>
    public int Count { get; private set; }

    public int HeightCount { get; private set; }

    /// <summary>The distinct heights.</summary>
    public double[] Heights { get; } = new double[Capacity];

    /// <summary>Which of them each line has.</summary>
    public int[] HeightOf { get; } = new int[Capacity];

    public double[] Start { get; } = new double[Capacity];

    public double[] Step { get; } = new double[Capacity];

    [MethodImpl(Simd.Kernel)]
    public unsafe void Place(Tile tile, int row, RulePoint[] rule)
    {
        if (rule != placed)
        {
            PlaceInCell(rule);
        }

        // A half tile narrows from row to row, and the surrogate's square with it. Its edges are linear in the height.
        ((double left, double width), (double nextLeft, double nextWidth)) = (tile.Across(row), tile.Across(row + 1));
        int firstLower = tile.CellsIn(row, Quarter.All[0]).First, firstUpper = tile.CellsIn(row, Quarter.All[^1]).First;
        Vector<double> two = new(2), perCell = new(2.0 / tile.Size);
        fixed (double* xs = inCellX, ys = inCellY, start = Start, step = Step, inCell = heightsInCell, up = Heights)
        {
            for (int line = 0; line < Count; line += Vector<double>.Count)
            {
                Vector<double> y = Vector.Load(ys + line);
                Vector<double> first = Vector.ConditionalSelect(
                    Simd.FirstDoubles((Count / 2) - line),
                    new(firstLower - left),
                    new Vector<double>(firstUpper - left));
                Vector<double> steps = two / Simd.MulAdd(y, new(nextWidth - width), new(width));
                steps.Store(step + line);
                Vector<double> fromLeft = first + Vector.Load(xs + line) - ((nextLeft - left) * y);
                ((fromLeft * steps) - Vector<double>.One).Store(start + line);
            }

            for (int k = 0; k < HeightCount; k += Vector<double>.Count)
            {
                (((Vector.Load(inCell + k) + new Vector<double>(row)) * perCell) - Vector<double>.One).Store(up + k);
            }
        }
    }

    private void PlaceInCell(RulePoint[] rule)
    {
        (placed, Count, HeightCount) = (rule, 0, 0);
        foreach (Quarter quarter in Quarter.All)
        {
            foreach (RulePoint point in rule)
            {
                (double x, double y) = quarter.At(point.First, point.Second);
                (inCellX[Count], inCellY[Count], HeightOf[Count]) = (x, y, IndexOfHeight(y));
                Count++;
            }
        }
    }

    private int IndexOfHeight(double height)
    {
        int index = 0;
        while (index < HeightCount && Math.Abs(heightsInCell[index] - height) > 1e-15)
        {
            index++;
        }

        if (index == HeightCount)
        {
            heightsInCell[HeightCount++] = height;
        }

        return index;
    }
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// A = LLᵀ by the multifrontal method. Each <see cref="Separator"/> has a dense <i>front</i>: its own nodes, and the
/// <i>border</i> of later nodes that it or its parts touch. Eliminating its nodes leaves a dense matrix on the border,
/// which is added to the front of the separator above. MathNet has no sparse factorization, and CSparse is LGPL.
/// </summary>
internal sealed unsafe class SparseCholesky
{
    /// <summary>Relative to the diagonal, a smaller pivot is rounding.</summary>
    private const double LeastPivot = 1e-15;

    private readonly int[] order;
    private readonly Separator[] separators;

    /// <summary>The places of each border, ascending, from that separator's start to the next one's.</summary>
    private readonly int[] borders, borderStarts;

    /// <summary>Column after column, from the diagonal to the end of its front. The diagonal is inverted.</summary>
    private readonly double* factor;
    private readonly long entries;
    private readonly double[] ordered, work;

    public SparseCholesky(Network matrix, Arena arena, Point[]? positions = null)
    {
        Adjacency graph = matrix.ByNode();
        var dissection = new Dissection(graph, positions);
        (order, separators) = (dissection.Order, dissection.Separators);
        int[] places = new int[order.Length];
        for (int place = 0; place < order.Length; place++)
        {
            places[order[place]] = place;
        }

        borderStarts = new int[separators.Length + 1];
        borders = FindBorders(graph, places);
        int widest = 0;
        for (int index = 0; index < separators.Length; index++)
        {
            int size = separators[index].Count + BorderOf(index).Length;
            entries += Triangle(size) - Triangle(BorderOf(index).Length);
            widest = Math.Max(widest, size);
        }

        (ordered, work) = (new double[order.Length], new double[widest]);
        factor = arena.Allocate<double>(entries);
        Factorize(matrix, graph, places);
    }

    /// <summary>Replaces b with A⁻¹b.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Solve(Span<double> values)
    {
        for (int place = 0; place < order.Length; place++)
        {
            ordered[place] = values[order[place]];
        }

        fixed (double* x = work)
        {
            double* column = factor;
            for (int index = 0; index < separators.Length; index++)
            {
                int size = Gather(index, x);
                for (int pivot = 0; pivot < separators[index].Count; column += size - pivot, pivot++)
                {
                    x[pivot] *= column[0];
                    Subtract(x[pivot], column + 1, x + pivot + 1, size - pivot - 1);
                }

                Scatter(index, x, withBorder: true);
            }

            for (int index = separators.Length - 1; index >= 0; index--)
            {
                int size = Gather(index, x);
                for (int pivot = separators[index].Count - 1; pivot >= 0; pivot--)
                {
                    column -= size - pivot;
                    x[pivot] = column[0] * (x[pivot] - Dot(column + 1, x + pivot + 1, size - pivot - 1));
                }

                Scatter(index, x, withBorder: false);
            }
        }

        for (int place = 0; place < order.Length; place++)
        {
            values[order[place]] = ordered[place];
        }
    }

    private static long Triangle(long size) => size * (size + 1) / 2;

    [MethodImpl(Simd.Inline)]
    private static void Subtract(double times, double* column, double* target, int count)
    {
        int k = 0;
        for (; k <= count - Vector<double>.Count; k += Vector<double>.Count)
        {
            Simd.MulAdd(new Vector<double>(-times), Vector.Load(column + k), Vector.Load(target + k)).Store(target + k);
        }

        for (; k < count; k++)
        {
            target[k] -= times * column[k];
        }
    }

    [MethodImpl(Simd.Inline)]
    private static double Dot(double* a, double* b, int count)
    {
        Vector<double> sums = default;
        int k = 0;
        for (; k <= count - Vector<double>.Count; k += Vector<double>.Count)
        {
            sums = Simd.MulAdd(Vector.Load(a + k), Vector.Load(b + k), sums);
        }

        double sum = Vector.Sum(sums);
        for (; k < count; k++)
        {
            sum += a[k] * b[k];
        }

        return sum;
    }

    /// <summary>Eliminates the first columns of a front, which holds its lower triangle column by column.</summary>
    [MethodImpl(Simd.Kernel)]
    private static void Eliminate(double* front, int size, int pivots, ReadOnlySpan<double> diagonal)
    {
        double* column = front;
        for (int index = 0; index < size; column += size - index, index++)
        {
            double* earlier = front + index;
            for (int pivot = 0; pivot < Math.Min(index, pivots); pivot++, earlier += size - pivot)
            {
                Subtract(*earlier, earlier, column, size - index);
            }

            if (index < pivots)
            {
                column[0] = 1 / Math.Sqrt(Math.Max(column[0], LeastPivot * diagonal[index]));
                for (int row = 1; row < size - index; row++)
                {
                    column[row] *= column[0];
                }
            }
        }
    }

    private ReadOnlySpan<int> BorderOf(int index) =>
        borders.AsSpan(borderStarts[index], borderStarts[index + 1] - borderStarts[index]);

    [MethodImpl(Simd.Inline)]
    private int Gather(int index, double* x)
    {
        int size = 0;
        foreach (double value in ordered.AsSpan(separators[index].First, separators[index].Count))
        {
            x[size++] = value;
        }

        foreach (int place in BorderOf(index))
        {
            x[size++] = ordered[place];
        }

        return size;
    }

    [MethodImpl(Simd.Inline)]
    private void Scatter(int index, double* x, bool withBorder)
    {
        foreach (ref double value in ordered.AsSpan(separators[index].First, separators[index].Count))
        {
            value = *x++;
        }

        foreach (int place in withBorder ? BorderOf(index) : [])
        {
            ordered[place] = *x++;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private int[] FindBorders(Adjacency graph, int[] places)
    {
        List<int> all = [], waiting = [];
        int[] seenBy = new int[order.Length];
        for (int index = 0; index < separators.Length; index++)
        {
            (int first, int count, int parts) = separators[index];
            void Touch(int place)
            {
                if (place >= first + count && seenBy[place] <= index)
                {
                    seenBy[place] = index + 1;
                    all.Add(place);
                }
            }

            for (int place = first; place < first + count; place++)
            {
                foreach (int neighbour in graph.Of(order[place]))
                {
                    Touch(places[neighbour]);
                }
            }

            for (; parts > 0; parts--, waiting.RemoveAt(waiting.Count - 1))
            {
                for (int entry = borderStarts[waiting[^1]]; entry < borderStarts[waiting[^1] + 1]; entry++)
                {
                    Touch(all[entry]);
                }
            }

            all.Sort(borderStarts[index], all.Count - borderStarts[index], null);
            borderStarts[index + 1] = all.Count;
            waiting.Add(index);
        }

        return [.. all];
    }

    [MethodImpl(Simd.Kernel)]
    private void Factorize(Network matrix, Adjacency graph, int[] places)
    {
        // What the parts have left on their borders waits on a stack, and the present front lies on top of it.
        double[] stack = new double[Triangle(work.Length)];
        List<int> waiting = [];
        int[] rows = new int[order.Length];
        int top = 0;
        double* next = factor;
        for (int index = 0; index < separators.Length; index++)
        {
            (int first, int count, int parts) = separators[index];
            ReadOnlySpan<int> border = BorderOf(index);
            int size = count + border.Length, length = (int)Triangle(size), left = (int)Triangle(border.Length);
            for (int row = 0; row < size; row++)
            {
                rows[row < count ? first + row : border[row - count]] = row;
            }

            if (top + length > stack.Length)
            {
                Array.Resize(ref stack, 2 * (top + length));
            }

            Span<double> front = stack.AsSpan(top, length);
            front.Clear();
            for (int column = 0; column < count; column++)
            {
                int node = order[first + column], start = ColumnStart(size, column);
                front[start + column] = work[column] = matrix.DiagonalAt(node);
                for (int entry = graph.Starts[node]; entry < graph.Starts[node + 1]; entry++)
                {
                    if (places[graph.Neighbours[entry]] is int place && place > first + column)
                    {
                        front[start + rows[place]] -= graph.Weights[entry];
                    }
                }
            }

            for (; parts > 0; parts--, waiting.RemoveAt(waiting.Count - 1))
            {
                top -= (int)Triangle(BorderOf(waiting[^1]).Length);
                AddPart(stack.AsSpan(top), BorderOf(waiting[^1]), rows, front, size);
            }

            fixed (double* start = front)
            {
                Eliminate(start, size, count, work);
            }

            front[..^left].CopyTo(new Span<double>(next, length - left));
            front[^left..].CopyTo(stack.AsSpan(top));
            next += length - left;
            top += left;
            waiting.Add(index);
        }
    }

    /// <summary>Where row 0 of a column would lie in a front.</summary>
    private static int ColumnStart(int size, int column) => (int)(((long)column * size) - Triangle(column));

    [MethodImpl(Simd.Kernel)]
    private static void AddPart(
        ReadOnlySpan<double> part, ReadOnlySpan<int> border, int[] rows, Span<double> front, int size)
    {
        for (int column = 0, entry = 0; column < border.Length; column++)
        {
            int start = ColumnStart(size, rows[border[column]]);
            foreach (int place in border[column..])
            {
                front[start + rows[place]] += part[entry++];
            }
        }
    }
}

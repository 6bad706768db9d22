using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>Consecutive nodes in the order of elimination: a separator, after the parts that it separates.</summary>
/// <param name="First">The place of its first node.</param>
/// <param name="Count">Its nodes.</param>
/// <param name="Parts">How many parts it separates.</param>
internal readonly record struct Separator(int First, int Count, int Parts);

/// <summary>
/// Nested dissection after George and Liu. A breadth-first search from a remote node sorts a connected part into
/// layers, of which a small one near the middle cuts it in two. For a mesh of N nodes the factor has about N log N
/// entries. In a mesh that is graded towards its boundary the layers grow fast, and a straight cut is shorter.
/// </summary>
internal sealed class Dissection
{
    /// <summary>A part of at most this many nodes is treated as dense.</summary>
    private const int LargestLeaf = 6;

    /// <summary>The least share of a part on either side of a cut, where the layers allow.</summary>
    private const double Balance = 0.33;

    /// <summary>In a uniform mesh of N nodes, a layer has fewer than this times √N.</summary>
    private const double LongLayer = 1.5;

    private const int Placed = int.MaxValue;

    private readonly Adjacency graph;
    private readonly Point[]? positions;

    /// <summary>By node: the latest search that reached it, or <see cref="Placed"/>, and its layer there.</summary>
    private readonly int[] searches, layers;
    private readonly int[] queue;
    private int search, separatorCount;

    public Dissection(Adjacency graph, Point[]? positions)
    {
        (this.graph, this.positions) = (graph, positions);
        int count = graph.Starts.Length - 1;
        (Order, searches, layers, queue) = (new int[count], new int[count], new int[count], new int[count]);
        Separators = new Separator[count];
        for (int node = 0, first = 0; node < count; node++)
        {
            first += searches[node] == Placed ? 0 : Dissect(node, first);
        }

        Separators = Separators[..separatorCount];
    }

    /// <summary>The nodes in the order of elimination.</summary>
    public int[] Order { get; }

    /// <summary>In that order too. A leaf is a separator without parts.</summary>
    public Separator[] Separators { get; }

    /// <summary>Orders the part round a node from the given place on, and returns its size.</summary>
    [MethodImpl(Simd.Kernel)]
    private int Dissect(int seed, int first)
    {
        int size = Search(seed);
        if (size > LargestLeaf)
        {
            Search(queue[size - 1]);
        }

        int end = first + size, start = end, depth = layers[queue[size - 1]];
        bool isLeaf = size <= LargestLeaf || depth < 2;
        (int from, int to) = isLeaf ? (0, size) : ChooseLayer(size, depth);
        if (!isLeaf && positions is not null && to - from > (LongLayer * Math.Sqrt(size)) + LargestLeaf)
        {
            (from, to) = TryStraightCuts(size, to - from) ? (0, size / 2) : (from, to);
        }

        for (int index = from; index < to; index++)
        {
            if (isLeaf || TouchesNextLayer(queue[index]))
            {
                Order[--start] = queue[index];
                searches[queue[index]] = Placed;
            }
        }

        int parts = 0;
        for (int place = start; place < end && first < start; place++)
        {
            foreach (int neighbour in graph.Of(Order[place]))
            {
                if (searches[neighbour] != Placed)
                {
                    first += Dissect(neighbour, first);
                    parts++;
                }
            }
        }

        Separators[separatorCount++] = new Separator(start, end - start, parts);
        return size;
    }

    /// <summary>Fills the queue with the part round a node, layer by layer, and returns its size.</summary>
    [MethodImpl(Simd.Kernel)]
    private int Search(int seed)
    {
        int size = 1, mark = ++search;
        (queue[0], searches[seed], layers[seed]) = (seed, mark, 0);
        for (int head = 0; head < size; head++)
        {
            int node = queue[head];
            foreach (int neighbour in graph.Of(node))
            {
                if (searches[neighbour] < mark)
                {
                    (searches[neighbour], layers[neighbour], queue[size++]) = (mark, layers[node] + 1, neighbour);
                }
            }
        }

        return size;
    }

    /// <summary>The range in the queue of the best layer but the first and the last.</summary>
    [MethodImpl(Simd.Kernel)]
    private (int From, int To) ChooseLayer(int size, int depth)
    {
        (int From, int To) best = default;
        double least = double.PositiveInfinity;
        for (int from = 1, to = 1; layers[queue[from]] < depth; from = to)
        {
            while (layers[queue[to]] == layers[queue[from]])
            {
                to++;
            }

            // Balance comes first, then the layer's size, and among equals the nearness to the middle.
            double smaller = Math.Min(to, size - from), cost = to - from - (smaller / size);
            cost += Math.Max(0, (Balance * size) - smaller) * size;
            (best, least) = cost < least ? ((from, to), cost) : (best, least);
        }

        return best;
    }

    /// <summary>Sorts the queue into two layers along one of three lines, if that cuts at fewer nodes.</summary>
    [MethodImpl(Simd.Kernel)]
    private bool TryStraightCuts(int size, int fewest)
    {
        int root = queue[0];
        int[]? best = null;
        double[] heights = new double[size];
        foreach (Point direction in (ReadOnlySpan<Point>)[new(1, 0.1), new(-0.6, 0.8), new(-0.4, -0.9)])
        {
            for (int index = 0; index < size; index++)
            {
                heights[index] = direction.Dot(positions![queue[index]]);
            }

            Array.Sort(heights, queue, 0, size);
            Halve(size);
            int cut = 0;
            for (int index = 0; index < size / 2; index++)
            {
                cut += TouchesNextLayer(queue[index]) ? 1 : 0;
            }

            (best, fewest) = cut < fewest ? (queue[..size], cut) : (best, fewest);
        }

        if (best is null)
        {
            Search(root);
            return false;
        }

        best.CopyTo(queue, 0);
        Halve(size);
        return true;
    }

    private void Halve(int size)
    {
        for (int index = 0; index < size; index++)
        {
            layers[queue[index]] = index < size / 2 ? 0 : 1;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private bool TouchesNextLayer(int node)
    {
        foreach (int neighbour in graph.Of(node))
        {
            if (searches[neighbour] == search && layers[neighbour] > layers[node])
            {
                return true;
            }
        }

        return false;
    }
}

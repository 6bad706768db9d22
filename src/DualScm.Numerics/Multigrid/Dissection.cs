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
/// entries.
/// </summary>
internal sealed class Dissection
{
    /// <summary>A part of at most this many nodes is treated as dense.</summary>
    private const int LargestLeaf = 6;

    /// <summary>The least share of a part on either side of a cut, where the layers allow.</summary>
    private const double Balance = 0.33;

    private const int Placed = int.MaxValue;

    private readonly Adjacency graph;

    /// <summary>By node: the latest search that reached it, or <see cref="Placed"/>, and its layer there.</summary>
    private readonly int[] searches, layers;
    private readonly int[] queue;
    private int search, separatorCount;

    public Dissection(Adjacency graph)
    {
        this.graph = graph;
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

using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// A sparse symmetric matrix, given by its energy Σ w (x_a − x_b)² over connections. The ground is a node held at 0.
/// </summary>
internal sealed class Network(int count)
{
    public const int Ground = -1;

    private readonly List<int> ends = [];
    private double[] diagonal = new double[count + 1], weights = new double[count + 1];

    public int Count { get; private set; } = count;

    public double DiagonalAt(int node) => diagonal[node];

    public int AddNode()
    {
        diagonal = WithRoomAt(Count, diagonal);
        return Count++;
    }

    public void Connect(int a, int b, double weight)
    {
        if (weight == 0)
        {
            return;
        }

        if (a != Ground)
        {
            diagonal[a] += weight;
        }

        if (b != Ground)
        {
            diagonal[b] += weight;
        }

        if (a != Ground && b != Ground)
        {
            weights = WithRoomAt(ends.Count / 2, weights);
            weights[ends.Count / 2] = weight;
            ends.Add(a);
            ends.Add(b);
        }
    }

    /// <summary>The connections of each node. Two nodes may have several.</summary>
    [MethodImpl(Simd.Kernel)]
    public Adjacency ByNode()
    {
        int[] starts = new int[Count + 1], neighbours = new int[ends.Count];
        double[] sorted = new double[ends.Count];
        foreach (int node in ends)
        {
            starts[node]++;
        }

        for (int node = 0; node < Count; node++)
        {
            starts[node + 1] += starts[node];
        }

        for (int end = 0; end < ends.Count; end++)
        {
            int place = --starts[ends[end]];
            (neighbours[place], sorted[place]) = (ends[end ^ 1], weights[end / 2]);
        }

        return new Adjacency(starts, neighbours, sorted);
    }

    /// <summary>A list of doubles would be compiled in every process.</summary>
    private static double[] WithRoomAt(int index, double[] values)
    {
        double[] roomy = index < values.Length ? values : new double[2 * index];
        Array.Copy(values, roomy, roomy == values ? 0 : index);
        return roomy;
    }
}

/// <summary>The connections of a node are those from its start to the next node's.</summary>
internal sealed record Adjacency(int[] Starts, int[] Neighbours, double[] Weights)
{
    [MethodImpl(Simd.Inline)]
    public ReadOnlySpan<int> Of(int node) => Neighbours.AsSpan(Starts[node], Starts[node + 1] - Starts[node]);
}

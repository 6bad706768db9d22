using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Halves an interval until a panel resolves each of several functions on every piece. A blow-up is reported. Analytic
/// functions get a <see cref="GaussPanel"/>. Others get a <see cref="Panel"/>, and their jumps are closed in on.
/// </summary>
internal abstract class AdaptiveRule(int functions, double tolerance, bool isAnalytic)
{
    private const int MaxPanels = 20_000;

    /// <summary>A function that still grows fourfold over this many halvings is taken to be unbounded.</summary>
    private const int GrowthDepth = 16;

    /// <summary>A jump that has not shown by now is next to something worse.</summary>
    private const int MaxJumpDepth = 6;

    private readonly int maxDepth = isAnalytic ? 60 : 40;
    private readonly double[] shares = isAnalytic ? GaussPanel.Large.Nodes : Panel.InsetNodes;
    private readonly double[] nodes = new double[Panel.Points];
    private readonly double[] values = new double[functions * Panel.Points];
    private readonly double[] scales = new double[functions];
    private readonly double[] peaks = new double[functions];
    private int panels;
    private int deepest;

    /// <summary>
    /// Where the last integration halved most often, if that was often enough to mean a jump or kink.
    /// </summary>
    public double? Break { get; private set; }

    /// <summary>Of the nodes, on [0, 1].</summary>
    protected double[] Weights { get; } = isAnalytic ? GaussPanel.Large.Weights : Panel.Weights;

    /// <summary>Whether the last integration failed for the number of its panels, and not at one place.</summary>
    protected bool IsExhausted => panels > MaxPanels;

    /// <summary>Errors count relative to each function's own integral, or to its floor where that is larger.</summary>
    protected void Integrate(ReadOnlySpan<double> cuts, ReadOnlySpan<double> floors)
    {
        floors.CopyTo(scales);
        (panels, deepest, Break) = (0, 7, null);
        for (int k = 1; k < cuts.Length; k++)
        {
            Refine(cuts[k - 1], cuts[k] - cuts[k - 1], 0);
        }
    }

    /// <summary>Writes the first function's values at the nodes, then the second's, and so on.</summary>
    protected abstract void Evaluate(ReadOnlySpan<double> nodes, Span<double> values);

    /// <summary>Takes the panel that was evaluated last.</summary>
    protected abstract void Accept(ReadOnlySpan<double> nodes, ReadOnlySpan<double> values, double length);

    /// <summary>
    /// The rounding error of a function on the panel that was evaluated last, where it reaches a peak.
    /// </summary>
    protected abstract double Noise(int function, double peak);

    protected abstract NumericsException Diverges(int function, double where);

    private void Refine(double from, double length, int depth)
    {
        EvaluatePanel(from, length);
        int unresolved = -1;
        for (int function = 0; function < functions; function++)
        {
            unresolved = IsResolved(function, length, depth) ? unresolved : function;
        }

        if (depth > deepest)
        {
            (deepest, Break) = (depth, from + (length / 2));
        }

        if (unresolved < 0)
        {
            Accept(nodes, values, length);
        }
        else if (!isAnalytic && depth <= MaxJumpDepth && FindSpike(unresolved) is double spike)
        {
            // The halves' nodes could miss what one node has seen, so it becomes an end.
            Refine(from, spike - from, depth + 1);
            Refine(spike, from + length - spike, depth + 1);
        }
        else if (!isAnalytic && depth <= MaxJumpDepth
            && FindJump(unresolved, tolerance * length) is (double before, double after))
        {
            (deepest, Break) = (maxDepth, before);
            Refine(from, before - from, depth + 1);
            Refine(after, from + length - after, depth + 1);
        }
        else
        {
            Refine(from, length / 2, depth + 1);
            Refine(from + (length / 2), length / 2, depth + 1);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void EvaluatePanel(double from, double length)
    {
        for (int k = 0; k < nodes.Length; k++)
        {
            nodes[k] = from + (length * shares[k]);
        }

        Evaluate(nodes, values);
        panels++;
    }

    /// <summary>An inner node whose value stands out from both its neighbours'.</summary>
    [MethodImpl(Simd.Kernel)]
    private double? FindSpike(int function)
    {
        ReadOnlySpan<double> own = values.AsSpan(function * Panel.Points, Panel.Points);
        (int node, double height, double all) = (0, 0, 0);
        for (int k = 1; k + 1 < own.Length; k++)
        {
            double up = own[k] - own[k - 1], down = own[k] - own[k + 1];
            double both = up > 0 == down > 0 ? Math.Min(Math.Abs(up), Math.Abs(down)) : 0;
            (node, height, all) = (both > height ? k : node, Math.Max(both, height), all + Math.Abs(up));
        }

        return height > 0.3 * all ? nodes[node] : null;
    }

    /// <summary>
    /// While one step between neighbouring nodes outweighs all others and keeps its height, zooms in on it. That gains
    /// a digit for each panel, where halving takes seven.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    private (double Before, double After)? FindJump(int function, double width)
    {
        ReadOnlySpan<double> own = values.AsSpan(function * Panel.Points, Panel.Points);
        for (double height = 0; ;)
        {
            (int gap, double largest, double all) = (0, 0, 0);
            for (int k = 0; k + 1 < own.Length; k++)
            {
                double step = Math.Abs(own[k + 1] - own[k]);
                (gap, largest, all) = step > largest ? (k, step, all + step) : (gap, largest, all + step);
            }

            if (!(largest > 0.6 * all) || (height > 0 && Math.Abs(largest - height) > 0.2 * height))
            {
                return null;
            }

            if (nodes[gap + 1] - nodes[gap] <= Math.Max(width, 1e-15 * Math.Abs(nodes[gap])))
            {
                return (nodes[gap], nodes[gap + 1]);
            }

            height = largest;
            EvaluatePanel(nodes[gap], nodes[gap + 1] - nodes[gap]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private bool IsResolved(int function, double length, int depth)
    {
        ReadOnlySpan<double> own = values.AsSpan(function * Panel.Points, Panel.Points);
        double inside = 0, peak = 0;
        for (int k = 0; k < own.Length; k++)
        {
            // The ends stay out of the scale: next to a pole their values would make any error look small.
            double size = Math.Abs(own[k]);
            inside += k is 0 or Panel.Points - 1 ? 0 : Weights[k] * size;
            peak = size > peak ? size : peak;
        }

        scales[function] = Math.Max(scales[function], inside * length);
        peaks[function] = depth == maxDepth - GrowthDepth ? peak : peaks[function];
        double error = isAnalytic ? GaussPanel.Large.Error(own) : Panel.Unresolved(own);
        if (error * length <= tolerance * scales[function] || error <= 2 * Noise(function, peak))
        {
            return true;
        }

        return panels > MaxPanels || (depth == maxDepth && !(peak <= 4 * peaks[function]))
            ? throw Diverges(function, nodes[Panel.Points / 2])
            : depth == maxDepth;
    }
}

using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Halves an interval until <see cref="Panel"/> resolves each of several functions on every piece. Jumps and kinks are
/// closed in on; a blow-up, or noise, is reported.
/// </summary>
internal abstract class AdaptiveRule(int functions, double tolerance)
{
    private const int MaxDepth = 40;
    private const int MaxPanels = 20_000;

    /// <summary>A function that still grows fourfold over this many halvings is taken to be unbounded.</summary>
    private const int GrowthDepth = 16;

    /// <summary>A jump that has not shown by now is next to something worse.</summary>
    private const int MaxJumpDepth = 6;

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
        else if (depth <= MaxJumpDepth && FindJump(unresolved, tolerance * length) is (double before, double after))
        {
            (deepest, Break) = (MaxDepth, before);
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
            nodes[k] = from + (length * Panel.InsetNodes[k]);
        }

        Evaluate(nodes, values);
        panels++;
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
            inside += k is 0 or Panel.Points - 1 ? 0 : Panel.Weights[k] * size;
            peak = size > peak ? size : peak;
        }

        scales[function] = Math.Max(scales[function], inside * length);
        peaks[function] = depth == MaxDepth - GrowthDepth ? peak : peaks[function];
        if (Panel.Unresolved(own) * length <= tolerance * scales[function])
        {
            return true;
        }

        return panels > MaxPanels || (depth == MaxDepth && !(peak <= 4 * peaks[function]))
            ? throw Diverges(function, nodes[Panel.Points / 2])
            : depth == MaxDepth;
    }
}

using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using MathNet.Numerics.Integration;

namespace DualScm.Numerics.Integration;

/// <summary>
/// A Gauss rule on [0, 1] that estimates its error, for functions known to hide nothing between its points.
/// </summary>
internal sealed class GaussPanel
{
    /// <summary>A small rough part may lie under a smooth one, so no faster decay than this is believed.</summary>
    private const double FastestDecay = 1e-3;

    /// <summary>For each node, its terms in two middle Legendre coefficients and in the last two.</summary>
    private readonly double[] terms;

    public GaussPanel(int points)
    {
        var rule = new GaussLegendreRule(0, 1, points);
        (Nodes, Weights, terms) = (rule.Abscissas, rule.Weights, new double[4 * points]);
        int middle = points > 6 ? points - 6 : points - 4;
        for (int k = 0; k < terms.Length; k++)
        {
            int degree = (k % 4 < 2 ? middle : points - 4) + (k % 4);
            terms[k] = ((2 * degree) + 1) * Weights[k / 4] * Panel.Legendre(degree, (2 * Nodes[k / 4]) - 1);
        }
    }

    public static GaussPanel Tiny { get; } = new(4);

    public static GaussPanel Small { get; } = new(6);

    public static GaussPanel Large { get; } = new(Panel.Points);

    public double[] Nodes { get; }

    public double[] Weights { get; }

    /// <summary>
    /// The rule is exact to twice the degree of the last coefficients. On the way there they fall by more than the
    /// square of their fall from the middle ones.
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    public double Error(ReadOnlySpan<double> values)
    {
        double a = 0, b = 0, c = 0, d = 0;
        for (int k = 0; k < Nodes.Length; k++)
        {
            ReadOnlySpan<double> own = terms.AsSpan(4 * k, 4);
            double value = values[k];
            (a, b, c, d) = (a + (own[0] * value), b + (own[1] * value), c + (own[2] * value), d + (own[3] * value));
        }

        double last = Math.Abs(c) + Math.Abs(d), fall = last / (Math.Abs(a) + Math.Abs(b));
        return fall < 1 ? last * Math.Max(fall * fall, FastestDecay) : last;
    }
}

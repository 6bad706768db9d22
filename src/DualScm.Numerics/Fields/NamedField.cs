using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Fields;

/// <summary>A field in an integral.</summary>
/// <param name="Key">The name by which messages call it: its key in a sweep file.</param>
/// <param name="Field">Its values.</param>
/// <param name="LeastScale">
/// If it is smaller than this, as one that cancels to rounding is, errors count against this.
/// </param>
internal sealed record NamedField(string Key, IField Field, double LeastScale = NamedField.Tiny)
{
    /// <summary>Below this, errors are lost in underflow.</summary>
    public const double Tiny = 1e-290;

    public static NamedField Zero { get; } = new("0", ZeroField.Instance);

    /// <summary>The mean of its absolute value over the domain, once a survey has found it.</summary>
    public double? Size { get; init; }

    /// <summary>The rounding error of most of its values.</summary>
    public double Noise { get; init; }

    /// <summary>The share of its integral that rests on extrapolation or on rounded places, and may be wrong.</summary>
    public double Doubt { get; init; }

    /// <summary>
    /// About how many cells of level 0 its curves cut, weighted by their cost. It doubles with each level.
    /// </summary>
    public double CutCells { get; init; }

    public Limits Limits { get; init; } = Limits.Integrable;

    private string Advice => Field.IsSampled ? "; if it blows up there, add the point to singular_points" : "";

    /// <summary>Evaluates the field where it must have finite values.</summary>
    [MethodImpl(Simd.Kernel)]
    public void EvaluateFinite(PointBatch points, Span<double> values)
    {
        Field.Evaluate(points, values);
        for (int k = 0; k < points.Count; k++)
        {
            if (!double.IsFinite(values[k]))
            {
                throw NotFinite(values[k], points[k]);
            }
        }
    }

    public NumericsException NotFinite(double value, Point place) => new(
        double.IsNaN(value)
            ? $"{Key} is not a number (NaN) at {place}"
            : $"{Key} is infinite at {place}, so its integral does not converge{Advice}",
        Key);

    public NumericsException Diverges(Point place) => new(
        $"the integral of {Key} does not converge near {place}{Advice}", Key);

    public NumericsException TooFast(double exponent, string where) => new(
        FormattableString.Invariant($"{Key} grows like distance^{exponent:0.####} {where}, which is too fast: ")
        + Limits.Reason,
        Key);

    public NumericsException Unsettled(Point place) => new(
        $"the integral of {Key} does not converge at {place}: "
        + "it does not settle to an integrable power of the distance there",
        Key);

    public NumericsException TooIntricate(Point place) => new(
        $"{Key} jumps, bends or oscillates too often near {place} to be integrated in reasonable time", Key);

    public NumericsException TooNarrow(Point place) => new(
        $"{Key} has a feature near {place} that is too narrow for the 16 digits of the coordinates there", Key);
}

using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Fields;

/// <summary>A field in an integral.</summary>
/// <param name="Key">The name by which messages call it: its key in a sweep file.</param>
/// <param name="Field">Its values.</param>
/// <param name="LeastScale">
/// If it is smaller than this, as one that cancels to rounding is, errors count against this.
/// </param>
internal sealed record NamedField(string Key, IField Field, double LeastScale = 1e-200)
{
    private const string Advice = "if it blows up there, add the point to singular_points";

    public static NamedField Zero { get; } = new("0", ZeroField.Instance);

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
            : $"{Key} is infinite at {place}, so its integral does not converge; {Advice}",
        Key);

    public NumericsException Diverges(Point place) => new(
        $"the integral of {Key} does not converge near {place}; {Advice}", Key);
}

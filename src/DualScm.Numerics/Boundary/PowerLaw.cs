using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Boundary;

/// <summary>
/// A field close to a singular point, along one direction: c ρ^a, fitted where it can still be evaluated. At the corner
/// that is down to ρ ≈ 1e-148, and at 359° a quarter of the flux integral lies closer still.
/// </summary>
/// <param name="Radius">The distance below which the law stands in for the field.</param>
/// <param name="Value">The field at that distance.</param>
/// <param name="Exponent">a.</param>
/// <param name="Drift">How much a differs a little further out: zero for a true power.</param>
internal sealed record PowerLaw(double Radius, double Value, double Exponent, double Drift)
{
    /// <summary>
    /// Next to a point other than the origin, positions are rounded to 1e-16; at 2⁻³⁰ seven digits are left.
    /// </summary>
    private const int DepthElsewhere = 30;

    /// <summary>Squares stay normal numbers down to 2⁻⁴⁹⁰. A formula with higher powers in it fails sooner.</summary>
    private static readonly int[] DepthsAtCorner = [490, 240, 120, 60];

    public static PowerLaw Fit(
        NamedField field, Domain domain, Point singular, Point direction, double reach, int edge = PointBatch.Inside)
    {
        var batch = new PointBatch(domain);
        Span<double> values = stackalloc double[Simd.MaxDoubles];
        foreach (int depth in field.Field.KeepsDigitsAt(domain, singular) ? DepthsAtCorner : [DepthElsewhere])
        {
            int spacing = depth / 10;
            batch.Clear(singular, edge);
            for (int k = 0; k < 3; k++)
            {
                batch.Add(Math.Min(reach, Math.ScaleB(1, (k * spacing) - depth)) * direction);
            }

            field.Field.Evaluate(batch, values);
            (double inner, double middle, double outer) = (values[0], values[1], values[2]);
            if (double.IsFinite(inner + middle + outer))
            {
                // Values that vanish or change sign follow no law. If they are bounded, what lies below is nothing.
                return inner / middle > 0 && middle / outer > 0 && double.IsFinite(inner / middle * (middle / outer))
                    ? new PowerLaw(
                        Math.ScaleB(1, -depth),
                        inner,
                        Math.Log2(middle / inner) / spacing,
                        Math.Abs(Math.Log2(middle / inner * (middle / outer))) / spacing)
                    : new PowerLaw(Math.ScaleB(1, -depth), inner, 0, 1);
            }
        }

        throw double.IsNaN(values[0])
            ? field.NotFinite(values[0], batch[0])
            : new NumericsException(
                $"{field.Key} grows too fast to be integrated at {domain.Placement.ToUser(singular)}", field.Key);
    }

    /// <summary>∫ c ρ^a ρ^power dρ from 0 to <paramref name="end"/>, and how uncertain the drift makes it.</summary>
    public (double Integral, double Uncertainty) Integrate(double end, double power)
    {
        double order = Exponent + power + 1;
        if (!(order > 0))
        {
            return (0, double.PositiveInfinity);
        }

        double integral = Value * Math.Pow(end / Radius, Exponent) * Math.Pow(end, power + 1) / order;
        return (integral, Math.Abs(integral) * Drift / order);
    }
}

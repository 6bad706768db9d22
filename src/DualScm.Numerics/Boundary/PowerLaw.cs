using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Boundary;

/// <summary>
/// A field close to a singular point, along one direction: c ρ^a, fitted where it can still be evaluated. At a vertex
/// that is down to ρ ≈ 1e-148, and at 359° a quarter of the flux integral lies closer still.
/// </summary>
/// <param name="Radius">The distance below which the law stands in for the field.</param>
/// <param name="Value">The field at that distance.</param>
/// <param name="Exponent">a.</param>
/// <param name="Drift">How much a differs a little further out: zero for a true power.</param>
internal sealed record PowerLaw(double Radius, double Value, double Exponent, double Drift)
{
    /// <summary>From a place that is rounded to 1e-16, seven digits of this distance are left.</summary>
    public const double FromRounded = 1.0 / (1 << 30);

    /// <summary>Squares stay normal numbers down to 2⁻⁴⁹⁰. A formula with higher powers in it fails sooner.</summary>
    private static readonly int[] Depths = [490, 240, 120, 90, 60, 40, 30, 26, 22, 18, 14];

    /// <summary>How well the exponent is known.</summary>
    public double Accuracy => Radius < 1e-50 ? 1e-13 : 1e-7;

    /// <summary>The least radius for a field that is no formula, at a point that is not in doubt.</summary>
    public static double Closest(NamedField field, Domain domain, Point point) =>
        field.Field.KeepsDigitsAt(domain, point) ? 0 : FromRounded;

    /// <summary>
    /// Fits at the least radius from <paramref name="closest"/> on at which the values are finite and, for a formula,
    /// have seven digits or are as good as zero beside <paramref name="typical"/>.
    /// </summary>
    public static PowerLaw Fit(Approach way, double closest, ISurveyor? formula = null, double typical = 0)
    {
        (NamedField field, Site site, Point singular, Point direction, double reach) = way;
        var batch = new PointBatch(site.Domain);
        Span<double> values = stackalloc double[Simd.MaxDoubles];
        bool IsNoisy(double radius) =>
            formula?.Enclose(Region.At(site, singular + (radius * direction))) is Enclosure at
            && at.Noise > 2e-7 * Math.Max(Math.Abs(at.Centre), typical);
        foreach (int depth in Depths)
        {
            double radius = Math.Min(Math.ScaleB(1, -depth), reach / 64);
            bool isLast = depth == Depths[^1] || radius == reach / 64;
            if (!isLast && (radius < closest || IsNoisy(radius)))
            {
                continue;
            }

            int spacing = Math.Clamp(Math.ILogB(reach / radius) / 3, 2, Math.Max(2, depth / 10));
            batch.Clear(site.Anchor, site.Edge);
            for (int k = 0; k < 3; k++)
            {
                batch.Add(singular + (Math.ScaleB(radius, k * spacing) * direction));
            }

            field.Field.Evaluate(batch, values);
            (double inner, double middle, double outer) = (values[0], values[1], values[2]);
            if (double.IsFinite(inner + middle + outer))
            {
                // Values that vanish or change sign follow no law. If they are bounded, what lies below is nothing.
                return inner / middle > 0 && middle / outer > 0 && double.IsFinite(inner / middle * (middle / outer))
                    ? new PowerLaw(
                        radius,
                        inner,
                        Math.Log2(middle / inner) / spacing,
                        Math.Abs(Math.Log2(middle / inner * (middle / outer))) / spacing)
                    : new PowerLaw(radius, inner, 0, 1);
            }

            if (isLast || (formula is null && radius >= FromRounded && !double.IsNaN(inner)))
            {
                break;
            }
        }

        Point place = site.Domain.Placement.ToUser(site.Anchor + singular);
        throw double.IsNaN(values[0])
            ? field.NotFinite(values[0], batch[0])
            : new NumericsException($"{field.Key} grows too fast to be integrated at {place}", field.Key);
    }

    /// <summary>∫ c ρ^a ρ^power dρ from 0 to <paramref name="end"/>, and how uncertain the drift makes it.</summary>
    public (double Integral, double Uncertainty) Integrate(double end, double power)
    {
        double order = Exponent + power + 1;
        if (!(order > 0))
        {
            return (0, double.PositiveInfinity);
        }

        double integral = end == 0 ? 0 : Value * Math.Pow(end / Radius, Exponent) * Math.Pow(end, power + 1) / order;
        return (integral, Math.Abs(integral) * Drift / order);
    }
}

/// <summary>
/// The way from a singular point, at an offset from the site's anchor, along which a field is smooth.
/// </summary>
internal readonly record struct Approach(NamedField Field, Site Site, Point Singular, Point Direction, double Reach);

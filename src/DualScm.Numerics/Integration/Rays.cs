using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Integration;

/// <summary>The rays from a singular point, which is the anchor, to the points between two offsets.</summary>
/// <param name="first">The end of the ray with parameter 0.</param>
/// <param name="last">The end of that with 1.</param>
/// <param name="closest">The share of each ray that is left to its tail.</param>
internal sealed class Rays(Point first, Point last, double closest) : ILines
{
    /// <summary>Here what is left of any integrand but d² is below 1e-13.</summary>
    public const double Deepest = 1e-28;

    /// <summary>From a place that is rounded to 1e-16, seven digits of this distance are left.</summary>
    private const double FromRounded = 1e-9;

    public Roughness Kind => Roughness.Pole;

    public bool IsFan => true;

    public double Blur => 0;

    public double Fuzz => 0;

    /// <summary>How close to a singular point a field keeps seven digits, from one direction.</summary>
    public static double Reach(
        NamedField field, ISurveyor? formula, in Site site, Point inwards, double typical, double deepest)
    {
        if (formula is null)
        {
            return field.Field.KeepsDigitsAt(site.Domain, site.Anchor) ? deepest : FromRounded;
        }

        // A pole that is near the anchor, but not at it, is at a place that no double holds.
        Point right = new(1e-14, 0), up = new(0, 1e-14);
        bool isRounded = double.IsFinite(formula.Enclose(Region.At(site, default)).Centre)
            && !formula.Enclose(Region.Around(site, right, up, -1 * right, -1 * up)).Range.IsBounded;
        double reach = 1e-4, limit = isRounded ? FromRounded : deepest;
        while (reach > limit)
        {
            double next = Math.Max(limit, reach * (reach > 1e-10 ? 0.1 : reach > 1e-20 ? 1e-3 : 1e-16));
            Enclosure at = formula.Enclose(Region.At(site, next * inwards));
            if (!double.IsFinite(at.Centre) || at.Noise > 1e-7 * Math.Max(Math.Abs(at.Centre), typical))
            {
                break;
            }

            reach = next;
        }

        return reach;
    }

    public Line At(double parameter)
    {
        Point end = first + (parameter * (last - first));
        double length = end.Length;
        return new Line(
            default, 1 / length * end, closest * length, length, Math.Abs(first.Cross(last)) / length / length, true);
    }
}

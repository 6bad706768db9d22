using System.Globalization;
using DualScm.Numerics.Domains;

namespace DualScm.Numerics.Meshing;

/// <summary>Tells from the digits of coordinates how much their file has rounded them.</summary>
internal static class Rounding
{
    /// <summary>No program writes fewer, so shorter numbers were typed and are exact.</summary>
    private const int FewestDigits = 6;

    private const int MostDigits = 15;

    /// <summary>The local distance by which rounding may have moved a point off a line through others.</summary>
    public static double Of(Point[] local, Placement placement)
    {
        int digits = FewestDigits - 1;
        double largest = 0;
        bool areSingle = true;
        foreach (Point point in Array.ConvertAll(local, placement.ToUser))
        {
            foreach (double value in (ReadOnlySpan<double>)[point.X, point.Y])
            {
                largest = Math.Max(largest, Math.Abs(value));
                areSingle &= (float)value == value;
                while (digits < MostDigits && !Fits(value, digits))
                {
                    digits++;
                }
            }
        }

        double lastPlace = digits < FewestDigits ? 0
            : double.Exp10(Math.Floor(Math.Log10(Math.BitDecrement(largest))) + 1 - digits);
        if (areSingle && digits >= FewestDigits)
        {
            lastPlace = Math.Max(lastPlace, float.BitIncrement((float)largest) - largest);
        }

        // The point and the line are each off by up to half a place in both coordinates.
        return 1.5 * Math.Max(lastPlace, 1e-15 * largest) / placement.Scale;
    }

    private static bool Fits(double value, int digits) => value == double.Parse(
        value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
}

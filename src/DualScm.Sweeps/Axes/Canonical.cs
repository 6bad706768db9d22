using System.Globalization;
using DualScm.Formulas;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Axes;

/// <summary>Takes the rounding out of computed values, so that equal parameters are equal doubles.</summary>
internal static class Canonical
{
    /// <summary>
    /// Well above the relative rounding of a short formula, and far below any difference that is meant.
    /// </summary>
    public const double Tolerance = 1e-14;

    private const double LargestDenominator = 10_000;

    /// <summary>The value of a number, which stays as it is, or of a formula without variables.</summary>
    public static double Number(Scalar scalar) =>
        Scalar.ParseNumber(scalar.Text) ?? Finite(scalar, Snap(scalar.ToFormula(Vocabulary.None).Evaluate([])));

    public static double Finite(Scalar scalar, double value) =>
        double.IsFinite(value) ? value : throw scalar.Place.Error($"{scalar.Quoted} is not a finite number.");

    /// <summary>The simple fraction or short decimal that a value is within rounding of, or else the value.</summary>
    public static double Snap(double value)
    {
        if (value == 0 || !double.IsFinite(value))
        {
            return value + 0.0;
        }

        // The denominators of the continued fraction's convergents: no other fraction can come this close.
        double rest = Math.Abs(value);
        for ((double before, double q) = (0, 1); q <= LargestDenominator;)
        {
            if (Math.Round(value * q) / q is double fraction && AreClose(fraction, value))
            {
                return fraction;
            }

            rest = 1 / (rest - Math.Floor(rest));
            (before, q) = (q, (Math.Floor(rest) * q) + before);
        }

        double rounded = double.Parse(value.ToString("E9", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);
        return AreClose(rounded, value) ? rounded : value;
    }

    public static string Text(double value) => value.ToString(CultureInfo.InvariantCulture).Replace('E', 'e');

    private static bool AreClose(double a, double b) => Math.Abs(a - b) <= Tolerance * Math.Abs(b);
}

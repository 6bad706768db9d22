using System.Globalization;
using DualScm.Numerics;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Text;

/// <summary>A quantity's numbers with the digits that its error bar supports. What does not apply is empty.</summary>
/// <param name="Estimate">It ends at the first digit of the bar.</param>
/// <param name="ErrorBar">It covers the rounding of the estimate too, and is itself rounded up.</param>
/// <param name="Fem">The value for y_h.</param>
/// <param name="Dscm">The value for z_h.</param>
/// <param name="Exact">The value for the exact solution.</param>
internal sealed record Digits(string Estimate, string ErrorBar, string Fem, string Dscm, string Exact)
{
    /// <summary>What stands below a table in which some row has no estimate.</summary>
    public const string WithoutEstimate = "Where there is no estimate, the levels do not support one yet, and no digit "
        + "of the values is certain. An estimate needs several consecutive levels that converge steadily.";

    private const int MostDigits = 15;
    private const int DigitsWithoutBar = 6;

    /// <param name="row">The numbers.</param>
    /// <param name="finest">The estimate whose digits the values get, if not the row's own.</param>
    public static Digits Of(QuantityRow row, Estimate? finest = null)
    {
        string Value(double? value) => value is not double known ? ""
            : (finest ?? row.Estimate) is Estimate by ? Round(known, LastPlace(by))
            : Numbers.Short(known, DigitsWithoutBar);

        if (row.Estimate is not Estimate estimate)
        {
            return new Digits("", "", Value(row.Fem), Value(row.Dscm), Value(row.Exact));
        }

        string rounded = Round(estimate.Value, LastPlace(estimate));
        double shift = Math.Abs(double.Parse(rounded, CultureInfo.InvariantCulture) - estimate.Value);
        return new(rounded, RoundUp(estimate.ErrorBar + shift), Value(row.Fem), Value(row.Dscm), Value(row.Exact));
    }

    /// <summary>Two digits that are no less than the bar.</summary>
    public static string RoundUp(double bar)
    {
        string nearest = bar.ToString("0.0e0", CultureInfo.InvariantCulture);
        double value = double.Parse(nearest, CultureInfo.InvariantCulture);
        return bar == 0 ? "0"
            : value >= bar ? nearest
            : (value + double.Exp10(PlaceOf(bar) - 1)).ToString("0.0e0", CultureInfo.InvariantCulture);
    }

    private static int PlaceOf(double value) => (int)Math.Floor(Math.Log10(Math.Abs(value)));

    /// <summary>The power of ten of the last digit to show.</summary>
    private static int LastPlace(Estimate estimate) =>
        estimate.ErrorBar > 0 ? PlaceOf(estimate.ErrorBar)
        : estimate.Value != 0 ? PlaceOf(estimate.Value) - MostDigits + 1
        : 0;

    private static string Round(double value, int place)
    {
        double units = Math.Abs(value) / double.Exp10(place);
        if (!(units >= 0.5))
        {
            return "0";
        }

        int first = Math.Max(place, PlaceOf(value));
        place = Math.Max(place, first - MostDigits + 1);
        return first is >= -4 and < 6 && place <= 0 ? value.ToString("F" + -place, CultureInfo.InvariantCulture)
            : (units < 1 ? Math.CopySign(double.Exp10(place), value) : value)
                .ToString($"0.{new string('0', first - place)}e0", CultureInfo.InvariantCulture);
    }
}

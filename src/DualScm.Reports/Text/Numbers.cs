using System.Globalization;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Text;

/// <summary>Numbers as people read them, the same in every locale.</summary>
internal static class Numbers
{
    /// <summary>Up to so many significant digits, and no trailing zeros.</summary>
    public static string Short(double value, int digits = 3) =>
        (value + 0.0).ToString("g" + digits, CultureInfo.InvariantCulture);

    /// <summary>An angle as it was typed.</summary>
    public static string Degrees(double value) => Short(value, 9) + "°";

    /// <summary>So many decimals, or nothing for null. What rounds to zero has no sign.</summary>
    public static string Fixed(double? value, int decimals) => value is double known
        ? (Math.Round(known, decimals) + 0.0).ToString("F" + decimals, CultureInfo.InvariantCulture)
        : "";

    /// <summary>Whether five decimals, as in the paper's table, would not do for these series' errors.</summary>
    public static bool NeedExponents(IEnumerable<Series> series) => series
        .SelectMany(each => each.Rows, (_, row) => row.Result.Outcome)
        .Any(outcome => outcome?.ErrorFem is < 1e-3 or >= 100 || outcome?.ErrorDscm is < 1e-3 or >= 100);

    public static string Count(long count, string singular, string? plural = null) =>
        $"{Grouped(count)} {(count == 1 ? singular : plural ?? singular + "s")}";

    public static string Grouped(long count) => count.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>An order as the simple fraction that it is to three decimals, or else to two digits.</summary>
    public static string Order(double order)
    {
        for (int denominator = 1; denominator <= 6; denominator++)
        {
            double numerator = Math.Round(order * denominator);
            if (numerator > 0 && Math.Abs((numerator / denominator) - order) < 5e-4)
            {
                return Short(numerator) + (denominator == 1 ? "" : "/" + Short(denominator));
            }
        }

        return Short(order, order < 1 ? 2 : 3);
    }

    /// <summary>The one value that all round to, or else the least and the greatest. Nothing for no values.</summary>
    public static string Range(IEnumerable<double?> values, Func<double, string> format)
    {
        double?[] all = [.. values];
        if (all.Min() is not double least || all.Max() is not double greatest)
        {
            return "";
        }

        return format(least) == format(greatest) ? format(least) : $"{format(least)} to {format(greatest)}";
    }
}

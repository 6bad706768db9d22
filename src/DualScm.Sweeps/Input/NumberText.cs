using System.Text.RegularExpressions;

namespace DualScm.Sweeps.Input;

/// <summary>Numbers as other programs print them.</summary>
internal static partial class NumberText
{
    /// <summary>
    /// A finite number, or null. Its exponent may be Fortran's, as in 1.5D+03 or 0.15-100, or Mathematica's, 1.5*^3.
    /// </summary>
    public static double? Parse(string text) => Scalar.ParseNumber(text)
        ?? (text.AsSpan().IndexOfAny('D', 'd') is int mark and > 0
            ? Scalar.ParseNumber(string.Concat(text.AsSpan(0, mark), "e", text.AsSpan(mark + 1)))
            : Scalar.ParseNumber(OtherExponent().Replace(text, "e")));

    /// <summary>
    /// Takes the marks out of a number whose digits are certainly in groups, such as 1,124.88, 1.124,88 or 1 124.
    /// </summary>
    /// <returns>The number with a decimal point, and its marks or '\0'. Null for any other text.</returns>
    public static (string Plain, char Group, char Decimal)? Ungroup(string text)
    {
        if (Grouped().Match(text) is not { Success: true } match)
        {
            return null;
        }

        char group = match.Groups["group"].Value[0];
        char point = match.Groups["point"].Success ? match.Groups["point"].Value[0] : '\0';
        bool isCertain = point != '\0' || group is not (',' or '.') || text.Count(group) > 1;
        return isCertain && point != group
            ? (text.Replace(group.ToString(), "").Replace(',', '.'), group, point)
            : null;
    }

    [GeneratedRegex(@"(?<=[\d.])(?:[Qq]|\*\^)(?=[-+]?\d+$)|(?<=\.\d{2,40})(?=[-+]\d{3}$)")]
    private static partial Regex OtherExponent();

    [GeneratedRegex(
        @"^[-−+]?[1-9]\d{0,2}(?<group>[,. '’\u00A0\u2009\u202F])\d{3}(?:\k<group>\d{3})*(?:(?<point>[.,])\d*)?$")]
    private static partial Regex Grouped();
}

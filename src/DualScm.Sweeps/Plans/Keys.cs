using System.Security.Cryptography;
using System.Text;
using DualScm.Numerics;

namespace DualScm.Sweeps.Plans;

/// <summary>
/// The names under which results are stored: 32 hexadecimal digits that hash all that a result depends on. A datum
/// enters by its content, not by its name. No two configurations of one plan have the same key.
/// </summary>
internal static class Keys
{
    /// <summary>The key of the field solve, which configurations share if they differ in rule, μ or R alone.</summary>
    public static string Field(Configuration configuration, string datumHash) =>
        Hash("field " + DescribeField(configuration, datumHash));

    public static string Configuration(Configuration configuration, string datumHash)
    {
        SeriesKey series = configuration.Series;
        string rule = FormattableString.Invariant($"{Names.Of(series.Quadrature)} {series.Mu} {series.Radius}");
        return Hash($"configuration {DescribeField(configuration, datumHash)} {rule}");
    }

    public static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);

    private static string DescribeField(Configuration configuration, string datumHash)
    {
        SeriesKey series = configuration.Series;
        string regularization = Names.Of(series.Regularization);
        return FormattableString.Invariant(
            $"{NumericsVersion.Current} {series.OmegaDegrees} {configuration.Level} {regularization} {datumHash}");
    }
}

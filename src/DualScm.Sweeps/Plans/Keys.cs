using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using DualScm.Numerics;

namespace DualScm.Sweeps.Plans;

/// <summary>The hashes of all that a row takes from its plan by name.</summary>
/// <param name="Datum">That of its datum.</param>
/// <param name="Domain">That of its polygon, or null for the sector.</param>
/// <param name="Quantities">That of the plan's quantities, or null if it has none.</param>
internal sealed record ContentHashes(string Datum, string? Domain = null, string? Quantities = null);

/// <summary>
/// The names under which results are stored: 32 hexadecimal digits that hash all that a result depends on. Data,
/// polygons and quantities enter by their content, not by their names.
/// </summary>
internal static class Keys
{
    /// <summary>The key of the field solve, shared by the rows with one <see cref="SeriesKey.OfField"/>.</summary>
    public static string Field(Configuration configuration, ContentHashes content) =>
        Hash("field " + Describe(configuration.Series.OfField(), configuration.Level, content));

    public static string Configuration(Configuration configuration, ContentHashes content) =>
        Hash("configuration " + Describe(configuration.Series, configuration.Level, content));

    public static string Hash(string text) =>
        Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 16);

    private static string Describe(SeriesKey series, int level, ContentHashes content) => string.Create(
        CultureInfo.InvariantCulture,
        $"{NumericsVersion.Current} {series.OmegaDegrees} {level} {Names.Of(series.Regularization)} "
        + $"{content.Datum} {content.Domain} {content.Quantities} "
        + $"{Names.Of(series.Quadrature)} {series.Mu} {series.Radius}");
}

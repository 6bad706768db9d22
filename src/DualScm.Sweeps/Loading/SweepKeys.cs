using DualScm.Formulas;
using DualScm.Sweeps.Catalogs;

namespace DualScm.Sweeps.Loading;

/// <summary>The keys at the top of a sweep file, and advice on keys that stand in the wrong place.</summary>
internal static class SweepKeys
{
    public static IReadOnlyList<string> Top { get; } =
    [
        "name", "omega", "level", "h", "datum", "regularization", "quadrature", "mu", "R",
        "exclude", "cases", "case", "data", "domain", "domains", "quantities",
    ];

    public static string? AdviceAtTop(string key) =>
        Spelling.Find(key, OwnDatum.Keys) is not null ? "It belongs in a [data.NAME] table."
        : Spelling.Find(key, DomainSource.Keys) is not null ? "It belongs in a [domains.NAME] table."
        : Spelling.Find(key, QuantityCatalog.Keys) is not null ? $"It belongs in [quantities]: NAME = {{ {key} = … }}."
        : AdviceOnAngle(key);

    public static string? AdviceBelowTop(string key) => Spelling.Find(key, Top) is null
        ? AdviceOnAngle(key)
        : "In TOML a key belongs to the table above it, so move this line above the first [table].";

    private static string? AdviceOnAngle(string key) =>
        Spelling.Find(key, ["omega_deg", "angle", "angles"]) is null ? null : "Did you mean 'omega'?";
}

using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Reports.Text;

/// <summary>The parameters of a series, as a set.</summary>
[Flags]
internal enum Factors
{
    None = 0,
    Omega = 1,
    Datum = 2,
    Regularization = 4,
    Quadrature = 8,
    Mu = 16,
    Radius = 32,
    Domain = 64,

    /// <summary>All that the plain solution depends on.</summary>
    Field = Domain | Omega | Datum | Regularization,
    Rule = Quadrature | Mu | Radius,
    All = Field | Rule,
}

/// <summary>Names for series, in <see cref="Markup"/>.</summary>
internal static class Labels
{
    public const string MuCrit = "*μ*~crit~";
    public const string Plain = "*y*~*h*~";
    public const string Corrected = "*z*~*h*~";

    private const int LongestPath = 32;

    private static readonly char[] Separators = ['/', '\\'];

    /// <summary>The factors in which the keys differ. A missing value makes no difference, nor does μ_crit.</summary>
    public static Factors Varying(IReadOnlyCollection<SeriesKey> keys)
    {
        Factors If(Factors factor, Func<SeriesKey, object?> value) =>
            keys.Select(value).OfType<object>().Distinct().Skip(1).Any() ? factor : Factors.None;

        return If(Factors.Domain, key => key.Domain.Name)
            | If(Factors.Omega, key => key.Domain.UsesOmega ? key.OmegaDegrees : 0)
            | If(Factors.Datum, key => key.Datum)
            | If(Factors.Regularization, key => key.Regularization) | If(Factors.Quadrature, key => key.Quadrature)
            | If(Factors.Mu, key => IsCritical(key) ? MuCrit : key.Mu) | If(Factors.Radius, key => key.Radius);
    }

    /// <summary>The key with all other factors blank, for grouping series that agree in these.</summary>
    public static SeriesKey Only(this SeriesKey key, Factors factors) => new(
        factors.HasFlag(Factors.Omega) ? key.OmegaDegrees : 0,
        factors.HasFlag(Factors.Datum) ? key.Datum : "",
        factors.HasFlag(Factors.Regularization) ? key.Regularization : default,
        factors.HasFlag(Factors.Quadrature) ? key.Quadrature : null,
        factors.HasFlag(Factors.Mu) ? key.Mu : null,
        factors.HasFlag(Factors.Radius) ? key.Radius : null)
    {
        // The members of a family share nothing but its name.
        Polygon = key.Polygon is null || !factors.HasFlag(Factors.Domain) ? null
            : new PolygonFacts(key.Polygon.Name, key.Polygon.IsFamily, 0, 0, 0, 0, false),
    };

    /// <summary>The key's values of some factors, such as "ω = 270°, graded, μ = 0.5".</summary>
    /// <param name="key">The key.</param>
    /// <param name="factors">What to name.</param>
    /// <param name="inFull">Whether names say what they are names of, as a heading needs.
    /// It names the sector by its angle alone.</param>
    public static string Of(SeriesKey key, Factors factors, bool inFull = false)
    {
        string? If(Factors factor, string? text) => factors.HasFlag(factor) ? text : null;

        string regularization = key.Regularization == Regularization.L2 ? "*L*^2^ projection"
            : inFull ? "Carstensen regularization" : "Carstensen";
        string domain = DomainName(key.Domain);
        return Join(
            If(Factors.Domain, !inFull ? domain : key.Polygon is null ? null : "domain " + domain),
            If(Factors.Omega, key.Domain.UsesOmega ? $"*ω* = {Numbers.Degrees(key.OmegaDegrees)}" : null),
            If(Factors.Datum, (inFull ? "datum " : "") + Markup.Literal(key.Datum)),
            If(Factors.Regularization, regularization),
            If(Factors.Quadrature, key.Quadrature is null ? null : Names.Of(key.Quadrature) + " rule"),
            If(Factors.Mu, key.Mu is double mu ? $"*μ* = {(IsCritical(key) ? MuCrit : Numbers.Short(mu))}" : null),
            If(Factors.Radius, key.Radius is double radius ? $"*R* = {Numbers.Short(radius)}" : null));
    }

    /// <summary>A domain's name. A long path loses its first folders.</summary>
    public static string DomainName(DomainKey domain)
    {
        string name = domain.Name;
        int last = name.LastIndexOfAny(Separators);
        return Markup.Literal(name.Length <= LongestPath || last <= 0
            ? name
            : "…" + name[name.IndexOfAny(Separators, Math.Min(last, name.Length - LongestPath))..]);
    }

    /// <summary>What all the keys have in common.</summary>
    public static string Shared(IReadOnlyCollection<SeriesKey> keys, Factors factors = Factors.All) =>
        Of(keys.MaxBy(key => (key.Mu.HasValue, key.Quadrature.HasValue))!, factors & ~Varying(keys), inFull: true);

    /// <summary>The norm of a solution's error, or of its difference from the coarser one.</summary>
    public static string ErrorOf(string solution, ErrorKind kind) =>
        kind == ErrorKind.Exact ? $"‖*y* − {solution}‖" : $"‖{solution} − {solution[..3]}~*2h*~‖";

    public static string Join(params string?[] parts) =>
        string.Join(", ", parts.Where(part => part is { Length: > 0 }));

    public static double CriticalMu(SeriesKey key) => key.Domain.Widest.CriticalGrading;

    /// <summary>Whether the column omega_deg is an axis, and is the angle that theory speaks of.</summary>
    public static bool SweepsWidestAngle(SeriesKey key) =>
        key.Domain.UsesOmega && Math.Abs(key.Domain.Widest.Degrees - key.OmegaDegrees) < 1e-6;

    /// <summary>μ/μ_crit, rounded so that one formula gives one value at all angles.</summary>
    public static double? RelativeMu(SeriesKey key) => (float?)(key.Mu / CriticalMu(key));

    public static bool IsCritical(SeriesKey key) => RelativeMu(key) == 1;
}

using DualScm.Numerics;
using DualScm.Numerics.Method;

namespace DualScm.Sweeps.Plans;

/// <summary>What rows, theory and labels need to know of a user's polygon, without its geometry.</summary>
/// <param name="Name">Its name in the sweep, or its file as it was written there.</param>
/// <param name="IsFamily">Whether its coordinates are formulas in omega.</param>
/// <param name="WidestDegrees">Its widest angle, to which λ and μ_crit belong.</param>
/// <param name="Corners">The number of its corners.</param>
/// <param name="LongestEdge">That of level 0. Each level halves it.</param>
/// <param name="ResolvedFrom">The first level that is fine enough for the correction at every corner.</param>
/// <param name="SharesFields">Whether one field solve serves all flux rules.</param>
internal sealed record PolygonFacts(
    string Name,
    bool IsFamily,
    double WidestDegrees,
    int Corners,
    double LongestEdge,
    int ResolvedFrom,
    bool SharesFields)
{
    /// <summary>The digits of an angle beyond these decimals are the rounding of coordinates.</summary>
    private const int AngleDecimals = 9;

    public static PolygonFacts Of(string name, bool isFamily, Domain domain) => new(
        name,
        isFamily,
        Math.Min(Math.Round(domain.Pole.Degrees, AngleDecimals), Math.BitDecrement(360.0)),
        domain.Corners.Count,
        domain.LongestEdge(0),
        Resolution.FirstLevel(domain),
        DualSingularComplement.SharesFields(domain));
}

/// <summary>One domain of a sweep: a sector, a polygon, or a member of a family of polygons.</summary>
/// <param name="OmegaDegrees">The value of the axis omega, or the widest angle of a polygon that ignores it.</param>
/// <param name="Polygon">Null for the sector.</param>
internal sealed record DomainKey(double OmegaDegrees, PolygonFacts? Polygon = null)
{
    public const string SectorName = "sector";

    // Plans and results are sorted by angle, so a million rows make each sector once.
    private static Domain? latestSector;

    // The properties below are internal, which keeps them out of the stored JSON.
    internal string Name => Polygon?.Name ?? SectorName;

    internal bool UsesOmega => Polygon?.IsFamily ?? true;

    /// <summary>The sector of the widest angle, which has the domain's λ and μ_crit.</summary>
    internal Sector Widest => Sector.FromDegrees(Polygon?.WidestDegrees ?? OmegaDegrees);

    internal int Corners => Polygon?.Corners ?? (OmegaDegrees > 180 ? 1 : 0);

    /// <summary>For messages, such as "at ω = 270°" or "on 'plate'".</summary>
    internal string Where => FormattableString.Invariant(Polygon switch
    {
        null => $"at ω = {OmegaDegrees}°",
        { IsFamily: true } => $"on '{Name}' at ω = {OmegaDegrees}°",
        _ => (FormattableString)$"on '{Name}'",
    });

    public double LongestEdge(int level) => Math.ScaleB(Polygon?.LongestEdge ?? ToSector().LongestEdge(0), -level);

    /// <summary>The domain of a key that has no polygon.</summary>
    public Domain ToSector() => latestSector is { } latest && latest.Sector!.Degrees == OmegaDegrees
        ? latest
        : latestSector = Domain.FromSector(Sector.FromDegrees(OmegaDegrees));
}

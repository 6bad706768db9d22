namespace DualScm.Sweeps.Plans;

/// <summary>Tells the user of rows whose mesh is too coarse for the correction at a corner.</summary>
internal static class CoarseLevels
{
    private const int MostDomainsNamed = 8;

    /// <summary>The notice in plain text, or null if there is no such row.</summary>
    public static string? NoticeOn(IEnumerable<Configuration> rows)
    {
        // The worst member speaks for its family.
        string[] places =
        [
            .. rows.Where(row => row.Level < row.Series.Polygon?.ResolvedFrom)
                .Select(row => row.Series.Domain)
                .Distinct()
                .OrderByDescending(domain => domain.Polygon!.ResolvedFrom)
                .DistinctBy(domain => domain.Name)
                .Select(domain => $"below level {domain.Polygon!.ResolvedFrom} {domain.Where}"),
        ];
        string more = places.Length > MostDomainsNamed ? $", and on {places.Length - MostDomainsNamed} more" : "";
        return places.Length == 0 ? null
            : "The mesh does not yet resolve the correction at some corners: "
                + string.Join(", ", places.Take(MostDomainsNamed))
                + $"{more}. There the corrected solution falls short, and can be worse than the plain one.";
    }
}

namespace DualScm.Sweeps.Plans;

/// <summary>The order of series in plans and results: by domain, and then by the first six columns.</summary>
internal static class SeriesOrder
{
    public static int Compare(SeriesKey a, SeriesKey b)
    {
        int order = string.CompareOrdinal(a.Polygon?.Name, b.Polygon?.Name);
        order = order != 0 ? order : a.OmegaDegrees.CompareTo(b.OmegaDegrees);
        order = order != 0 ? order : string.CompareOrdinal(a.Datum, b.Datum);
        order = order != 0 ? order : (int)a.Regularization - (int)b.Regularization;
        order = order != 0 ? order : ((int?)a.Quadrature ?? -1) - ((int?)b.Quadrature ?? -1);
        order = order != 0 ? order : (a.Mu ?? 0).CompareTo(b.Mu ?? 0);
        return order != 0 ? order : (a.Radius ?? 0).CompareTo(b.Radius ?? 0);
    }
}

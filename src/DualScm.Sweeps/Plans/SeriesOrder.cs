namespace DualScm.Sweeps.Plans;

/// <summary>The order of series in plans and results: by their six key columns, from left to right.</summary>
internal static class SeriesOrder
{
    public static int Compare(SeriesKey a, SeriesKey b)
    {
        int order = a.OmegaDegrees.CompareTo(b.OmegaDegrees);
        order = order != 0 ? order : string.CompareOrdinal(a.Datum, b.Datum);
        order = order != 0 ? order : (int)a.Regularization - (int)b.Regularization;
        order = order != 0 ? order : ((int?)a.Quadrature ?? -1) - ((int?)b.Quadrature ?? -1);
        order = order != 0 ? order : (a.Mu ?? 0).CompareTo(b.Mu ?? 0);
        return order != 0 ? order : (a.Radius ?? 0).CompareTo(b.Radius ?? 0);
    }
}

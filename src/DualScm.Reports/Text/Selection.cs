namespace DualScm.Reports.Text;

/// <summary>What to show where there is too much.</summary>
internal static class Selection
{
    /// <summary>At most so many of the items, evenly spaced from the first to the last.</summary>
    public static IReadOnlyList<T> Spread<T>(this IEnumerable<T> items, int most)
    {
        T[] all = [.. items];
        double stride = (all.Length - 1.0) / Math.Max(1, most - 1);
        return all.Length <= most
            ? all
            : [.. Enumerable.Range(0, most).Select(i => all[(int)Math.Round(i * stride)])];
    }
}

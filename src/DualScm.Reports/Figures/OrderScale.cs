using DualScm.Reports.Drawing;

namespace DualScm.Reports.Figures;

internal static class OrderScale
{
    /// <summary>The least range of orders that an axis or a colour bar spans. A narrower one would magnify noise.</summary>
    public const double LeastSpan = 0.2;

    public static Scale For(IEnumerable<double> orders) => Scale.Linear("EOC", [.. orders], LeastSpan);
}

using DualScm.Reports.Drawing;

namespace DualScm.Reports.Figures;

/// <summary>How orders of convergence are scaled.</summary>
internal static class OrderScale
{
    /// <summary>The least range of orders on an axis or a colour bar. A narrower one would magnify noise.</summary>
    public const double LeastSpan = 0.2;

    /// <summary>An upright axis, with ticks close enough for 0.5 to be one of them.</summary>
    public static Scale For(IEnumerable<double> orders) => Scale.Linear("EOC", [.. orders], LeastSpan, mostLabels: 11);
}

using DualScm.Numerics;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>What tables and figures ask of a series and its rows.</summary>
internal static class SeriesFacts
{
    public static double MeshSize(this Configuration configuration) => Math.ScaleB(1, -configuration.Level);

    public static double LongestEdge(this Configuration configuration) =>
        configuration.Series.Domain.LongestEdge(configuration.Level);

    public static int CountResults(this Series series) => series.Rows.Count(row => row.Result.Outcome is not null);

    /// <summary>What the errors of a series with a result are measured against.</summary>
    public static ErrorKind KindOfError(this Series series) => series.Finest()!.Result.Outcome!.ErrorKind;
}

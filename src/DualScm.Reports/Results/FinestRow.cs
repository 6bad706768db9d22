using DualScm.Numerics;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Results;

/// <summary>The row by which a series is judged.</summary>
internal static class FinestRow
{
    /// <summary>The finest level that has a result.</summary>
    public static SeriesRow? Finest(this Series series) =>
        series.Rows.LastOrDefault(row => row.Result.Outcome is not null);

    /// <summary>What the errors of a series with a result are measured against.</summary>
    public static ErrorKind KindOfError(this Series series) => series.Finest()!.Result.Outcome!.ErrorKind;
}

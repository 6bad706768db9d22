using System.Globalization;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>The columns of the result tables. Scripts rely on them: add at the end, and rename nothing.</summary>
internal static class Columns
{
    /// <summary>The columns that name a series.</summary>
    public static string[] Key => ["omega_deg", "datum", "regularization", "quadrature", "mu", "R", "domain"];

    public static string[] Convergence =>
    [
        "omega_deg", "datum", "regularization", "quadrature", "mu", "R", "level", "h", "nodes",
        "error_fem", "eoc_fem", "error_dscm", "eoc_dscm", "error_best",
        "beta", "alpha", "gamma", "delta", "flux", "flux_error", "error_kind", "status", "message", "domain", "h_max",
    ];

    public static string[] Summary =>
    [
        "omega_deg", "datum", "regularization", "quadrature", "mu", "R",
        "eoc_fem", "eoc_dscm", "fit_fem", "fit_dscm", "predicted_fem", "predicted_dscm", "domain",
    ];

    public static string[] Timings =>
    [
        "omega_deg", "datum", "regularization", "level", "nodes", "iterations",
        "seconds", "memory_bytes", "threads", "silo", "finished", "domain",
    ];

    /// <summary>Those of corners.csv, after the series and the level.</summary>
    public static string[] Corner => ["vertex", "x", "y", "angle_deg", "delta", "flux", "flux_error", "resolved"];

    /// <summary>Those of quantities.csv, after the series and the level.</summary>
    public static string[] Quantity => ["quantity", "value_fem", "value_dscm", "estimate", "error_bar", "exact"];

    /// <summary>The words of the status column, in the order of <see cref="ResultStatus"/>.</summary>
    public static IReadOnlyList<string> Statuses { get; } = ["ok", "failed", "cancelled"];

    public static Cell[] CellsOf(SeriesRow row)
    {
        (Configuration configuration, ResultStatus status, Outcome? outcome, string? message) = row.Result;
        return
        [
            .. CellsOf(configuration.Series), configuration.Level, configuration.MeshSize(), outcome?.Nodes,
            outcome?.ErrorFem, row.Eoc.Fem, outcome?.ErrorDscm, row.Eoc.Dscm, outcome?.ErrorBest,
            outcome?.Beta, outcome?.Alpha, outcome?.Gamma, outcome?.Delta, outcome?.Flux, outcome?.FluxError,
            outcome is null ? null : Names.Of(outcome.ErrorKind), Statuses[(int)status], message,
            configuration.Series.Domain.Name, configuration.LongestEdge(),
        ];
    }

    public static Cell[] CellsOf(Series series) =>
    [
        .. CellsOf(series.Key),
        series.Eoc.Fem, series.Eoc.Dscm, series.Fit.Fem, series.Fit.Dscm, series.Predicted.Fem, series.Predicted.Dscm,
        series.Key.Domain.Name,
    ];

    public static Cell[] CellsOf(SolveTiming timing) =>
    [
        timing.OmegaDegrees, timing.Datum, Names.Of(timing.Regularization), timing.Level, timing.Nodes,
        timing.Iterations, Math.Round(timing.Seconds, 6), timing.MemoryBytes, timing.Threads, timing.Silo,
        timing.Finished.UtcDateTime.ToString("yyyy-MM-ddTHH:mm:ss.fffZ", CultureInfo.InvariantCulture),
        timing.Domain,
    ];

    public static Cell[] CellsOf(CornerOutcome at) =>
    [
        at.Corner.Vertex, at.Corner.Position.X, at.Corner.Position.Y, at.Corner.Degrees,
        at.Delta, at.Flux, at.FluxError, at.IsResolved ? "true" : "false",
    ];

    public static Cell[] CellsOf(string quantity, QuantityRow row) =>
        [quantity, row.Fem, row.Dscm, row.Estimate?.Value, row.Estimate?.ErrorBar, row.Exact];

    /// <summary>The header of a table with several rows for each configuration.</summary>
    public static string[] AfterLevel(string[] columns) => [.. Key, "level", .. columns];

    /// <summary>A row of such a table.</summary>
    public static Cell[] AfterLevel(SeriesKey key, int level, Cell[] cells) =>
        [.. CellsOf(key), key.Domain.Name, level, .. cells];

    private static Cell[] CellsOf(SeriesKey key) =>
    [
        key.OmegaDegrees, key.Datum, Names.Of(key.Regularization),
        key.Quadrature is Quadrature rule ? Names.Of(rule) : null, key.Mu, key.Radius,
    ];
}

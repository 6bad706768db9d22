using DualScm.Numerics;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Results;

/// <summary>A convergence order of the plain and of the corrected solution, each null where there is none.</summary>
internal readonly record struct Orders(double? Fem, double? Dscm);

/// <summary>A result with its orders against the series' previous finished level.</summary>
internal sealed record SeriesRow(ConfigurationResult Result, Orders Eoc);

/// <summary>The rows that differ in level alone, coarsest first.</summary>
/// <param name="Key">What the rows share.</param>
/// <param name="Rows">The rows.</param>
/// <param name="Eoc">The orders at the finest finished level.</param>
/// <param name="Fit">The least-squares orders over the last three finished levels.</param>
/// <param name="Predicted">The orders that theory gives.</param>
internal sealed record Series(SeriesKey Key, IReadOnlyList<SeriesRow> Rows, Orders Eoc, Orders Fit, Orders Predicted)
{
    /// <summary>Whether the flux rule causes more than half of the squared error of z_h on the finest level.</summary>
    // An error ΔQ in the flux moves δ_h by ΔQ/π, and so z_h by ΔQ ‖p_h‖/π, whose square is ΔQ² β_h/π.
    public bool QuadratureDominates =>
        Finest()?.Result.Outcome is Outcome { FluxError: double flux, Beta: double beta, ErrorDscm: double error }
        && Math.Abs(flux) * Math.Sqrt(2 * beta / Math.PI) > error;

    /// <summary>The finest level that has a result.</summary>
    public SeriesRow? Finest() => Rows.LastOrDefault(row => row.Result.Outcome is not null);
}

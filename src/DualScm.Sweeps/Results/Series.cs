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
internal sealed record Series(SeriesKey Key, IReadOnlyList<SeriesRow> Rows, Orders Eoc, Orders Fit, Orders Predicted);

namespace DualScm.Numerics.Data;

internal enum Interpolation
{
    Linear,

    /// <summary>Each point takes the value of the nearest sample along the boundary.</summary>
    Constant,
}

/// <summary>Measured boundary values in any order, placed either by points or by arc lengths.</summary>
/// <param name="Values">The value of u at each sample.</param>
/// <param name="Points">Where each sample lies.</param>
/// <param name="ArcLengths">How far each sample lies from the corner, anticlockwise along the boundary.</param>
/// <param name="Interpolation">What u is between samples.</param>
internal sealed record BoundarySamples(
    IReadOnlyList<double> Values,
    IReadOnlyList<Point>? Points,
    IReadOnlyList<double>? ArcLengths,
    Interpolation Interpolation);

using System.Text.Json.Serialization;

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
/// <param name="ArcLengths">How far each sample lies along its loop from the first vertex, with Ω on the left.</param>
/// <param name="Interpolation">What u is between samples.</param>
internal sealed record BoundarySamples(
    IReadOnlyList<double> Values,
    IReadOnlyList<Point>? Points,
    IReadOnlyList<double>? ArcLengths,
    Interpolation Interpolation)
{
    /// <summary>The loop of each arc length: 0 for the outer boundary, or a hole's number.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyList<int>? Holes { get; init; }
}

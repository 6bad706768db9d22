using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Integration;

/// <summary>
/// The points Origin + ρ Direction, for distances ρ between From and To. It is empty unless From &lt; To.
/// </summary>
/// <param name="Origin">An offset. Where the fields are singular, it is the singular place.</param>
/// <param name="Direction">A unit vector.</param>
/// <param name="From">The least distance.</param>
/// <param name="To">The largest.</param>
/// <param name="Density">The area per distance and per change of the line's parameter; in a fan, over ρ.</param>
/// <param name="HasTail">Whether the line goes on to its origin, closer than the fields can be evaluated.</param>
internal readonly record struct Line(
    Point Origin, Point Direction, double From, double To, double Density, bool HasTail = false);

/// <summary>A part of a triangle inside which the fields are smooth, as a family of lines.</summary>
internal interface ILines
{
    /// <summary>How the fields behave at the lines' origins.</summary>
    Roughness Kind { get; }

    /// <summary>Whether the lines leave one point. Otherwise they are parallel.</summary>
    bool IsFan { get; }

    /// <summary>How far rounding may move the origins.</summary>
    double Blur { get; }

    /// <summary>How far rounding may move the jumps at the lines' ends.</summary>
    double Fuzz { get; }

    Line At(double parameter);
}

/// <summary>Takes the points of a rule, batch by batch.</summary>
internal interface IPointSink
{
    /// <summary>
    /// The weights are local areas. The fields' values follow each other, <see cref="PointBatch.Capacity"/> apart, and
    /// a whole vector can be read at any of them.
    /// </summary>
    void Add(PointBatch points, ReadOnlySpan<double> weights, ReadOnlySpan<double> values);
}

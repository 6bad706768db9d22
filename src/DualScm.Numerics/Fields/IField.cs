using DualScm.Numerics.Features;

namespace DualScm.Numerics.Fields;

/// <summary>A real function on the domain, evaluated many points at a time and from any thread.</summary>
internal interface IField
{
    /// <summary>
    /// Writes a value for each of the batch's <see cref="PointBatch.PaddedCount"/> points. A value must not depend on
    /// its place in the batch, and on the other points only within rounding.
    /// </summary>
    void Evaluate(PointBatch points, Span<double> values);

    /// <summary>
    /// Whether only its values tell where it is not smooth. A formula has a surveyor for that, and any other field is
    /// analytic but at the singular points.
    /// </summary>
    bool IsSampled => false;

    /// <summary>Its value, if it is known to be the same all over the inside of a domain.</summary>
    double? ConstantOn(Domain domain) => null;

    /// <summary>For a formula, what examines it times a positive factor.</summary>
    ISurveyor? NewSurveyor(double factor = 1) => null;

    /// <summary>Whether it tells apart points that are anchored at this local point, however close they are.</summary>
    bool KeepsDigitsAt(Domain domain, Point anchor) => domain.Placement.ToUser(anchor) == default;

    /// <summary>Why it has no meaning on a domain, or on its inside if it is needed there. Null if it has.</summary>
    string? FaultOn(Domain domain, bool isNeededInside) => null;
}

using DualScm.Numerics.Features;

namespace DualScm.Numerics.Fields;

/// <summary>A field in other units.</summary>
internal sealed class ScaledField(IField field, double factor) : IField
{
    public bool IsSampled => @field.IsSampled;

    public static IField Of(IField field, double factor) => factor == 1 ? field : new ScaledField(field, factor);

    public void Evaluate(PointBatch points, Span<double> values)
    {
        field.Evaluate(points, values);
        PolarMath.Affine(values[..points.PaddedCount], factor, 0, values);
    }

    public ISurveyor? NewSurveyor(double further) => field.NewSurveyor(factor * further);

    public double? ConstantOn(Domain domain) => factor * field.ConstantOn(domain);

    public bool KeepsDigitsAt(Domain domain, Point anchor) => field.KeepsDigitsAt(domain, anchor);
}

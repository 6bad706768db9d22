namespace DualScm.Numerics.Fields;

/// <summary>A field in other units.</summary>
internal sealed class ScaledField(IField field, double factor) : IField
{
    public static IField Of(IField field, double factor) => factor == 1 ? field : new ScaledField(field, factor);

    public void Evaluate(PointBatch points, Span<double> values)
    {
        field.Evaluate(points, values);
        PolarMath.Affine(values[..points.PaddedCount], factor, 0, values);
    }

    public bool KeepsDigitsAt(Domain domain, Point anchor) => field.KeepsDigitsAt(domain, anchor);
}

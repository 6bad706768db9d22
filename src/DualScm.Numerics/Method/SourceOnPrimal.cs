using DualScm.Numerics.Data;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Method;

/// <summary>f s − F·∇s, whose integral is the source applied to the singular function s.</summary>
internal sealed class SourceOnPrimal(SectorData data) : IField
{
    private readonly SingularFunctions singular = new(data.Sector);

    public static NamedField Of(SectorData data) =>
        data.OfSource(data.Source is null ? "f_div" : "f", new SourceOnPrimal(data));

    public void Evaluate(PointBatch points, Span<double> values)
    {
        int count = points.PaddedCount;
        Span<double> factor = stackalloc double[count];
        Span<double> alongX = stackalloc double[count], alongY = stackalloc double[count];
        values[..count].Clear();
        if (data.Source is NamedField source)
        {
            singular.Primal.Field.Evaluate(points, alongX);
            Add(source, +1, points, alongX, factor, values);
        }

        if (data.Divergence is [NamedField first, NamedField second])
        {
            singular.Gradient(points, alongX, alongY);
            Add(first, -1, points, alongX, factor, values);
            Add(second, -1, points, alongY, factor, values);
        }
    }

    private static void Add(
        NamedField field, int sign, PointBatch points, Span<double> other, Span<double> scratch, Span<double> sums)
    {
        field.Field.Evaluate(points, scratch);
        for (int k = 0; k < other.Length; k++)
        {
            sums[k] += sign * scratch[k] * other[k];
        }
    }
}

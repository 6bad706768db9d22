using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Integration;

/// <summary>A rule for one triangle that grows point by point, with the value of each field at each point.</summary>
internal sealed class SampleList(int fields)
{
    private RulePoint[] points = new RulePoint[256];
    private (Point Anchor, Point Offset)[] places = new (Point, Point)[256];
    private double[] values = new double[(256 * fields) + Simd.MaxDoubles];

    /// <summary>Lower it to drop the latest points.</summary>
    public int Count { get; set; }

    public Span<RulePoint> Points => points.AsSpan(0, Count);

    public ReadOnlySpan<(Point Anchor, Point Offset)> Places => places.AsSpan(0, Count);

    /// <summary>Point by point, and field by field within a point. A whole vector can be read at any of them.</summary>
    public ReadOnlySpan<double> Values => values;

    /// <summary>Adds a point whose fields' values lie <paramref name="pitch"/> apart.</summary>
    [MethodImpl(Simd.Inline)]
    public void Add(RulePoint point, Point anchor, Point offset, ReadOnlySpan<double> fieldValues, int pitch)
    {
        if (Count == points.Length)
        {
            Grow();
        }

        for (int field = 0; field < fields; field++)
        {
            values[(Count * fields) + field] = fieldValues[field * pitch];
        }

        places[Count] = (anchor, offset);
        points[Count++] = point;
    }

    private void Grow()
    {
        Array.Resize(ref places, 2 * Count);
        Array.Resize(ref points, 2 * Count);
        Array.Resize(ref values, (2 * Count * fields) + Simd.MaxDoubles);
    }
}

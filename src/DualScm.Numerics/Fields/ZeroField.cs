namespace DualScm.Numerics.Fields;

internal sealed class ZeroField : IField
{
    public static ZeroField Instance { get; } = new();

    public void Evaluate(PointBatch points, Span<double> values) => values[..points.PaddedCount].Clear();

    public bool KeepsDigitsAt(Domain domain, Point anchor) => true;
}

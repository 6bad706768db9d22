namespace DualScm.Numerics.Fields;

/// <summary>A function written in C#.</summary>
internal sealed class DelegateField(Func<Location, double> function) : IField
{
    public bool IsSampled => true;

    public void Evaluate(PointBatch points, Span<double> values)
    {
        ReadOnlySpan<double> x = points.X, y = points.Y, r = points.R, theta = points.Theta;
        for (int k = 0; k < x.Length; k++)
        {
            values[k] = k < points.Count ? function(new Location(x[k], y[k], r[k], theta[k])) : 0;
        }
    }
}

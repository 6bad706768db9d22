namespace DualScm.Numerics;

/// <summary>Points of a sector, a column for each coordinate. Polar coordinates are computed when first read.</summary>
internal sealed class PointBatch(Sector sector)
{
    public const int Capacity = 256;

    private readonly double[] x = new double[Capacity];
    private readonly double[] y = new double[Capacity];

    public Sector Sector => sector;

    public int Count { get; private set; }

    /// <summary>The length of every column: the count rounded up to whole SIMD vectors of any width.</summary>
    public int PaddedCount => (Count + 7) & ~7;

    public ReadOnlySpan<double> X => x.AsSpan(0, PaddedCount);

    public ReadOnlySpan<double> Y => y.AsSpan(0, PaddedCount);

    public ReadOnlySpan<double> R => Column(double.Hypot);

    public ReadOnlySpan<double> LogR => Column((a, b) => Math.Log(double.Hypot(a, b)));

    /// <summary>The polar angle in [0, ω].</summary>
    public ReadOnlySpan<double> Theta => Column((a, b) =>
    {
        double angle = Math.Atan2(b, a);
        return Math.Clamp(angle < (sector.Radians / 2) - Math.PI ? angle + Math.Tau : angle, 0, sector.Radians);
    });

    public void Clear() => Count = 0;

    public void Add(Point point)
    {
        x[Count] = point.X;
        y[Count++] = point.Y;
    }

    private double[] Column(Func<double, double, double> of) => [.. x.Zip(y, of).Take(PaddedCount)];
}

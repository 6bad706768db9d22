using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Integration;

/// <summary>The fields in an integrand, and what is known about where they are hard to integrate.</summary>
internal sealed class FieldSet
{
    /// <summary>How much of a field's size elsewhere is still significant where it nearly vanishes.</summary>
    private const double FloorShare = 1e-4;

    /// <param name="sector">The domain.</param>
    /// <param name="singularPoints">Where a field may jump or blow up, besides the corner.</param>
    /// <param name="isAnalytic">Whether the fields are known to have no feature away from those points.</param>
    /// <param name="fields">The fields.</param>
    public FieldSet(Sector sector, IReadOnlyList<Point> singularPoints, bool isAnalytic, params NamedField[] fields)
    {
        Sector = sector;
        Fields = fields;
        IsAnalytic = isAnalytic;
        List<Point> distinct = [default];
        foreach (Point point in singularPoints)
        {
            if (!distinct.Exists(known => (known - point).Length < 1e-12))
            {
                distinct.Add(point);
            }
        }

        SingularPoints = [.. distinct];
        TypicalSizes = Array.ConvertAll(fields, field => Math.Max(TypicalSize(sector, field), field.LeastScale));
        Floors = Array.ConvertAll(TypicalSizes, size => FloorShare * size);
    }

    public Sector Sector { get; }

    public NamedField[] Fields { get; }

    public bool IsAnalytic { get; }

    /// <summary>
    /// How far a panel must resolve the fields along a line. At a jump the integral's error is about this large. Of an
    /// analytic function it is about the square, since the rule has twice the degree of the interpolant.
    /// </summary>
    public double Tolerance => IsAnalytic ? 1e-7 : 1e-9;

    /// <summary>The corner first.</summary>
    public Point[] SingularPoints { get; }

    /// <summary>
    /// For each field. Where it is much smaller, as sin λθ is along a side, its rounding errors are not.
    /// </summary>
    public double[] TypicalSizes { get; }

    /// <summary>For each field, the size below which its relative accuracy no longer matters.</summary>
    public double[] Floors { get; }

    /// <summary>The mean absolute value on a spiral through the domain.</summary>
    public static double TypicalSize(Sector sector, NamedField field)
    {
        const int Count = 64;
        var points = new PointBatch(sector);
        for (int k = 0; k < Count; k++)
        {
            (double sine, double cosine) = Math.SinCos(sector.Radians * (((k * 0.6180339887) + 0.3) % 1));
            points.Add(Math.Sqrt((k + 0.5) / Count) * new Point(cosine, sine));
        }

        Span<double> values = stackalloc double[Count];
        field.EvaluateFinite(points, values);
        double sum = 0;
        foreach (double value in values)
        {
            sum += Math.Abs(value);
        }

        return sum / Count;
    }
}

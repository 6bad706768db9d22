using DualScm.Numerics.Domains;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>The fields in an integrand, and what is known about where they are hard to integrate.</summary>
internal sealed class FieldSet
{
    /// <summary>How much of a field's size elsewhere is still significant where it nearly vanishes.</summary>
    private const double FloorShare = 1e-4;

    /// <summary>In the order of their first coordinates.</summary>
    private readonly Point[] singular;
    private readonly double[] singularX;

    /// <param name="domain">The domain.</param>
    /// <param name="singularPoints">Where a field may jump or blow up, besides the corners and the pole. Local.</param>
    /// <param name="fields">The fields.</param>
    public FieldSet(Domain domain, IReadOnlyList<Point> singularPoints, params NamedField[] fields)
    {
        Domain = domain;
        Fields = fields;
        IsSampled = Array.Exists(fields, field => field.Field.IsSampled);
        List<Point> distinct = VerticesOf(domain);
        foreach (Point point in singularPoints)
        {
            if (!distinct.Exists(known => (known - point).Length < (IsSampled ? 1e-12 : 1e-16)))
            {
                distinct.Add(point);
            }
        }

        singular = [.. distinct];
        singularX = Array.ConvertAll(singular, point => point.X);
        Array.Sort(singularX, singular);
        TypicalSizes = Array.ConvertAll(
            fields, field => Math.Max(field.Size ?? TypicalSize(domain, field), field.LeastScale));
        Floors = Array.ConvertAll(TypicalSizes, size => FloorShare * size);
    }

    public Domain Domain { get; }

    public NamedField[] Fields { get; }

    /// <summary>Whether some field has features that only its values show.</summary>
    public bool IsSampled { get; }

    /// <summary>
    /// For each field. Where it is much smaller, as sin λθ is along a side, its rounding errors are not.
    /// </summary>
    public double[] TypicalSizes { get; }

    /// <summary>For each field, the size below which its relative accuracy no longer matters.</summary>
    public double[] Floors { get; }

    /// <summary>The local places of the corners and the pole, which are singular points without being named.</summary>
    public static List<Point> VerticesOf(Domain domain)
    {
        List<Point> points = domain.CutAt(domain.Pole.Position) is null ? [domain.Pole.Position] : [];
        foreach (Cut cut in domain.Cuts)
        {
            points.Add(cut.Vertex.Position);
        }

        return points;
    }

    /// <summary>The rounding error of a sampled field, where it has some size.</summary>
    public double NoiseAt(int field, double size) => Fields[field].Noise * Math.Max(1, size / TypicalSizes[field]);

    /// <summary>The singular points within a distance of a local point.</summary>
    public Point[] SingularPointsNear(Point centre, double distance)
    {
        List<Point>? near = null;
        int first = Array.BinarySearch(singularX, centre.X - (1.01 * distance));
        for (first = first < 0 ? ~first : first; first < singular.Length; first++)
        {
            Point offset = singular[first] - centre;
            if (offset.X > distance)
            {
                break;
            }

            if (offset.Dot(offset) <= distance * distance)
            {
                (near ??= []).Add(singular[first]);
            }
        }

        return near is null ? [] : [.. near];
    }

    /// <summary>The mean absolute value at the <see cref="Scattered"/> points.</summary>
    public static double TypicalSize(Domain domain, NamedField field)
    {
        var points = new PointBatch(domain);
        Array.ForEach(Scattered(domain), points.Add);
        Span<double> values = stackalloc double[points.PaddedCount];
        field.EvaluateFinite(points, values);
        double sum = 0;
        foreach (double value in values)
        {
            sum += Math.Abs(value) / values.Length;
        }

        return sum;
    }

    /// <summary>Some local points, all over the coarse triangles.</summary>
    public static Point[] Scattered(Domain domain)
    {
        var points = new Point[64];
        (Point[] vertices, CoarseTriangle[] triangles) = (domain.Coarse.Vertices, domain.Coarse.Triangles);
        for (int k = 0; k < points.Length; k++)
        {
            (int apex, int a, int b) = triangles[(long)k * triangles.Length / points.Length];
            double outward = Math.Sqrt(((k * 0.7548776662) + 0.4) % 1), across = ((k * 0.5698402910) + 0.3) % 1;
            points[k] = new Triangle(vertices[a], vertices[b], vertices[apex])
                .At(outward * new Point(across, 1 - across));
        }

        return points;
    }
}

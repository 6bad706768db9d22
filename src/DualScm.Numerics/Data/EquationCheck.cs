using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;
using static System.FormattableString;

namespace DualScm.Numerics.Data;

/// <summary>
/// Integrates the datum's fields all over the domain, which finds NaNs and undeclared blow-ups, and checks that
/// −Δ exact = f + div F. The check is in the weak sense, −(exact, Δψ) = (f, ψ) − (F, ∇ψ) for bumps ψ on triangles, so
/// it needs no derivative of the data and sees line loads.
/// </summary>
internal static class EquationCheck
{
    /// <summary>
    /// Relative to the integrals of the absolute values, and well above the sampler's errors at a jump.
    /// </summary>
    private const double Tolerance = 1e-6;

    /// <summary>
    /// A first look can miss a narrow feature, so a mismatch must be confirmed on pieces of this size.
    /// </summary>
    private const double CloseLook = 0.04;

    /// <summary>
    /// The powers of the three barycentric coordinates in each bump. Each vanishes on the edges with its gradient.
    /// </summary>
    private static readonly int[][] Bumps = [[3, 2, 2], [2, 3, 2], [2, 2, 3]];

    public static void Run(DomainData data)
    {
        if (data is { Exact: null, Source: null, Divergence: [] })
        {
            return;
        }

        NamedField[] divergence = data.Divergence is [] ? [NamedField.Zero, NamedField.Zero] : data.Divergence;
        FieldSet set = data.SetOf([data.Exact ?? NamedField.Zero, data.Source ?? NamedField.Zero, .. divergence]);
        var sampler = new TriangleSampler(set, CancellationToken.None);
        foreach (Triangle triangle in Supports(data.Domain.Coarse))
        {
            SampleList samples = sampler.Sample(triangle);
            if (data.Exact is not null && Mismatch(triangle, samples, set.Floors[0]) is not null
                && Mismatch(triangle, sampler.Sample(triangle, CloseLook), set.Floors[0]) is string message)
            {
                throw new NumericsException(message, data.Exact.Key);
            }
        }
    }

    /// <summary>The coarse triangles, and one across the middle of each edge between two of them.</summary>
    private static IEnumerable<Triangle> Supports(CoarseMesh coarse)
    {
        Point[] at = coarse.Vertices;
        Dictionary<(int, int), int> opposite = [];
        foreach ((int apex, int a, int b) in coarse.Triangles)
        {
            yield return new Triangle(at[apex], at[b], at[a]);
            foreach ((int from, int to, int third) in new[] { (a, b, apex), (b, apex, a), (apex, a, b) })
            {
                (int low, int high) = (Math.Min(from, to), Math.Max(from, to));
                if (!opposite.TryAdd((low, high), third))
                {
                    Point middle = 0.5 * (at[low] + at[high]), other = at[opposite[(low, high)]];
                    yield return new Triangle(Beside(middle, at[third]), Beside(middle, other), at[low]);
                }
            }
        }

        static Point Beside(Point middle, Point towards) => middle + (0.3 * (towards - middle));
    }

    private static string? Mismatch(Triangle triangle, SampleList samples, double floor) =>
        Bumps.Select(bump => Mismatch(triangle, samples, bump, floor)).FirstOrDefault(message => message is not null);

    private static string? Mismatch(Triangle triangle, SampleList samples, int[] powers, double floor)
    {
        Point[] gradients =
            [triangle.FirstGradient, triangle.SecondGradient, -1 * (triangle.FirstGradient + triangle.SecondGradient)];
        double fromExact = 0, fromSource = 0, size = 0, mass = 0;
        Span<double> coordinates = stackalloc double[3];
        for (int k = 0; k < samples.Count; k++)
        {
            (coordinates[0], coordinates[1], double weight) = samples.Points[k];
            coordinates[2] = 1 - coordinates[0] - coordinates[1];

            // The product rule, factor by factor, for ψ with its gradient and Laplacian.
            (double bump, Point gradient, double laplacian) = (weight, default, 0);
            for (int corner = 0; corner < 3; corner++)
            {
                for (int power = 0; power < powers[corner]; power++)
                {
                    laplacian = (laplacian * coordinates[corner]) + (2 * gradient.Dot(gradients[corner]));
                    gradient = (coordinates[corner] * gradient) + (bump * gradients[corner]);
                    bump *= coordinates[corner];
                }
            }

            ReadOnlySpan<double> fields = samples.Values.Slice(4 * k, 4);
            double source = (fields[1] * bump) - gradient.Dot(new Point(fields[2], fields[3]));
            fromExact -= fields[0] * laplacian;
            fromSource += source;
            size += ((Math.Abs(fields[0]) + floor) * Math.Abs(laplacian)) + Math.Abs(source);
            mass += bump;
        }

        Point centre = triangle.At(new Point(powers[0] / 7.0, powers[1] / 7.0));
        return Math.Abs(fromExact - fromSource) <= Tolerance * size
            ? null
            : Invariant($"exact does not match f: around {centre} the mean of -Δ exact is {fromExact / mass:G6}, ")
                + Invariant($"but that of the source is {fromSource / mass:G6}");
    }
}

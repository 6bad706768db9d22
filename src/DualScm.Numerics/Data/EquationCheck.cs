using System.Runtime.CompilerServices;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;
using static System.FormattableString;

namespace DualScm.Numerics.Data;

/// <summary>
/// Checks that −Δ exact = f + div F. The check is in the weak sense, −(exact, Δψ) = (f, ψ) − (F, ∇ψ) for bumps ψ on
/// triangles, so it needs no derivative of the data and sees line loads. With the barycentric coordinates λᵢ, the three
/// bumps are λᵢ (λ₀λ₁λ₂)², each of which vanishes on the edges with its gradient.
/// </summary>
internal sealed class EquationCheck(DomainData data, FieldSet set) : IPointSink
{
    /// <summary>
    /// Relative to the integrals of the absolute values, and well above the sampler's errors at a jump.
    /// </summary>
    private const double Tolerance = 1e-6;

    /// <summary>
    /// The rules are made for the fields and not for the bumps, and sampling can miss a narrow feature. So a mismatch
    /// must be confirmed on pieces this many times smaller, and those of a sampled function on pieces of this size.
    /// </summary>
    private const double Closer = 4, CloseLook = 0.04;

    private readonly TriangleSampler sampler = new(set, CancellationToken.None);
    private readonly RulePoint[] rule = new RulePoint[PointBatch.Capacity];
    private readonly Terms[] sums = new Terms[3];
    private Triangle support;

    public static void Run(DomainData data)
    {
        if (data.Exact is null)
        {
            return;
        }

        NamedField[] divergence = data.Divergence is [] ? [NamedField.Zero, NamedField.Zero] : data.Divergence;
        var check = new EquationCheck(data, data.SetOf([data.Exact, data.Source ?? NamedField.Zero, .. divergence]));
        foreach (Triangle triangle in Supports(data.Domain.Coarse))
        {
            if (check.Mismatch(triangle, isClose: false) is not null
                && check.Mismatch(triangle, isClose: true) is string message)
            {
                throw new NumericsException(message, data.Exact.Key);
            }
        }
    }

    /// <summary>
    /// For a product ψ of powers λᵢ^pᵢ, with g = Σ pᵢ∇λᵢ/λᵢ: ∇ψ = ψ g and Δψ = ψ (|g|² − Σ pᵢ|∇λᵢ/λᵢ|²).
    /// </summary>
    [MethodImpl(Simd.Kernel)]
    void IPointSink.Add(PointBatch points, ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        const int Pitch = PointBatch.Capacity;
        RulePoint.Place(support, points, weights, rule);
        (Point first, Point second) = (support.FirstGradient, support.SecondGradient);
        double floor = set.Floors[0] + (set.Fields[0].Noise / Tolerance), noise = set.Fields[1].Noise / Tolerance;
        for (int k = 0; k < points.Count; k++)
        {
            // On an edge the quotients are infinite, while the terms have limits.
            (double a, double b, double weight) = rule[k];
            ReadOnlySpan<double> at = [Math.Max(a, 1e-30), Math.Max(b, 1e-30), Math.Max(1 - a - b, 1e-30)];
            ReadOnlySpan<Point> slopes = [1 / at[0] * first, 1 / at[1] * second, -1 / at[2] * (first + second)];
            Point common = 2 * (slopes[0] + slopes[1] + slopes[2]);
            var field = new Point(values[k + (2 * Pitch)], values[k + (3 * Pitch)]);
            double squares = 2 * (slopes[0].Dot(slopes[0]) + slopes[1].Dot(slopes[1]) + slopes[2].Dot(slopes[2]));
            double product = at[0] * at[1] * at[2];
            for (int bump = 0; bump < sums.Length; bump++)
            {
                Point g = common + slopes[bump];
                double mass = weight * at[bump] * product * product;
                double laplacian = mass * (g.Dot(g) - squares - slopes[bump].Dot(slopes[bump]));
                double source = mass * (values[k + Pitch] - g.Dot(field));
                ref Terms sum = ref sums[bump];
                sum.OfExact -= values[k] * laplacian;
                sum.OfSource += source;
                sum.Size += ((Math.Abs(values[k]) + floor) * Math.Abs(laplacian)) + Math.Abs(source) + (noise * mass);
                sum.Mass += mass;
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

    private string? Mismatch(Triangle triangle, bool isClose)
    {
        support = triangle;
        Array.Clear(sums);
        sampler.LargestPiece = isClose ? CloseLook : double.PositiveInfinity;
        Integrate(triangle, isClose ? triangle.Diameter / Closer : double.PositiveInfinity);
        int bump = Array.FindIndex(sums, sum => !(Math.Abs(sum.OfExact - sum.OfSource) <= Tolerance * sum.Size));
        if (bump < 0)
        {
            return null;
        }

        Placement placement = data.Domain.Placement;
        Point centre = placement.ToUser(triangle.At(1.0 / 7 * new Point(bump == 0 ? 3 : 2, bump == 1 ? 3 : 2)));
        double unit = data.Unit / placement.Scale / placement.Scale / sums[bump].Mass;
        return Invariant($"exact does not match f: around {centre} the mean of -Δ exact is ")
            + Invariant($"{unit * sums[bump].OfExact:G6}, but that of the source is {unit * sums[bump].OfSource:G6}");
    }

    private void Integrate(Triangle piece, double largest)
    {
        if (piece.Diameter <= largest)
        {
            sampler.Integrate(piece, this);
            return;
        }

        Array.ForEach(Pieces.Halves(piece), half => Integrate(half, largest));
    }

    private struct Terms
    {
        public double OfExact, OfSource, Size, Mass;
    }
}

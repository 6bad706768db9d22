using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Integration;

/// <summary>A vertex of a piece of a triangle: where it is, and its barycentric coordinates in the whole.</summary>
internal readonly record struct PiecePoint(Point Position, Point Barycentric)
{
    public PiecePoint Towards(PiecePoint other, double share) => new(
        Position + (share * (other.Position - Position)), Barycentric + (share * (other.Barycentric - Barycentric)));
}

/// <summary>
/// Samples the fields on a ray from an apex, for ∫₀¹ g(t) t dt. From a singular apex the variable is ln t, which makes
/// every power of t smooth.
/// </summary>
internal sealed class RayRule(Ledger ledger, SampleList samples)
    : AdaptiveRule(ledger.Set.Fields.Length, Tolerance, isAnalytic: false)
{
    /// <summary>At a jump the integral's error is about this large.</summary>
    public const double Tolerance = 1e-9;

    /// <summary>
    /// Closer than this to a point at which a field does not keep its digits, a position has too few.
    /// </summary>
    private const double ClosestApproach = 1e-13;

    /// <summary>Down to t = e⁻⁶³, where what is left of any integrand but d² is below 1e-13.</summary>
    private static readonly double[] LogCuts = [-63, -31, -15, -7, -3, -1, 0];

    private readonly FieldSet set = ledger.Set;
    private readonly PointBatch batch = new(ledger.Set.Domain);
    private readonly double[] raw = new double[ledger.Set.Fields.Length * PointBatch.Capacity];
    private readonly double[] steps = new double[Panel.Points];
    private PiecePoint apex, end;
    private bool isSingular;

    /// <summary>∫₀¹ g(t) t dt for each field, on the last ray.</summary>
    public double[] Integrals { get; } = new double[ledger.Set.Fields.Length];

    public void Sample(PiecePoint from, PiecePoint to, bool fromSingularPoint)
    {
        (apex, end, isSingular) = (from, to, fromSingularPoint);
        Array.Clear(Integrals);
        if (!isSingular)
        {
            Integrate([0, 1], set.Floors);
        }
        else
        {
            double closest = Array.TrueForAll(set.Fields, field => field.Field.KeepsDigitsAt(set.Domain, from.Position))
                ? LogCuts[0]
                : Math.Min(-1.5, Math.Log(ClosestApproach / (end.Position - apex.Position).Length));
            Integrate([closest, .. LogCuts.AsSpan(Array.FindIndex(LogCuts, cut => cut > closest))], set.Floors);
            if (set.Domain.CutAt(apex.Position) is int corner)
            {
                AddDualTail(closest, set.Domain.Cuts[corner].Vertex.Degrees);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    protected override void Evaluate(ReadOnlySpan<double> nodes, Span<double> values)
    {
        batch.Clear(apex.Position);
        for (int k = 0; k < nodes.Length; k++)
        {
            steps[k] = isSingular ? Math.Exp(nodes[k]) : nodes[k];
            batch.Add(steps[k] * (end.Position - apex.Position));
        }

        ledger.Spend(nodes.Length, 0, apex.Position);
        for (int field = 0; field < set.Fields.Length; field++)
        {
            Span<double> own = raw.AsSpan(field * PointBatch.Capacity, PointBatch.Capacity);
            ledger.EvaluateFinite(field, batch, own);
            for (int k = 0; k < nodes.Length; k++)
            {
                // A singular ray is judged by g t^2.5, as all its integrands but d² have such a factor to spare.
                values[(field * Panel.Points) + k] =
                    own[k] * (isSingular ? steps[k] * steps[k] * Math.Sqrt(steps[k]) : steps[k]);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    protected override void Accept(ReadOnlySpan<double> nodes, ReadOnlySpan<double> values, double length)
    {
        for (int k = 0; k < nodes.Length; k++)
        {
            double weight = length * Panel.Weights[k] * (isSingular ? steps[k] * steps[k] : steps[k]);
            Add(k, weight);
            for (int field = 0; field < Integrals.Length; field++)
            {
                Integrals[field] += length * Panel.Weights[k] * values[(field * Panel.Points) + k];
            }
        }
    }

    protected override double Noise(int function, double peak) => set.NoiseAt(function, peak);

    protected override NumericsException Diverges(int function, double where) =>
        ledger.Snagged(function, apex.Towards(end, isSingular ? Math.Exp(where) : where).Position);

    /// <summary>
    /// Near 180° most of ∫ d² lies below any cut ε. With d² = c t^−2λ that part is d²(ε) ε² / (2 − 2λ), so one point at
    /// ε with this weight adds it in closed form, and is nothing to the other integrands.
    /// </summary>
    private void AddDualTail(double logCut, double degrees)
    {
        Span<double> unused = stackalloc double[set.Fields.Length * Panel.Points];
        Evaluate([logCut], unused);
        Add(0, steps[0] * steps[0] * degrees / (2 * (degrees - 180)));
    }

    [MethodImpl(Simd.Inline)]
    private void Add(int node, double weight)
    {
        (double first, double second) = apex.Barycentric + (steps[node] * (end.Barycentric - apex.Barycentric));
        Point offset = steps[node] * (end.Position - apex.Position);
        samples.Add(new RulePoint(first, second, weight), apex.Position, offset, raw.AsSpan(node), PointBatch.Capacity);
    }
}

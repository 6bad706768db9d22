using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Finds a rule on one triangle for fields of which only values can be had. The triangle is swept by rays from a
/// vertex, or from a singular point in it, adaptively along each ray and across them. Being one-dimensional in both
/// directions, that follows a jump across a curve at a cost logarithmic in the accuracy.
/// </summary>
internal sealed class Scanner : AdaptiveRule
{
    /// <summary>
    /// The tolerance across the rays is well above that along them, whose errors look like noise from here.
    /// </summary>
    private const double Leeway = 30;

    private const int MaxSamples = 2_000_000;

    private const double NarrowestPiece = 1e-6;

    private readonly FieldSet set;
    private readonly SampleList samples;
    private readonly RayRule ray;
    private readonly Ledger ledger;
    private readonly int[] rayStarts = new int[Panel.Points + 1];
    private PiecePoint apex, left, right;
    private bool isSingular, metBreak;
    private double areaShare, widest;
    private int accepted;

    public Scanner(Ledger ledger)
        : base(ledger.Set.Fields.Length, Leeway * RayRule.Tolerance, isAnalytic: false)
    {
        (this.ledger, set) = (ledger, ledger.Set);
        samples = new SampleList(set.Fields.Length);
        ray = new RayRule(ledger, samples);
    }

    /// <summary>The rule, valid until the next call.</summary>
    /// <param name="triangle">The triangle.</param>
    /// <param name="largestPiece">
    /// It is first cut into pieces no wider than this, so that no small feature is missed.
    /// </param>
    public SampleList Sample(Triangle triangle, double largestPiece)
    {
        (accepted, widest, metBreak) = (0, largestPiece, false);
        PiecePoint a = new(triangle.First, new(1, 0)), b = new(triangle.Second, new(0, 1));
        PiecePoint c = new(triangle.Third, default);
        SamplePiece(a, b, c);
        if (metBreak && triangle.Diameter > largestPiece / 2)
        {
            // A ray that grazes a curved jump can miss it between two points, by the cube of their distance.
            (accepted, widest) = (0, largestPiece / 2);
            SamplePiece(a, b, c);
        }

        return samples;
    }

    protected override void Evaluate(ReadOnlySpan<double> nodes, Span<double> values)
    {
        rayStarts[0] = samples.Count = accepted;
        for (int k = 0; k < nodes.Length; k++)
        {
            ray.Sample(apex, left.Towards(right, nodes[k]), isSingular);
            metBreak |= ray.Break is not null;
            rayStarts[k + 1] = samples.Count;
            for (int field = 0; field < ray.Integrals.Length; field++)
            {
                values[(field * Panel.Points) + k] = ray.Integrals[field];
            }
        }

        if (samples.Count > MaxSamples)
        {
            throw Diverges(
                Array.FindIndex(ray.Integrals, integral => integral != 0) is >= 0 and int field ? field : 0, nodes[0]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    protected override void Accept(ReadOnlySpan<double> nodes, ReadOnlySpan<double> values, double length)
    {
        for (int k = 0; k < nodes.Length; k++)
        {
            foreach (ref RulePoint point in samples.Points[rayStarts[k]..rayStarts[k + 1]])
            {
                point = new(point.First, point.Second, 2 * areaShare * length * Panel.Weights[k] * point.Weight);
            }
        }

        accepted = samples.Count;
    }

    protected override double Noise(int function, double peak) => set.NoiseAt(function, peak);

    protected override NumericsException Diverges(int function, double where) => ledger.Snagged(
        function, apex.Towards(left.Towards(right, where), ray.Break is > 0 and double t ? t : 0.5).Position);

    private void SamplePiece(PiecePoint a, PiecePoint b, PiecePoint c)
    {
        var piece = new Triangle(a.Position, b.Position, c.Position);
        Point[] near = set.SingularPointsNear(a.Position, 2 * piece.Diameter);
        Point[] inside = Array.FindAll(near, piece.Holds);

        // What lies round a declared point may reach into the triangles beside it.
        bool IsClose(Point point) => point != set.Domain.Pole.Position && set.Domain.CutAt(point) is null
            && Pieces.Distance(piece, point) < piece.Diameter / 8 && piece.Diameter > NarrowestPiece;
        if (inside.Length > 1 || piece.Diameter > widest
            || (near.Length > inside.Length && near.Except(inside).Any(IsClose)))
        {
            (PiecePoint ab, PiecePoint bc, PiecePoint ca) = (a.Towards(b, 0.5), b.Towards(c, 0.5), c.Towards(a, 0.5));
            SamplePiece(a, ab, ca);
            SamplePiece(b, bc, ab);
            SamplePiece(c, ca, bc);
            SamplePiece(ab, bc, ca);
            return;
        }

        double share = Math.Abs((a.Barycentric - c.Barycentric).Cross(b.Barycentric - c.Barycentric));
        if (inside.Length == 0)
        {
            Sweep(c, a, b, share, fromSingularPoint: false);
            return;
        }

        // The three triangles round the point have the areas of its barycentric coordinates.
        Point local = piece.Barycentric(inside[0]);
        var singular = new PiecePoint(inside[0], new Triangle(a.Barycentric, b.Barycentric, c.Barycentric).At(local));
        ReadOnlySpan<(double, PiecePoint, PiecePoint)> parts =
            [(local.X, b, c), (local.Y, c, a), (1 - local.X - local.Y, a, b)];
        foreach ((double part, PiecePoint from, PiecePoint to) in parts)
        {
            if (part > 1e-10)
            {
                Sweep(singular, from, to, share * part, fromSingularPoint: true);
            }
        }
    }

    private void Sweep(PiecePoint from, PiecePoint first, PiecePoint last, double share, bool fromSingularPoint)
    {
        (apex, left, right, areaShare, isSingular) = (from, first, last, share, fromSingularPoint);

        // Where a jump or kink leaves through the far edge, the rays' integrals have a kink. Cutting there
        // spares halving.
        ray.Sample(apex.Towards(left, 1 - 1e-9), apex.Towards(right, 1 - 1e-9), fromSingularPoint: false);
        double? cut = ray.Break;
        Integrate(cut is double at ? [0, at, 1] : [0, 1], set.Floors);
    }
}

using DualScm.Numerics.Boundary;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Singular;

namespace DualScm.Numerics.Flux;

/// <summary>Gathers (u, ∂ₙs_k) for all corners from one pass along the boundary.</summary>
internal sealed class NormalDerivatives : ISideWeight
{
    private readonly Domain domain;
    private readonly CutPower[] primals;
    private readonly CornerMoments moments;

    /// <summary>By the number of a side, the corners at its ends.</summary>
    private readonly List<int>[] ends;

    /// <summary>For each corner, the part on its own two sides, and what the moments miss next to it.</summary>
    private readonly double[] onSides, tails;

    public NormalDerivatives(Domain domain)
    {
        this.domain = domain;
        primals = PowerSum.Primals(domain);
        moments = new CornerMoments(domain);
        (onSides, tails) = (new double[primals.Length], new double[primals.Length]);
        ends = [.. Enumerable.Range(0, domain.Sides.Length + 1).Select(_ => new List<int>())];
        for (int corner = 0; corner < primals.Length; corner++)
        {
            ends[domain.SideOf(domain.Cuts[corner].Vertex.EdgeIn).Number].Add(corner);
            ends[domain.SideOf(domain.Cuts[corner].Vertex.EdgeOut).Number].Add(corner);
        }
    }

    /// <summary>∂ₙs of one corner, at points on a boundary edge.</summary>
    public static void Evaluate(CutPower primal, PointBatch points, Span<double> values)
    {
        Span<double> alongX = values[..points.PaddedCount], alongY = stackalloc double[points.PaddedCount];
        points.OffsetsFrom(primal.Cut.Vertex.Position, alongX, alongY);
        primal.Gradient(alongX, alongY);
        Point tangent = points.Domain.SegmentOf(points.Edge).Direction;
        for (int k = 0; k < alongY.Length; k++)
        {
            values[k] = (tangent.Y * alongX[k]) - (tangent.X * alongY[k]);
        }
    }

    public double PowerAt(Point point) =>
        domain.CutAt(point) is int corner ? primals[corner].Exponent - 1 : 0;

    /// <summary>1 less the sum over the nearby corners, which has the features of each.</summary>
    public void Evaluate(PointBatch points, Span<double> values)
    {
        Span<double> own = stackalloc double[points.PaddedCount];
        values[..own.Length].Fill(1);
        foreach (int corner in moments.CornersNear(points))
        {
            Evaluate(primals[corner], points, own);
            for (int k = 0; k < own.Length; k++)
            {
                values[k] -= own[k];
            }
        }
    }

    public void Add(PointBatch points, ReadOnlySpan<double> masses)
    {
        Span<double> alongX = stackalloc double[points.PaddedCount], alongY = stackalloc double[points.PaddedCount];
        Point tangent = domain.SegmentOf(points.Edge).Direction;
        for (int k = 0; k < points.Count; k++)
        {
            (alongX[k], alongY[k]) = (tangent.Y * masses[k], -tangent.X * masses[k]);
        }

        moments.Add(points, [], alongX, alongY);
        foreach (int corner in ends[domain.SideOf(points.Edge).Number])
        {
            Evaluate(primals[corner], points, alongX);
            for (int k = 0; k < points.Count; k++)
            {
                onSides[corner] += masses[k] * alongX[k];
            }
        }
    }

    public void AddTail(PointBatch point, double mass, double massForPower)
    {
        Add(point, [mass]);
        if (domain.CutAt(point.Anchor) is int corner)
        {
            Span<double> weight = stackalloc double[point.PaddedCount];
            Evaluate(primals[corner], point, weight);
            tails[corner] += (massForPower - mass) * weight[0];
        }
    }

    public FluxIntegral[] Fluxes() =>
    [
        .. CornerMoments.Total(moments)
            .Select((total, corner) => new FluxIntegral(total + tails[corner], total - onSides[corner])),
    ];
}

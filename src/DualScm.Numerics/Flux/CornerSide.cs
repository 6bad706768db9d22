using DualScm.Numerics.Boundary;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Singular;

namespace DualScm.Numerics.Flux;

/// <summary>One of the two sides at a corner, with the distance r from it in units of the shorter side.</summary>
internal sealed class CornerSide
{
    private readonly BoundaryValues u;
    private readonly bool isLeaving;
    private readonly PointBatch batch;

    /// <summary>From the corner on, the side's coarse edges and the local distance at which each ends.</summary>
    private readonly int[] edges;
    private readonly double[] ends;

    public CornerSide(BoundaryValues u, Cut corner, bool isLeaving)
    {
        (this.u, Corner, this.isLeaving) = (u, corner, isLeaving);
        batch = new PointBatch(u.Domain);
        Side side = u.Domain.SideOf(isLeaving ? corner.Vertex.EdgeOut : corner.Vertex.EdgeIn);
        edges = isLeaving ? side.Edges : [.. Enumerable.Reverse(side.Edges)];
        double distance = 0;
        ends = Array.ConvertAll(edges, edge => distance += u.Sides[edge].Length);
        Length = side.Length / corner.Unit;
        PowerLaw law = u.Sides[edges[0]].LawAtEnd(isStart: isLeaving);
        Law = law with { Radius = law.Radius / corner.Unit };
    }

    public Cut Corner { get; }

    public double Length { get; }

    /// <summary>What u is closer to the corner than it can be evaluated.</summary>
    public PowerLaw Law { get; }

    /// <summary>u times the ratio of ∂ₙs to its leading term −λ r^(λ−1), which is 1 if the cut is infinite.</summary>
    public void Evaluate(ReadOnlySpan<double> radii, Span<double> values)
    {
        Span<double> part = stackalloc double[PointBatch.Capacity], normal = stackalloc double[PointBatch.Capacity];
        double lambda = Corner.Vertex.Lambda;
        for (int first = 0; first < radii.Length; first += batch.Count)
        {
            int index = Array.BinarySearch(ends, Corner.Unit * radii[first]);
            index = Math.Min(index < 0 ? ~index : index, edges.Length - 1);
            double from = index == 0 ? 0 : ends[index - 1];
            double to = index + 1 < edges.Length ? ends[index] : double.PositiveInfinity;
            Segment edge = u.Domain.SegmentOf(edges[index]);
            Point direction = isLeaving ? edge.Direction : new Segment(edge.To, edge.From).Direction;
            batch.Clear(isLeaving ? edge.From : edge.To, edges[index]);
            for (int k = first; k < radii.Length && Corner.Unit * radii[k] is var r && r > from && r <= to; k++)
            {
                batch.Add((r - from) * direction);
            }

            u.Sides[edges[index]].U.EvaluateFinite(batch, part);
            if (Corner.IsFinite)
            {
                NormalDerivatives.Evaluate(new CutPower(Corner, lambda), batch, normal);
                for (int k = 0; k < batch.Count; k++)
                {
                    part[k] *= normal[k] * Math.Pow(Corner.Unit * radii[first + k], 1 - lambda) / -lambda;
                }
            }

            part[..batch.Count].CopyTo(values[first..]);
        }
    }
}

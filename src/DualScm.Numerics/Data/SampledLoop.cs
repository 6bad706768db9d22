using System.Runtime.InteropServices;
using static System.FormattableString;
using static DualScm.Numerics.Data.SamplePlacement;

namespace DualScm.Numerics.Data;

/// <summary>The samples of one loop in order, which must cover it, and u between them.</summary>
internal sealed class SampledLoop
{
    /// <summary>Samples within this local distance are at one place.</summary>
    private const double SamePlace = 1e-12;

    /// <summary>Values there are one if they differ by less than this share of the largest.</summary>
    private const double SameValue = 1e-9;

    /// <summary>In the loop's units. A shorter gap is a hole in the data only if whole sides vanish in it.</summary>
    private const double ShortestHole = 0.1;

    private readonly BoundaryPath path;
    private readonly Interpolation interpolation;
    private readonly double slack;
    private readonly List<PlacedSample> placed;

    /// <summary>Unless the first vertex is sampled on both sides, the ends repeat the samples across it.</summary>
    private readonly double[] arcs, values;

    /// <param name="path">The loop.</param>
    /// <param name="given">Its samples in any order.</param>
    /// <param name="samples">What they come from.</param>
    /// <param name="slack">How far a sample may miss its place.</param>
    /// <param name="startsAtCorner">Whether samples would naturally start and end at the loop's first vertex.</param>
    public SampledLoop(
        BoundaryPath path, List<PlacedSample> given, BoundarySamples samples, double slack, bool startsAtCorner)
    {
        (this.path, interpolation, this.slack) = (path, samples.Interpolation, slack);
        placed = Ordered(given);

        // A length that was rounded down still means the loop's end.
        if (samples.Points is null && placed[^1].Arc > path.Length - slack)
        {
            placed[^1] = placed[^1] with { Arc = path.Length };
        }

        RequireCover(startsAtCorner);
        (PlacedSample first, PlacedSample last) = (placed[0], placed[^1]);
        List<PlacedSample> all = last.Arc - first.Arc < path.Length
            ? [last with { Arc = last.Arc - path.Length }, .. placed, first with { Arc = first.Arc + path.Length }]
            : placed;
        arcs = [.. all.Select(sample => sample.Arc)];
        values = [.. all.Select(sample => sample.Value)];
    }

    public IEnumerable<Point> Places => placed.Select(sample => path.At(sample.Arc));

    public IEnumerable<Point> Kinks =>
        (interpolation == Interpolation.Linear ? arcs : arcs.Zip(arcs.Skip(1), (a, b) => (a + b) / 2))
        .Where(arc => arc > 0 && arc < path.Length).Select(path.At);

    /// <param name="arc">Where u is wanted.</param>
    /// <param name="next">The index of the sample after it: a guess, which is corrected.</param>
    public double ValueAt(double arc, ref int next)
    {
        if (next < 1 || next >= arcs.Length || arc <= arcs[next - 1] || arc > arcs[next])
        {
            int found = Array.BinarySearch(arcs, arc);
            next = Math.Clamp(found < 0 ? ~found : found, 1, arcs.Length - 1);
        }

        double share = (arc - arcs[next - 1]) / (arcs[next] - arcs[next - 1]);
        return double.Lerp(
            values[next - 1], values[next], interpolation == Interpolation.Linear ? share : Math.Round(share));
    }

    private List<PlacedSample> Ordered(List<PlacedSample> given)
    {
        if (given.Count == 0)
        {
            throw Fault($"no sample lies on {path.Name}, which passes through {path.Describe(0)}");
        }

        CollectionsMarshal.AsSpan(given).Sort((a, b) => a.Arc == b.Arc ? a.Index - b.Index : a.Arc.CompareTo(b.Arc));
        double largest = given.Max(sample => Math.Abs(sample.Value));
        List<PlacedSample> kept = new(given.Count);
        foreach (PlacedSample sample in given)
        {
            if (kept.Count == 0 || sample.Arc - kept[^1].Arc > SamePlace)
            {
                kept.Add(sample);
            }
            else if (Math.Abs(sample.Value - kept[^1].Value) > SameValue * largest)
            {
                string advice = sample.Arc == 0
                    ? "to give each side its own value at the corner, use the columns s, u"
                    : "for a jump, move one a little along the boundary";
                throw Fault(
                    $"two samples at {path.Describe(sample.Arc)} have different values, "
                    + Invariant($"{kept[^1].Value} and {sample.Value}; {advice}"),
                    sample.Index);
            }
        }

        return kept.Count >= 3 ? kept : throw Fault($"fewer than three distinct samples leave {path.Name} uncovered");
    }

    private void RequireCover(bool startsAtCorner)
    {
        for (int k = 0; k < placed.Count; k++)
        {
            if (IsUncovered(k, startsAtCorner && k == placed.Count - 1))
            {
                throw Fault(
                    $"the samples leave {path.Name} uncovered "
                    + $"from {path.Describe(ArcOf(k))} to {path.Describe(ArcOf(k + 1))}, "
                    + Invariant($"a length of {path.InUserUnits(Gap(k)):G3} from s = {path.InUserUnits(ArcOf(k)):G6}"),
                    placed[k].Index);
            }
        }
    }

    /// <summary>Whether the gap after a sample is a hole in the data, and not just their spacing.</summary>
    private bool IsUncovered(int k, bool isLast)
    {
        double gap = Gap(k), usual = Math.Max(Gap(k - 1), Gap(k + 1));
        bool isLong = gap > ShortestHole * path.Unit;
        if (!isLong && gap <= 20 * usual)
        {
            return false;
        }

        // Samples at the polygon's vertices alone are a fair description of a piecewise linear u.
        int skipped = path.VerticesBetween(ArcOf(k) + slack, ArcOf(k) + gap - slack);
        bool IsAtVertex(int sample) => path.VerticesBetween(ArcOf(sample) - slack, ArcOf(sample) + slack) > 0;
        if (skipped <= 0 && Enumerable.Range(k - 1, 4).All(IsAtVertex))
        {
            return false;
        }

        bool isStraight = (path.At(ArcOf(k + 1)) - path.At(ArcOf(k))).Length > Math.Min(0.99 * gap, gap - slack);
        return isLong
            ? gap > (isLast || !isStraight ? 1.5 : 3) * usual || (!isStraight && gap > path.Unit + slack)
            : !isStraight && skipped >= 2 && Enumerable.Range(k - 3, 7).All(near => near == k || gap > 20 * Gap(near));
    }

    private int Wrapped(int k) => (k + placed.Count) % placed.Count;

    private double ArcOf(int k) => placed[Wrapped(k)].Arc;

    private double Gap(int after) =>
        ArcOf(after + 1) + (Wrapped(after) == placed.Count - 1 ? path.Length : 0) - ArcOf(after);
}

using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Integrates a triangle up to the curves in it. Parallel lines sweep it in a direction in which each meets every curve
/// at most once. Between the lines on which a curve enters, leaves or crosses another, the curves keep their order,
/// and cut out cells in which the fields are smooth.
/// </summary>
internal sealed class Sweep(Ledger ledger, BlockRule blocks)
{
    /// <summary>
    /// The sines of the angles at which lines should meet curves: at least, and to be sought no further.
    /// </summary>
    private const double Grazing = 0.08, Square = 0.3;

    /// <summary>A cell this few rounding errors thick has lost digits.</summary>
    private const double Thin = 1e7;

    /// <summary>What each side of a singular curve costs on a fine mesh, in jumps.</summary>
    private const double RootCost = 1.5, PoleCost = 7;

    private readonly bool areSteps = Array.TrueForAll(ledger.Surveyors, formula => formula?.IsStepFunction == true);
    private readonly Cell cell = new();
    private readonly List<double> cuts = [];
    private readonly List<(double Distance, Curve Curve)> order = [];
    private List<Curve> curves = [];
    private Site site;
    private GaussPanel first = null!;

    /// <summary>Whether the ledger gets the curves' lengths.</summary>
    public bool IsMeasuring { get; init; }

    /// <summary>False, with nothing done, if no direction crosses all curves.</summary>
    [MethodImpl(Simd.Kernel)]
    public bool TryIntegrate(in Site at, Triangle piece, List<Curve> found, double blur, bool isSmall)
    {
        (site, curves, cell.LeastBlur) = (at, found, blur);
        bool areStraight = curves.TrueForAll(curve => curve.IsStraight);
        first = !isSmall ? GaussPanel.Large : areSteps && areStraight ? GaussPanel.Tiny : GaussPanel.Small;
        (Point a, Point b, Point c) = piece;
        (double best, Point from, Point to, Point tip) = (Slant(b - a), a, b, c);
        (best, from, to, tip) = Slant(c - b) is var second && second > best ? (second, b, c, a) : (best, from, to, tip);
        (best, from, to, tip) = Slant(a - c) is var third && third > best ? (third, c, a, b) : (best, from, to, tip);
        (double other, Point direction) = best >= Square ? default : BestDirection();
        if (Math.Max(best, other) < (areStraight ? Grazing / 8 : Grazing))
        {
            return false;
        }

        if (best >= other / 1.5 && best > 0)
        {
            Integrate(from, to, tip);
            return true;
        }

        // The line through the middle vertex makes two triangles with a side in that direction.
        Point[] sorted = [.. new[] { a, b, c }.OrderBy(vertex => direction.Cross(vertex))];
        double share = direction.Cross(sorted[1] - sorted[0]) / direction.Cross(sorted[2] - sorted[0]);
        Point opposite = sorted[0] + (share * (sorted[2] - sorted[0]));
        foreach (Point end in (ReadOnlySpan<Point>)[sorted[0], sorted[2]])
        {
            Integrate(sorted[1], opposite, end);
        }

        return true;
    }

    /// <summary>A lower bound on the sine of the angle between a direction and any curve.</summary>
    [MethodImpl(Simd.Kernel)]
    private double Slant(Point direction)
    {
        double least = 1, length = Math.Sqrt(direction.Dot(direction));
        foreach (Curve curve in curves)
        {
            double steepest = new Point(curve.Bounds.AlongX.Most, curve.Bounds.AlongY.Most).Length;
            double sine = curve.Bounds.Along(direction).Least / length / steepest;
            least = sine >= least ? least : sine > 0 ? sine : 0;
        }

        return least;
    }

    private (double Slant, Point Direction) BestDirection()
    {
        const int Directions = 24;
        (double Slant, Point Direction) best = default;
        for (int k = 0; k < Directions; k++)
        {
            var direction = new Point(double.CosPi((double)k / Directions), double.SinPi((double)k / Directions));
            best = Slant(direction) is var slant && slant > best.Slant ? (slant, direction) : best;
        }

        return best;
    }

    /// <summary>By lines parallel to the side from a to b.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Integrate(Point a, Point b, Point tip)
    {
        if (!cell.Frame(a, b, tip))
        {
            return;
        }

        cuts.Clear();
        cuts.Add(0);
        cuts.Add(1);
        foreach (Curve curve in curves)
        {
            curve.AddCrossings(a, tip, cuts);
            curve.AddCrossings(b, tip, cuts);
        }

        cuts.Sort();
        if (curves.Count > 1)
        {
            for (int k = cuts.Count - 1; k > 0; k--)
            {
                Order(cuts[k - 1], cuts[k]);
                Meetings.Add(cell, order, cuts[k - 1], cuts[k], cuts);
            }

            cuts.Sort();
        }

        for (int k = 1; k < cuts.Count; k++)
        {
            if (cuts[k] > cuts[k - 1])
            {
                IntegrateCells(cuts[k - 1], cuts[k]);
            }
        }
    }

    /// <summary>Sorts the curves along the middle line, with those that pass before and after it.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Order(double from, double to)
    {
        order.Clear();
        foreach (Curve curve in curves)
        {
            double distance = cell.DistanceTo(curve, (from + to) / 2);
            int place = order.Count;
            while (place > 0 && order[place - 1].Distance > distance)
            {
                place--;
            }

            order.Insert(place, (distance, curve));
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void IntegrateCells(double from, double to)
    {
        Order(from, to);
        double length = cell.LengthAt((from + to) / 2);
        for (int above = 0; above <= order.Count; above++)
        {
            double low = above == 0 ? 0 : order[above - 1].Distance;
            double high = above == order.Count ? length : order[above].Distance;
            if (high <= 0 || low >= length)
            {
                continue;
            }

            cell.Lower = low > 0 ? order[above - 1].Curve : null;
            cell.Upper = high < length ? order[above].Curve : null;
            if (cell is { Lower: Curve lower, Upper: Curve upper })
            {
                NoteIfThin(high - low, cell.BlurOf(lower) + cell.BlurOf(upper), from, to);
            }

            Curve? before = Singular(above - 1, -1, from, to), after = Singular(above, +1, from, to);
            if (before is not null || after is null)
            {
                cell.Face(before, +1, isHalf: after is not null);
                IntegrateCell(from, to);
            }

            if (after is not null)
            {
                cell.Face(after, -1, isHalf: before is not null);
                IntegrateCell(from, to);
            }
        }
    }

    /// <summary>The nearest singular curve on one side of the cell, or a rougher twin, if it is close.</summary>
    private Curve? Singular(int start, int step, double from, double to)
    {
        (double distance, Curve? nearest) = (0, null);
        for (int k = start; k >= 0 && k < order.Count; k += step)
        {
            if (order[k].Curve.Kind > (nearest?.Kind ?? Roughness.Cut)
                && (nearest is null || Math.Abs(order[k].Distance - distance) < 64 * cell.LeastBlur))
            {
                (distance, nearest) = order[k];
            }
        }

        if (nearest is null)
        {
            return null;
        }

        cell.Face(nearest, -step, isHalf: false);
        Interval middle = cell.Span((from + to) / 2);
        return Math.Min(middle.Low, Math.Min(cell.Span(from).Low, cell.Span(to).Low)) < middle.Width ? nearest : null;
    }

    [MethodImpl(Simd.Kernel)]
    private void IntegrateCell(double from, double to)
    {
        // Where a side of the cell runs into the singular curve, the integrals along the lines are singular too.
        bool atStart = false, atEnd = false;
        if (cell.Kind != Roughness.Cut)
        {
            Interval middle = cell.Span((from + to) / 2);
            (atStart, atEnd) = (Closes(cell.Span(from), middle), Closes(cell.Span(to), middle));
        }

        if (IsMeasuring)
        {
            Measure(from, to);
        }

        if (atStart && atEnd)
        {
            blocks.Integrate(site, cell, from, (from + to) / 2, graded: true, first);
            from = (from + to) / 2;
        }

        blocks.Integrate(site, cell, atEnd ? to : from, atEnd ? from : to, atStart || atEnd, first);
    }

    /// <summary>A jump counts for the cell below it, and a singular curve for the cell on each side.</summary>
    private void Measure(double from, double to)
    {
        (Line start, Line middle, Line end) = (cell.At(from), cell.At((from + to) / 2), cell.At(to));
        ledger.CurveLength += middle.HasTail
            ? (end.Origin - start.Origin).Length * (cell.Kind == Roughness.Root ? RootCost : PoleCost)
            : cell.Upper is null || cell.Kind != Roughness.Cut ? 0
            : (end.Origin - start.Origin + ((end.To - start.To) * cell.Direction)).Length;
    }

    private bool Closes(Interval end, Interval middle) =>
        end.High < middle.High / 4 || (end.Low < middle.Low / 4 && middle.Low > 64 * cell.Blur);

    private void NoteIfThin(double thickness, double blur, double from, double to)
    {
        for (int field = 0; field < ledger.Surveyors.Length && thickness < Thin * blur; field++)
        {
            double height = ledger.Surveyors[field]?.Enclose(cell.Around(site)).Range.Width ?? 0;
            if (double.IsFinite(height) && ledger.IsWorstDoubt(height * blur * (to - from) * cell.Height))
            {
                cell.Face(null, +1, isHalf: false);
                Line middle = cell.At((from + to) / 2);
                Point local = site.Anchor + middle.Origin + (middle.From * middle.Direction);
                ledger.Refusal = ledger.Set.Fields[field].TooNarrow(ledger.Set.Domain.Placement.ToUser(local));
            }
        }
    }
}

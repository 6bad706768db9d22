using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Product Gauss rules on a family of lines, halved along or across the lines until they resolve every field. Towards
/// a root the variable is the fourth root of the distance, and towards a pole its logarithm.
/// </summary>
internal sealed class BlockRule(Ledger ledger)
{
    /// <summary>Of a block's own mass.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Fifty halvings each way reach rounding.</summary>
    private const int MaxDepth = 100;

    private readonly FieldSet set = ledger.Set;
    private readonly PointBatch batch = new(ledger.Set.Domain);
    private readonly TailRule tail = new(ledger);
    private readonly double[] values = new double[(ledger.Set.Fields.Length * PointBatch.Capacity) + Simd.MaxDoubles];
    private readonly double[] weights = new double[PointBatch.Capacity];
    private readonly double[] densities = new double[PointBatch.Capacity];
    private readonly double[] masses = new double[ledger.Set.Fields.Length];
    private readonly Line[] placed = new Line[Panel.Points];
    private ILines lines = null!;
    private Site site;
    private double start, end;
    private bool isGraded;
    private int culprit;

    /// <summary>
    /// Integrates over the lines between two parameters. If the integrals along them are not smooth at the first, it
    /// is <paramref name="graded"/> too. Smooth fields try the <paramref name="first"/> panel before the large one.
    /// </summary>
    public void Integrate(in Site at, ILines family, double from, double to, bool graded, GaussPanel first)
    {
        (site, lines, start, end, isGraded) = (at, family, from, to, graded);
        if (family.Kind != Roughness.Pole)
        {
            bool isEasy = family.Kind == Roughness.Cut && !graded;
            Refine(new Interval(0, 1), new Interval(0, 1), isEasy ? first : GaussPanel.Large, 0);
            return;
        }

        // Blocks of 2, 4, 8, … e-folds see every scale, and integrate every power.
        Line middle = family.At((from + to) / 2);
        double folds = middle.From < middle.To ? Math.Log(middle.To / middle.From) : 1;
        for (double top = 1, width = 2 / folds; top > 0; width *= 2)
        {
            double bottom = top > 1.5 * width ? top - width : 0;
            Refine(new Interval(0, 1), new Interval(bottom, top), GaussPanel.Large, 0);
            top = bottom;
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Refine(Interval across, Interval along, GaussPanel panel, int depth)
    {
        if (!Place(across, along, panel))
        {
            return;
        }

        (double acrossExcess, double alongExcess) = (0, 0);
        for (int field = 0; field < masses.Length; field++)
        {
            (double outer, double inner) = Excess(field, panel);
            culprit = outer + inner > acrossExcess + alongExcess ? field : culprit;
            (acrossExcess, alongExcess) = (Math.Max(acrossExcess, outer), Math.Max(alongExcess, inner));
        }

        ledger.Spend(batch.Count, culprit, site.Anchor + Offset(0));
        if (acrossExcess + alongExcess <= 1)
        {
            Accept(across, along, panel);
        }
        else if (panel != GaussPanel.Large)
        {
            Refine(across, along, GaussPanel.Large, depth);
        }
        else if (depth == MaxDepth)
        {
            throw ledger.Snagged(culprit, site.Anchor + Offset(batch.Count / 2));
        }
        else if (acrossExcess > alongExcess)
        {
            Refine(across with { Low = across.Middle }, along, panel, depth + 1);
            Refine(across with { High = across.Middle }, along, panel, depth + 1);
        }
        else
        {
            Refine(across, along with { Low = along.Middle }, panel, depth + 1);
            Refine(across, along with { High = along.Middle }, panel, depth + 1);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Accept(Interval across, Interval along, GaussPanel panel)
    {
        ledger.Sink.Add(batch, weights, values);
        for (int field = 0; field < masses.Length; field++)
        {
            ledger.Masses[field] += masses[field];
        }

        if (along.Low == 0 && lines.Kind == Roughness.Pole)
        {
            for (int line = 0; line < panel.Nodes.Length; line++)
            {
                double share = panel.Weights[line] * across.Width;
                placed[line] = placed[line] with { Density = share * placed[line].Density };
            }

            tail.Add(site, lines, placed.AsSpan(0, panel.Nodes.Length));
        }
    }

    /// <summary>Lays out a block's points, unless all its lines are empty. An empty line gets no weight.</summary>
    [MethodImpl(Simd.Kernel)]
    private bool Place(Interval across, Interval along, GaussPanel panel)
    {
        (double[] nodes, int some, Roughness kind, bool isFan) = (panel.Nodes, -1, lines.Kind, lines.IsFan);
        for (int line = 0; line < nodes.Length; line++)
        {
            double v = across.Low + (across.Width * nodes[line]), cube = isGraded ? v * v * v : 1;
            Line own = lines.At(start + ((end - start) * cube * v));
            placed[line] = own with { Density = own.Density * Math.Abs(end - start) * (isGraded ? 4 * cube : 1) };
            some = own.From < own.To ? line : some;
        }

        Span<double> distances = stackalloc double[Panel.Points], growths = stackalloc double[Panel.Points];
        ReadOnlySpan<double> shares = panel.Weights;
        batch.Clear(site.Anchor);
        for (int line = 0; line < nodes.Length && some >= 0; line++)
        {
            if (!(placed[line].From < placed[line].To))
            {
                placed[line] = placed[some] with { Density = 0, HasTail = false };
            }

            (Point origin, Point direction, double from, double to, double density, _) = placed[line];
            double low = kind == Roughness.Root ? Math.Sqrt(Math.Sqrt(from)) : from;
            double span = kind == Roughness.Pole ? Math.Log(to / from)
                : kind == Roughness.Root ? Math.Sqrt(Math.Sqrt(to)) - low
                : to - from;
            density *= across.Width * along.Width * span;
            (double first, double step, double weight) = (span * along.Low, span * along.Width, panel.Weights[line]);
            Span<double> ownDensities = densities.AsSpan(line * nodes.Length, nodes.Length);
            Span<double> ownWeights = weights.AsSpan(line * nodes.Length, nodes.Length);
            for (int k = 0; k < nodes.Length; k++)
            {
                double u = first + (step * nodes[k]), distance = low + u, slope = density;
                if (kind == Roughness.Root)
                {
                    double cube = distance * distance * distance;
                    (distance, slope) = (cube * distance, 4 * cube * density);
                }
                else if (kind == Roughness.Pole)
                {
                    // In a fan all lines are cut at the same shares.
                    growths[k] = isFan && line > 0 ? growths[k] : Math.Exp(u);
                    distance = from * growths[k];
                    slope = density * distance * (isFan ? distance : 1);
                }

                (ownDensities[k], ownWeights[k], distances[k]) = (slope, slope * weight * shares[k], distance);
            }

            batch.Add(origin, direction, distances[..nodes.Length]);
        }

        return some >= 0;
    }

    /// <summary>Evaluates a field, and gives its errors across and along the lines over what is allowed.</summary>
    [MethodImpl(Simd.Kernel)]
    private (double Across, double Along) Excess(int field, GaussPanel panel)
    {
        Span<double> own = values.AsSpan(field * PointBatch.Capacity, PointBatch.Capacity);
        set.Fields[field].Field.Evaluate(batch, own);
        int count = panel.Nodes.Length;
        Span<double> across = stackalloc double[Panel.Points], along = stackalloc double[Panel.Points];
        Span<double> skewed = stackalloc double[Panel.Points];
        for (int k = 0; k < count; k++)
        {
            // Skewed weights keep an odd part from cancelling.
            skewed[k] = panel.Weights[k] * (0.5 + panel.Nodes[k]);
        }

        double mass = 0;
        for (int line = 0, point = 0; line < count; line++)
        {
            double sum = 0, factor = skewed[line];
            for (int k = 0; k < count; k++, point++)
            {
                double term = own[point] * densities[point];
                (sum, mass) = (sum + (skewed[k] * term), mass + Math.Abs(own[point] * weights[point]));
                along[k] += factor * term;
            }

            across[line] = sum;
        }

        if (!double.IsFinite(masses[field] = mass))
        {
            ledger.EvaluateFinite(field, batch, own);
            throw set.Fields[field].Diverges(batch[0]);
        }

        (double outer, double inner) = (panel.Error(across), panel.Error(along));
        double allowed = (Tolerance * mass) + ledger.Allowance(field) + double.Epsilon;
        if (outer + inner > allowed && ledger.Surveyors[field] is ISurveyor formula)
        {
            // In a cell as thin as the rounding of its sides, the points fall on either side of them.
            Line middle = placed[count / 2];
            allowed += Noise(formula, count) + (mass * 16 * lines.Fuzz / (middle.To - middle.From));
        }

        return (outer / allowed, inner / allowed);
    }

    /// <summary>The rounding errors' share in the integral, from some points of the diagonals.</summary>
    private double Noise(ISurveyor formula, int count)
    {
        double sum = 0;
        foreach (int point in (ReadOnlySpan<int>)[count + 1, (count * (count - 1)) - 2])
        {
            sum += densities[point] * formula.Enclose(Region.At(site, Offset(point))).Noise;
        }

        return sum;
    }

    private Point Offset(int point) => new(batch.Dx[point], batch.Dy[point]);
}

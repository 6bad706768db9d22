using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Integration;

/// <summary>
/// The last stretch of lines that end in a pole, as one point on each. There a field is continued as b + c ρ^a, which
/// its values at ε, 4ε and 16ε determine. A fourth at 64ε shows how far the exponent can be trusted.
/// </summary>
internal sealed class TailRule(Ledger ledger)
{
    private const int Probes = 4;

    /// <summary>Values that change by less than this share over two octaves are constant, or noise.</summary>
    private const double Flat = 1e-4;

    /// <summary>Closer than this many rounding errors to the origin, values show no exponent.</summary>
    public const double Resolved = 1e4;

    /// <summary>An exponent that drifts by more is no exponent.</summary>
    private const double Settled = 0.05;

    private readonly FieldSet set = ledger.Set;
    private readonly PointBatch batch = new(ledger.Set.Domain);
    private readonly double[] probed = new double[PointBatch.Capacity];
    private readonly double[] values = new double[(ledger.Set.Fields.Length * PointBatch.Capacity) + Simd.MaxDoubles];
    private readonly double[] weights = new double[PointBatch.Capacity];
    private bool isShort;

    /// <summary>The lines' densities include their weights in the rule across them.</summary>
    public void Add(in Site site, ILines family, Span<Line> lines)
    {
        int count = 0;
        foreach (Line line in lines)
        {
            if (line.HasTail)
            {
                lines[count++] = line;
            }
        }

        if (count == 0)
        {
            return;
        }

        // Near 180° most of ∫ d² lies below any cut ε. With d² = c ρ^−2λ that part is d²(ε) ε² / (2 − 2λ). So at a
        // corner the point gets this weight, and the values of a datum are lowered to match.
        double stretch = family.IsFan && set.Domain.CutAt(site.Anchor) is int corner
            ? 1 / (1 - set.Domain.Cuts[corner].Vertex.Lambda)
            : 1;
        lines = lines[..count];

        // Next to a singular point, a short piece of any line through it looks singular.
        (Line first, Line last) = (lines[0], lines[^1]);
        isShort = !family.IsFan && (last.Origin - first.Origin).Length < Resolved * Math.Max(first.From, last.From);
        Place(site, lines, Probes);
        for (int field = 0; field < set.Fields.Length; field++)
        {
            set.Fields[field].EvaluateFinite(batch, probed);
            for (int k = 0; k < count; k++)
            {
                double area = lines[k].Density * lines[k].From * (family.IsFan ? lines[k].From / 2 : 1);
                double value = probed[k * Probes];
                if (ledger.Surveyors[field] is not null && lines[k].From > Resolved * family.Blur)
                {
                    value = Mean(field, probed.AsSpan(k * Probes, Probes), family.IsFan, area, site, lines[k]);
                    ledger.Masses[field] += area * Math.Abs(value);
                    value /= stretch;
                }

                (values[(field * PointBatch.Capacity) + k], weights[k]) = (value, stretch * area);
            }
        }

        Place(site, lines, 1);
        ledger.Sink.Add(batch, weights, values);
    }

    private void Place(in Site site, ReadOnlySpan<Line> lines, int probes)
    {
        batch.Clear(site.Anchor);
        foreach (Line line in lines)
        {
            for (int k = 0; k < probes; k++)
            {
                batch.Add(line.Origin + ((1 << (2 * k)) * line.From * line.Direction));
            }
        }
    }

    /// <summary>With m = 1 on parallel lines and 2 in a fan, the mean of (ρ/ε)^a − 1 is −a / (a + m).</summary>
    private double Mean(int field, ReadOnlySpan<double> at, bool isFan, double area, in Site site, in Line line)
    {
        double first = at[1] - at[0], ratio = (at[2] - at[1]) / first, next = (at[3] - at[2]) / (at[2] - at[1]);
        if (!(Math.Abs(first) > Flat * Math.Abs(at[0]) && ratio > 0 && next > 0 && double.IsFinite(ratio + next))
            || (ratio > 1 && Math.Abs(first) > Math.Abs(at[0]) * 1e3))
        {
            return at[0];
        }

        NamedField named = set.Fields[field];
        double exponent = Math.Log2(ratio) / 2, drift = Math.Abs(Math.Log2(next / ratio)) / 2;
        double order = exponent + (isFan ? 2 : 1), least = isFan ? named.Limits.AtPoints : named.Limits.AtCurves;
        if (exponent < least + Limits.Slack)
        {
            Point probe = line.Origin + (line.From * line.Direction);
            double noise = ledger.Surveyors[field]!.Enclose(Region.At(site, probe)).Noise;
            if (Math.Abs(first) <= Math.Max(set.TypicalSizes[field], 100 * noise))
            {
                return at[0];
            }

            if (isShort || drift > Settled)
            {
                Doubt(field, area * Math.Abs(first), site.Anchor + line.Origin);
                return at[0];
            }

            Point place = set.Domain.Placement.ToUser(site.Anchor + line.Origin);
            throw named.TooFast(exponent, isFan ? $"at {place}" : $"towards {Along(site, line, field)}");
        }

        double slope = first * (Math.Abs(exponent) < 1e-8 ? 1 / Math.Log(4) : exponent / (ratio - 1));
        Doubt(field, exponent < 0 ? area * Math.Abs(slope) * drift / (order * order) : 0, site.Anchor + line.Origin);
        return at[0] - (slope / order);
    }

    private void Doubt(int field, double mass, Point local)
    {
        if (ledger.IsWorstDoubt(mass))
        {
            ledger.Refusal = set.Fields[field].Unsettled(set.Domain.Placement.ToUser(local));
        }
    }

    /// <summary>Names a singular curve by a point, and by its direction there, across the field's gradient.</summary>
    private string Along(in Site site, in Line line, int field)
    {
        Enclosure near = ledger.Surveyors[field]!.Enclose(Region.At(site, line.Origin + (line.From * line.Direction)));
        var tangent = new Point(near.AlongY.Middle, -near.AlongX.Middle);
        double length = (Math.Abs(tangent.X) > 1e-4 * tangent.Length ? Math.Sign(tangent.X) : tangent.Y > 0 ? 1 : -1)
            * tangent.Length;
        Point place = set.Domain.Placement.ToUser(site.Anchor + line.Origin);
        var direction = new Point(Math.Round(tangent.X / length, 4), Math.Round(tangent.Y / length, 4));
        return double.IsFinite(direction.Length)
            ? $"the line through {place} in the direction {direction}"
            : $"a line through {place}";
    }
}

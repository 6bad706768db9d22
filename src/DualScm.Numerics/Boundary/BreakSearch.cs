using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Boundary;

/// <summary>
/// Finds every break of a formula along an edge, by halving until each switch is monotone. It serves one thread.
/// </summary>
internal sealed class BreakSearch(NamedField u, ISurveyor formula, double typicalSize, int edges)
{
    /// <summary>The share of the largest mass seen that may go without breaks of its own.</summary>
    private const double Negligible = 1e-24;

    private readonly Findings findings = new();
    private List<Break> breaks = [];
    private Site site;
    private Point direction;
    private double shortest, mass = typicalSize;

    /// <summary>The surveys and breaks that are left, for all edges together: a second's worth.</summary>
    private long budget = 500_000 + (1000L * edges);

    public ISurveyor Formula => formula;

    public bool IsPlain(Site start, Point step) => Survey(start, step).IsPlain;

    /// <summary>Whether rounding alone decides a switch, all along a step from an anchor.</summary>
    public bool IsUndecidableOn(Site start, Point step) => Survey(start, step).IsUndecidable;

    /// <summary>In order, the breaks between two offsets along a direction.</summary>
    public List<Break> Between(Site on, Point along, double from, double to)
    {
        (site, direction, breaks) = (on, along, []);
        shortest = 1e-15 * Math.Max(Math.Abs(from), Math.Abs(to));
        Search(from, to, wasUndecidable: true);
        breaks.Sort((a, b) => a.Offset.CompareTo(b.Offset));
        return breaks;
    }

    private Findings Survey(Site start, Point step)
    {
        findings.Clear();
        formula.Survey(Region.Between(start, default, step), 0, findings);
        return findings;
    }

    private void Search(double from, double to, bool wasUndecidable)
    {
        (Point a, Point b, double length) = (from * direction, to * direction, to - from);
        var region = Region.Between(site, a, b);
        Enclosure bounds = formula.Enclose(region);
        mass = Math.Abs(bounds.Centre) * length is var seen && double.IsFinite(seen) ? Math.Max(mass, seen) : mass;
        findings.Clear();
        formula.Survey(region, Negligible * mass / length, findings);
        if ((budget -= 1 + findings.Curves.Count) < 0)
        {
            throw u.TooIntricate(site.Domain.Placement.ToUser(site.Anchor + region.Centre));
        }

        bool isUndecidable = findings.IsUndecidable;
        bool isTangled = findings.IsTangled
            || findings.Curves.Exists(curve => curve.Bounds.Along(direction).Contains(0));
        if (isTangled ? length <= shortest : isUndecidable && !wasUndecidable && length < 1e-5)
        {
            breaks.Add(new Break((from + to) / 2, IsSingular: true, length / 2));
        }
        else if (isTangled)
        {
            breaks.Add(new Break((from + to) / 2));
            Search(from, (from + to) / 2, isUndecidable);
            Search((from + to) / 2, to, isUndecidable);
        }
        else
        {
            foreach (Curve curve in findings.Curves)
            {
                double blur = Math.Min(length, curve.Noise / curve.Bounds.Along(direction).Least);
                double offset = length * curve.Crossing(a, b);
                if (offset >= -4 * blur && offset <= length + (4 * blur))
                {
                    breaks.Add(new Break(from + Math.Clamp(offset, 0, length), curve.Kind != Roughness.Cut, blur));
                }
            }
        }
    }
}

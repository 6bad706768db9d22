using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Features;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Integrates formulas and built-in fields over one triangle. It is halved until each piece can be swept, or has a
/// singular point at its tip and nothing else that rays from there could miss.
/// </summary>
internal sealed class PieceRule
{
    /// <summary>A tangle that outlasts these sizes is a singular point: one with a pole, and one without.</summary>
    private const double PoleSize = 2e-7, SpeckSize = 1e-9;

    /// <summary>The least size of a piece, as a share of its offset from the anchor.</summary>
    private const double LeastShare = 1e-14;

    /// <summary>What a survey costs, in points.</summary>
    private const int SurveyWork = 200;

    private readonly Ledger ledger;
    private readonly FieldSet set;
    private readonly BlockRule blocks;
    private readonly Sweep sweep;
    private readonly Findings findings = new();
    private readonly List<Curve> curves = [];
    private readonly bool hasFormulas, isExploring;
    private double blur;
    private bool isInFan;
    private int culprit;

    /// <summary>When it explores, sizes are still to be found, and so are singular points.</summary>
    public PieceRule(Ledger ledger, bool isExploring)
    {
        (this.ledger, set, blocks) = (ledger, ledger.Set, new BlockRule(ledger));
        (this.isExploring, sweep) = (isExploring, new Sweep(ledger, blocks) { IsMeasuring = isExploring });
        hasFormulas = Array.Exists(ledger.Surveyors, formula => formula is not null);
        culprit = Math.Max(0, Array.FindIndex(ledger.Surveyors, formula => formula is not null));
    }

    /// <summary>The triangle is in local coordinates. What is known of a region round it saves a survey.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Integrate(in Site site, Triangle triangle, Findings? around = null)
    {
        (Point a, Point b, Point c) = triangle;
        blur = 1.2e-16 * (Math.Abs(a.X) + Math.Abs(a.Y) + triangle.Diameter);
        Point[] near = set.SingularPointsNear(a, 2 * triangle.Diameter);
        if (near.Length == 0)
        {
            isInFan = false;
            Regular(site, From(site, triangle), around, isSmall: true);
        }
        else
        {
            Separate(site, new Triangle(a, b, c), near, 0);
        }
    }

    private static Triangle From(in Site site, Triangle local) =>
        new(local.First - site.Anchor, local.Second - site.Anchor, local.Third - site.Anchor);

    private static Region RegionOf(in Site site, Triangle piece) =>
        Region.Around(site, piece.First, piece.Second, piece.Third);

    /// <summary>
    /// Gives each singular point pieces of its own, and grades the pieces towards those just outside.
    /// </summary>
    private void Separate(in Site site, Triangle piece, Point[] near, int depth)
    {
        // A point on a side of a tiny piece may lie outside it by the rounding of its vertices.
        double diameter = piece.Diameter, slack = diameter > 1000 * blur ? 8 * blur : 0;
        bool IsHeld(Point point) => piece.Holds(point) || Pieces.Distance(piece, point) < slack;
        bool IsJustOutside(Point point) => !IsHeld(point) && Pieces.Distance(piece, point) < diameter / 4;
        Point[] held = Array.FindAll(near, IsHeld);
        bool isCrowded = held.Length > 1 && depth < 100;
        if (isCrowded || (depth < 8 && Array.Exists(near, IsJustOutside)))
        {
            foreach (Triangle half in Pieces.Halves(piece))
            {
                Point[] stillNear = Array.FindAll(near, point => (point - half.First).Length < 2 * diameter);
                Separate(site, half, stillNear, depth + 1);
            }
        }
        else if (held.Length == 0)
        {
            isInFan = false;
            Regular(site, From(site, piece), null, isSmall: false);
        }
        else
        {
            isInFan = true;
            Site tip = site with { Anchor = held[0] };
            (Point a, Point b, Point c) = From(tip, piece);
            foreach ((Point from, Point to) in (ReadOnlySpan<(Point, Point)>)[(a, b), (b, c), (c, a)])
            {
                if (from.Cross(to) / (b - a).Cross(c - a) > 1e-10)
                {
                    Fan(tip, from, to);
                }
            }
        }
    }

    private void Fan(in Site tip, Point first, Point last)
    {
        // Narrow fans keep a rule across the rays accurate for the square of a singular function.
        double length = Math.Min(first.Length, last.Length);
        if ((last - first).Length > 1.01 * length || first.Dot(last) < 0.7 * first.Length * last.Length)
        {
            Fan(tip, first, 0.5 * (first + last));
            Fan(tip, 0.5 * (first + last), last);
            return;
        }

        Point inwards = first + (0.382 * (last - first));
        double closest = Rays.Deepest;
        for (int field = 0; field < set.Fields.Length; field++)
        {
            double reach = Rays.Reach(
                set.Fields[field], ledger.Surveyors[field], tip, 1 / inwards.Length * inwards, set.TypicalSizes[field],
                Rays.Deepest * length);
            closest = Math.Max(closest, Math.Min(reach / length, 1.0 / 128));
        }

        // Rings in which anything happens are ordinary pieces.
        double plain = hasFormulas ? PlainWithin(tip, first, last, closest) : 1, scale = 1;
        for (; scale > plain; scale /= 2)
        {
            Regular(tip, new Triangle(scale * first, scale * last, scale / 2 * first), null, isSmall: false);
            Regular(tip, new Triangle(scale / 2 * first, scale / 2 * last, scale * last), null, isSmall: false);
        }

        // Curves that go on to the tip are rays by now.
        List<double> cuts = [0, 1];
        if (scale < 1)
        {
            Survey(Region.Between(tip, scale * first, scale * last), scale * scale * Math.Abs(first.Cross(last)));
            findings.Curves.ForEach(curve => curve.AddCrossings(scale * first, scale * last, cuts));
            cuts.Sort();
        }

        var rays = new Rays(scale * first, scale * last, Math.Min(closest / scale, 0.999));
        for (int k = 1; k < cuts.Count; k++)
        {
            if (cuts[k] - cuts[k - 1] > 1e-9)
            {
                blocks.Integrate(tip, rays, cuts[k - 1], cuts[k], graded: false, GaussPanel.Large);
            }
        }
    }

    /// <summary>The largest share of a fan that holds nothing but what happens at its tip.</summary>
    private double PlainWithin(in Site tip, Point first, Point last, double closest)
    {
        double plain = 1;
        for (double scale = 1; scale > 4 * closest; scale /= 4)
        {
            var rest = new Triangle(default, scale * first, scale * last);
            if (Survey(RegionOf(tip, rest), rest.Area).IsPlain)
            {
                break;
            }

            plain = IsPlain(tip, first, last, new Interval(scale / 4, scale), 4) ? plain : scale / 4;
        }

        return plain;
    }

    /// <summary>Bounds on a whole ring may be too wide, so its parts get a chance.</summary>
    private bool IsPlain(in Site tip, Point first, Point last, Interval ring, int halvings)
    {
        var region = Region.Around(tip, ring.Low * first, ring.High * first, ring.High * last, ring.Low * last);
        Point middle = 0.5 * (first + last);
        return Survey(region, ring.High * ring.High * Math.Abs(first.Cross(last)) / 2).IsPlain
            || (halvings > 0 && (halvings % 2 == 0
                ? IsPlain(tip, first, last, ring with { Low = ring.Middle }, halvings - 1)
                    && IsPlain(tip, first, last, ring with { High = ring.Middle }, halvings - 1)
                : IsPlain(tip, first, middle, ring, halvings - 1) && IsPlain(tip, middle, last, ring, halvings - 1)));
    }

    [MethodImpl(Simd.Kernel)]
    private void Regular(in Site site, Triangle piece, Findings? known, bool isSmall)
    {
        Region region = RegionOf(site, piece);
        known = known is { IsTangled: false } ? known : Survey(region, piece.Area);
        curves.Clear();
        foreach (Curve curve in known.Curves)
        {
            if (curve.Touches(region))
            {
                curves.Add(curve);
            }
        }

        // Halving a thin staircase would take as many pieces as it is long for its width.
        if (known.MiddleOfCrowd is Curve middle && CutAlongAny(piece, middle) is Triangle[] parts)
        {
            foreach (Triangle part in parts)
            {
                Regular(site, part, null, isSmall);
            }
        }
        else if (known.IsTangled || !sweep.TryIntegrate(site, piece, curves, blur, isSmall))
        {
            Split(site, piece, region, isSmall, known.IsTangled);
        }
    }

    private Triangle[]? CutAlongAny(Triangle piece, Curve last) =>
        curves.Append(last).Select(line => Pieces.CutAlong(piece, line)).FirstOrDefault(parts => parts is not null);

    private void Split(Site site, Triangle piece, in Region region, bool isSmall, bool isTangled)
    {
        double size = piece.Diameter / (isInFan ? region.Centre.Length : 1);
        if (size < PoleSize)
        {
            Interval range = ledger.Surveyors[culprit]!.Enclose(region).Range;
            if (isExploring && isTangled && (size < SpeckSize || !range.IsBounded)
                && SingularPointIn(site, piece, !range.IsBounded) is Point point
                && set.SingularPointsNear(point, 8 * blur) is [])
            {
                throw ledger.Snagged(culprit, point, isLocated: true);
            }

            if (piece.Diameter < Math.Max(LeastShare * region.Centre.Length, Rays.Deepest))
            {
                Point place = set.Domain.Placement.ToUser(site.Anchor + region.Centre);
                if (!range.IsBounded)
                {
                    throw set.Fields[culprit].Diverges(place);
                }

                if (ledger.IsWorstDoubt(range.Most * piece.Area))
                {
                    ledger.Refusal = set.Fields[culprit].TooNarrow(place);
                }

                return;
            }
        }

        // With the largest values first, their mass is known when it comes to what is negligible beside them.
        Triangle[] halves = Pieces.Halves(piece);
        bool swap = isExploring && Most(site, halves[1]) > Most(site, halves[0]);
        Regular(site, halves[swap ? 1 : 0], null, isSmall);
        Regular(site, halves[swap ? 0 : 1], null, isSmall);
    }

    /// <summary>The cause of a tangle, or null for a pole beside the piece. Its own piece will show it.</summary>
    private Point? SingularPointIn(Site site, Triangle piece, bool isPole)
    {
        (Point place, double clearBelow) = Pieces.Locate(site, piece, IsTangled);
        if (!isPole)
        {
            return place;
        }

        // Where terms cancel, a whole region is as good as the pole, and its simplest point is what the user meant.
        for (double distance = 4 * piece.Diameter; distance > blur; distance /= 8)
        {
            Point simple = Pieces.Simplest(set.Domain, place, distance);
            var alone = Region.At(site with { Anchor = simple }, default);
            if (!ledger.Surveyors[culprit]!.Enclose(alone).Range.IsBounded)
            {
                return simple;
            }
        }

        // A pole that misses the piece by little more than rounding may be inside a piece of another level.
        return clearBelow > Math.Max(256 * blur, 4 * LeastShare * piece.First.Length) ? null : place;
    }

    private double Most(in Site site, Triangle piece) =>
        ledger.Surveyors[culprit]!.Enclose(RegionOf(site, piece)).Range.Most;

    private bool IsTangled(Site site, Triangle piece) => Survey(RegionOf(site, piece), piece.Area).IsTangled;

    [MethodImpl(Simd.Kernel)]
    private Findings Survey(in Region region, double area)
    {
        findings.Clear();
        for (int field = 0; field < set.Fields.Length && !findings.IsTangled; field++)
        {
            if (ledger.Surveyors[field] is ISurveyor formula)
            {
                formula.Survey(region, ledger.Allowance(field) / area, findings);
                culprit = findings.IsTangled ? field : culprit;
                ledger.Spend(SurveyWork, culprit, region.Site.Anchor + region.Centre);
            }
        }

        return findings;
    }
}

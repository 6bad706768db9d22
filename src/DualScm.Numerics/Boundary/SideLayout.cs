using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Boundary;

/// <summary>
/// Cuts one edge into stretches at its breaks. Each half is anchored at its own end. Where a formula's breaks are
/// singular or crowded, a window round them gets an anchor of its own and is searched again, a million times closer.
/// </summary>
internal sealed class SideLayout(Domain domain, int edge, NamedField u, double typicalSize, BreakSearch? search)
{
    /// <summary>A window's half width, over the width of what holds it.</summary>
    private const double Zoom = 1e-6;

    /// <summary>That places breaks to about 1e-40.</summary>
    private const int MostZooms = 4;

    private readonly Segment segment = domain.SegmentOf(edge);
    private readonly Point direction = domain.SegmentOf(edge).Direction;

    public List<Stretch> Stretches { get; } = [];

    /// <summary>How u behaves next to each singular place, which is local.</summary>
    public List<(Point Place, PowerLaw Law)> Laws { get; } = [];

    /// <summary>The mass that the rounding of breaks may have moved, and a local place where it has.</summary>
    public (double Mass, Point Place) Doubt { get; private set; }

    /// <summary>The breaks that are known beforehand are in order, by their distances from the edge's start.</summary>
    public void Cut(List<Break> known)
    {
        double length = segment.Length;
        if (known.Count == 0 && search?.IsPlain(SiteAt(segment.From), segment.To - segment.From) != false)
        {
            Stretches.Add(new Stretch(segment.From, 0, 0, 1, length, null));
            return;
        }

        // The halves meet away from any break, and from places that a formula is likely to single out.
        double middle = 0.5078125 * length * (search is null ? 1 : 1.0012345);
        if (known.Exists(one => one.IsSingular && Math.Abs(one.Offset - middle) < 0.01 * length))
        {
            middle *= 0.8;
        }

        List<Break> second = known.FindAll(one => one.Offset >= middle);
        Cut(segment.From, 0, new Interval(0, middle), known.FindAll(one => one.Offset < middle), 0);
        Cut(
            segment.To,
            length,
            new Interval(middle - length, 0),
            second.ConvertAll(one => one with { Offset = one.Offset - length }),
            0);
    }

    private Site SiteAt(Point anchor) => new(domain, anchor, edge);

    private void Cut(Point anchor, double distance, Interval span, List<Break> known, int zooms)
    {
        var last = new Break(span.Low);
        if (search is null)
        {
            known.ForEach(next => last = Add(anchor, distance, last, next));
            Add(anchor, distance, last, new Break(span.High));
            return;
        }

        // A formula's only known breaks are corners, at the anchor.
        List<Break> breaks = search.Between(SiteAt(anchor), direction, span.Low, span.High);
        breaks.InsertRange(span.High == 0 ? breaks.Count : 0, known);
        double window = Zoom * span.Width;
        for (int first = 0, end; first < breaks.Count; first = end)
        {
            for (end = first + 1; end < breaks.Count && breaks[end].Offset - breaks[end - 1].Offset < 3 * window;)
            {
                end++;
            }

            List<Break> crowd = breaks[first..end];
            Break focus = Merged(crowd) ?? crowd[crowd.Count / 2];
            var closer = new Interval(
                Math.Max(span.Low, crowd[0].Offset - window), Math.Min(span.High, crowd[^1].Offset + window));
            // Looking closer helps while the blur comes from the span's width, and not from the formula or the offset.
            double blur = Math.Max(focus.Blur, crowd.Max(one => one.Blur));
            bool needsDigits = crowd.Count > 1 || (blur > 0 && (focus.IsSingular || closer.Contains(0)));
            bool gainsDigits = zooms == 0
                ? blur < 1e-9 * span.Width
                : blur < 1e-13 * span.Width && window > 1e-8 * Math.Abs(focus.Offset) && zooms < MostZooms;
            if (needsDigits && gainsDigits && closer.Width < span.Width / 100 && HasDigitsIn(anchor, closer, focus))
            {
                Add(anchor, distance, last, new Break(closer.Low));
                LookCloser(anchor, distance, closer, focus, closer.Contains(0) ? known : [], zooms);
                last = new Break(closer.High);
                continue;
            }

            NoteDoubt(anchor, crowd, closer);
            foreach (Break next in Distinct(crowd))
            {
                last = Add(anchor, distance, last, next);
            }
        }

        Add(anchor, distance, last, new Break(span.High));
    }

    private void LookCloser(Point anchor, double distance, Interval span, Break focus, List<Break> known, int zooms)
    {
        Point centre = zooms == 0 && !span.Contains(0) ? anchor + (focus.Offset * direction) : anchor;
        double shift = (centre - anchor).Dot(direction);
        foreach (int sense in zooms == 0 && focus.IsSingular ? [-1, 1] : Array.Empty<int>())
        {
            // A pole that only rounding keeps off the edge is on it. So the growth is also judged from further away.
            double reach = sense < 0 ? focus.Offset - span.Low : span.High - focus.Offset;
            var way = new Approach(u, SiteAt(centre), (focus.Offset - shift) * direction, sense * direction, reach);
            if (reach > Math.Max(1e6 * focus.Blur, 1e-10)
                && PowerLaw.Fit(way, PowerLaw.FromRounded, search!.Formula, typicalSize) is var law
                && law is { Drift: < 1e-3, Exponent: < -0.499999 })
            {
                Laws.Add((centre, law with { Exponent = Math.Min(law.Exponent, -0.5) }));
            }
        }

        Cut(centre, distance + shift, new Interval(span.Low - shift, span.High - shift), known, zooms + 1);
    }

    /// <summary>A switch may be solved to more digits than the formula has next to it, as x² − 0.09 is.</summary>
    private bool HasDigitsIn(Point anchor, Interval span, Break focus)
    {
        bool HasDigits(double end) => Math.Abs(end - focus.Offset) < span.Width / 1e3
            || (search!.Formula.Enclose(Region.At(SiteAt(anchor), double.Lerp(focus.Offset, end, 0.015) * direction))
                is var at && double.IsFinite(at.Centre)
                && at.Noise <= 2e-7 * Math.Max(Math.Abs(at.Centre), typicalSize));
        return !focus.IsSingular || (HasDigits(span.Low) && HasDigits(span.High));
    }

    /// <summary>The first singular break of a crowd, with all that are within their blur of it.</summary>
    private static Break? Merged(List<Break> crowd)
    {
        Interval? all = null;
        foreach (Break one in crowd.Where(one => one.IsSingular))
        {
            Interval own = ((Interval)one.Offset).Widened(one.Blur);
            all = all is not Interval known ? own
                : own.Low - known.High <= 8 * Math.Max(own.Width, known.Width) ? known.Hull(own)
                : known;
        }

        return all is not Interval hull ? null
            : hull.Widened(2 * hull.Width).Contains(0) ? new Break(0, true, hull.Most)
            : new Break(hull.Middle, true, hull.Width / 2);
    }

    /// <summary>
    /// Without the breaks that are too close to a singular one for values between them to have digits.
    /// </summary>
    private static List<Break> Distinct(List<Break> crowd)
    {
        if (Merged(crowd) is not Break singular)
        {
            return crowd;
        }

        double near = 64 * Radius(singular.Blur);
        return
        [
            .. crowd.FindAll(one => one.Offset < singular.Offset - near),
            singular,
            .. Distinct(crowd.FindAll(one => one.Offset > singular.Offset + near)),
        ];
    }

    /// <summary>Closer to a blurred pole, rounding spoils the exponent. Further out, the next term does.</summary>
    private static double Radius(double blur) => Math.Min(4e6 * blur, Math.Sqrt(blur) / 8);

    private void NoteDoubt(Point anchor, List<Break> crowd, Interval span)
    {
        for (int k = 1; k < crowd.Count; k++)
        {
            double blur = Math.Min(crowd[k - 1].Blur, crowd[k].Blur);
            if (crowd[k].Offset - crowd[k - 1].Offset < 1e7 * blur && !crowd[k].IsSingular && !crowd[k - 1].IsSingular)
            {
                var region = Region.Between(SiteAt(anchor), span.Low * direction, span.High * direction);
                double height = search!.Formula.Enclose(region).Range.Width;
                Doubt = (Doubt.Mass + (double.IsFinite(height) ? blur * height : 0), anchor + region.Centre);
                return;
            }
        }
    }

    /// <summary>Adds the stretches between two breaks, and returns the one from which to go on.</summary>
    private Break Add(Point anchor, double distance, Break from, Break to)
    {
        double length = to.Offset - from.Offset;
        if (length <= 0)
        {
            return from.IsSingular ? from : to with { Offset = from.Offset };
        }

        double share = from.IsSingular && to.IsSingular ? length / 2 : length;
        if (from.IsSingular || !to.IsSingular)
        {
            Stretches.Add(From(anchor, distance, from, +1, share));
        }

        if (to.IsSingular)
        {
            Stretches.Add(From(anchor, distance, to, -1, share));
        }

        return to;
    }

    private Stretch From(Point anchor, double distance, Break start, int sense, double length)
    {
        if (!start.IsSingular)
        {
            return new Stretch(anchor, distance, start.Offset, sense, length, null);
        }

        // A point that was named is its own anchor. One that the closest search puts at the anchor is there exactly.
        if (search is null && start.Offset != 0)
        {
            (anchor, distance, start) = (start.Named, distance + start.Offset, start with { Offset = 0 });
        }

        double closest = search is null ? PowerLaw.Closest(u, domain, anchor)
            : start.Offset == 0 && start.Blur < 1e-35 ? 0
            : Radius(start.Blur);
        var way = new Approach(u, SiteAt(anchor), start.Offset * direction, sense * direction, length);
        PowerLaw law = PowerLaw.Fit(way, closest, search?.Formula, typicalSize);
        Laws.Add((anchor + way.Singular, law));
        return new Stretch(anchor, distance, start.Offset, sense, length, law);
    }
}

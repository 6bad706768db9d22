using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;

namespace DualScm.Numerics.Boundary;

/// <summary>
/// The boundary values u on one domain, edge by edge in the order of the coarse mesh's boundary. Their breaks are found
/// once, for all integrals and levels.
/// </summary>
internal sealed class BoundaryValues
{
    /// <summary>On panels of this length, the points at which a function is sampled are at most 0.0005 apart.</summary>
    private const double ScanPanel = 1.0 / 288;

    /// <summary>More poles than this on one edge are something else.</summary>
    private const int MostPoles = 32;

    private readonly List<Point> poles = [];
    private double mass;

    /// <summary>The points are local. The corners and the pole are singular points without being named.</summary>
    /// <exception cref="NumericsException">The values are not finite, or not in L²(Γ).</exception>
    public BoundaryValues(Domain domain, NamedField u, IReadOnlyList<Point> singularPoints, IReadOnlyList<Point> kinks)
    {
        Domain = domain;
        Sides = new BoundarySide[domain.Coarse.Boundary.Length];
        u = Measure(u);
        List<Point>?[] singular = ByEdge([.. FieldSet.VerticesOf(domain), .. singularPoints]);
        List<Point>?[] kinked = ByEdge(kinks);
        BreakSearch? search =
            u.Field.NewSurveyor() is ISurveyor formula ? new(u, formula, TypicalSize, Sides.Length) : null;
        (double doubt, Point doubtful, double length) = (0, default, 0);
        for (int edge = 0; edge < Sides.Length; edge++)
        {
            BoundarySide side = Sides[edge] = new BoundarySide(domain, edge, u);
            List<Break> known = [.. side.Locate(singular[edge] ?? [], true), .. side.Locate(kinked[edge] ?? [], false)];
            (double part, Point place) = Cut(side, known, side.U == u ? search : null).Doubt;
            (doubt, doubtful, length) = (doubt + part, part > doubt ? place : doubtful, length + side.Length);
            if (u.Field.IsSampled)
            {
                Scan(side, known);
            }
            else if (search is not null)
            {
                side.IsUndecidable =
                    search.IsUndecidableOn(new Site(domain, side.Start, edge), side.Length * side.Direction);
                SideIntegrator integrator = IntegratorOn(side, CancellationToken.None);
                integrator.Integrate(0, side.Length);
                mass += integrator.Mass;
            }
        }

        TypicalSize = mass > 0 ? mass / length : TypicalSize;
        if (doubt > Exploration.MostDoubt * mass)
        {
            throw u.TooNarrow(domain.Placement.ToUser(doubtful));
        }
    }

    public Domain Domain { get; }

    public BoundarySide[] Sides { get; }

    /// <summary>
    /// The mean of |u|. Where u vanishes but for rounding, as sin λθ does on a side, errors count against it.
    /// </summary>
    public double TypicalSize { get; private set; }

    /// <summary>The rounding error of most values.</summary>
    public double Noise { get; private set; }

    /// <summary>The local points at which a sampled function turned out to blow up.</summary>
    public IReadOnlyList<Point> Poles => poles;

    public SideIntegrator IntegratorOn(BoundarySide side, CancellationToken cancellation) =>
        new(side, TypicalSize, cancellation);

    /// <summary>A first size, from some points of each edge.</summary>
    private NamedField Measure(NamedField u)
    {
        var batch = new PointBatch(Domain);
        Span<double> values = stackalloc double[PointBatch.Capacity];
        for (int edge = 0; edge < Sides.Length; edge++)
        {
            Segment segment = Domain.SegmentOf(edge);
            batch.Clear(segment.From, edge);
            for (double share = 0.04371234; share < 1; share += 0.07191234)
            {
                batch.Add(share * (segment.To - segment.From));
            }

            u.Field.Evaluate(batch, values);
            foreach (double value in values[..batch.Count])
            {
                TypicalSize += double.IsFinite(value) ? Math.Abs(value) / batch.Count / Sides.Length : 0;
            }
        }

        if (!u.Field.IsSampled && u.Field.NewSurveyor() is null)
        {
            return u;
        }

        var places = new (Site, Point)[64];
        for (int k = 0; k < places.Length; k++)
        {
            int edge = k * Sides.Length / places.Length;
            (Point from, Point to) = Domain.SegmentOf(edge);
            places[k] = (new Site(Domain, from + (((k * 0.6180339887) + 0.1) % 0.99 * (to - from)), edge), to - from);
        }

        return u with { Noise = Noise = RoundingNoise.Of(u, places) };
    }

    private List<Point>?[] ByEdge(IReadOnlyList<Point> points)
    {
        var lists = new List<Point>?[Sides.Length];
        foreach (Point point in points)
        {
            foreach (int edge in Domain.EdgesNear(point, 2 * BoundarySide.Rounding))
            {
                (lists[edge] ??= []).Add(point);
            }
        }

        return lists;
    }

    private SideLayout Cut(BoundarySide side, List<Break> known, BreakSearch? search)
    {
        // A singular point replaces what is within rounding of it. Next to one, a function is scanned in ln ρ.
        List<Break> singular = known.FindAll(one => one.IsSingular);
        double near = side.U.Field.IsSampled ? ScanPanel / 8 : BoundarySide.Rounding, previous = -1;
        known.Sort((a, b) => a.Offset.CompareTo(b.Offset));
        var layout = new SideLayout(Domain, side.Edge, side.U, TypicalSize, search);
        layout.Cut(known.FindAll(one => one.IsSingular
            ? one.Offset - previous > BoundarySide.Rounding && (previous = one.Offset) >= 0
            : !singular.Exists(other => Math.Abs(other.Offset - one.Offset) < near)));
        side.Stretches = [.. layout.Stretches];
        foreach ((Point place, PowerLaw law) in layout.Laws)
        {
            if (law.Exponent <= law.Accuracy - 0.5 && Math.Abs(law.Value) > (law.Drift < 0.05 ? 1 : 1e3) * TypicalSize)
            {
                throw new NumericsException(
                    $"{side.U.Key} is not in L²(Γ): at {Domain.Placement.ToUser(place)} it grows like "
                    + FormattableString.Invariant($"distance^{law.Exponent:0.####}, ")
                    + "and the exponent must be above -0.5",
                    side.U.Key);
            }
        }

        return layout;
    }

    /// <summary>
    /// Integrates a sampled function on short panels, and keeps the poles and the cuts that it needed.
    /// </summary>
    private void Scan(BoundarySide side, List<Break> known)
    {
        double panels = Math.Ceiling(side.Length / ScanPanel);
        for (int panel = 1; panel < panels; panel++)
        {
            known.Add(new Break(side.Length * panel / panels));
        }

        for (int found = 0; ; found++)
        {
            Cut(side, known, null);
            var integrator = new SideIntegrator(side, TypicalSize, CancellationToken.None) { Cuts = [] };
            try
            {
                integrator.Integrate(0, side.Length);
                mass += integrator.Mass;
                Cut(side, [.. known, .. integrator.Cuts], null);
                return;
            }
            catch (NumericsException) when (integrator.Snag is Point snag && found < MostPoles)
            {
                Point OnEdge(Point from, Point step) =>
                    (from + step - side.Start).Dot(side.Direction) is var distance && distance < 0 ? side.Start
                    : distance > side.Length ? side.At(side.Length)
                    : from + step;
                Point pole =
                    Summit.Near(side.U, Domain, side.Edge, snag, [side.Direction, -1 * side.Direction], OnEdge);
                if (known.Exists(one => one.IsSingular && (one.Named - pole).Length < BoundarySide.Rounding))
                {
                    throw;
                }

                poles.Add(pole);
                known.AddRange(side.Locate([pole], areSingular: true));
            }
        }
    }
}

using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;

namespace DualScm.Numerics.Integration;

/// <summary>
/// Integrates a field over the coarse mesh, once for all levels. That finds its size and its singular points, and
/// refuses it if it is not finite or not integrable.
/// </summary>
internal sealed class Exploration : IPointSink
{
    /// <summary>More in one triangle lie along a line, which points do not mend.</summary>
    private const int MostPointsOfFormula = 100, MostPointsOfFunction = 6;

    /// <summary>The share of the mass that may be in doubt. The estimates of doubt are generous.</summary>
    public const double MostDoubt = 1e-4;

    private static readonly Point[] Compass =
        [.. Enumerable.Range(0, 12).Select(k => new Point(double.CosPi(k / 6.0), double.SinPi(k / 6.0)))];

    private readonly Domain domain;
    private readonly List<Point> points;
    private readonly NamedField field;
    private readonly double area;
    private TriangleSampler sampler;
    private double mass;
    private long budget;

    private Exploration(Domain domain, NamedField field, List<Point> points)
    {
        (this.domain, this.field, this.points) = (domain, field, points);
        area = domain.Area / domain.Placement.Scale / domain.Placement.Scale;
        budget = Ledger.MostWork + (2000L * domain.Triangles);
        sampler = NewSampler();
    }

    /// <summary>
    /// The field with its size and noise. The local singular points that it has are added to the list.
    /// </summary>
    public static NamedField Of(Domain domain, NamedField field, List<Point> points)
    {
        (Site, Point)[] places = Array.ConvertAll(FieldSet.Scattered(domain), at => (new Site(domain, at), Compass[1]));
        field = field with { Noise = RoundingNoise.Of(field, places) };
        return new Exploration(domain, field, points).Run();
    }

    void IPointSink.Add(PointBatch points, ReadOnlySpan<double> weights, ReadOnlySpan<double> values)
    {
        // The ledger has all that is asked for.
    }

    private TriangleSampler NewSampler() => new(
        new FieldSet(domain, points, field.Field.IsSampled ? field : field with { Size = mass / area }),
        CancellationToken.None,
        isExploring: true);

    private NamedField Run()
    {
        Point[] at = domain.Coarse.Vertices;
        Triangle[] triangles =
            Array.ConvertAll(domain.Coarse.Triangles, t => new Triangle(at[t.A], at[t.B], at[t.Apex]));
        if (sampler.Ledger.Surveyors[0] is ISurveyor formula)
        {
            // With the largest values first, their mass is known when it comes to what is negligible beside them.
            var site = new Site(domain, default);
            double Most(Triangle t) => formula.Enclose(Region.Around(site, t.First, t.Second, t.Third)).Range.Most;
            triangles = [.. triangles.OrderByDescending(Most)];
        }

        (double doubt, double worst, NumericsException? refusal) = (0, 0, null);
        double cutCells = 0;
        foreach (Triangle triangle in triangles)
        {
            Ledger ledger = Integrate(triangle);
            (mass, doubt) = (mass + ledger.Masses[0], doubt + ledger.Doubt);
            cutCells += ledger.CurveLength / Math.Sqrt(2 * triangle.Area);
            (worst, refusal) = ledger.Doubt > worst ? (ledger.Doubt, ledger.Refusal) : (worst, refusal);
            ledger.Set.TypicalSizes[0] = Math.Max(ledger.Set.TypicalSizes[0], mass / area);
        }

        return doubt > MostDoubt * mass
            ? throw refusal!
            : field with { Size = mass / area, Doubt = doubt > 0 ? doubt / mass : 0, CutCells = cutCells };
    }

    private Ledger Integrate(Triangle triangle)
    {
        int most = field.Field.IsSampled ? MostPointsOfFunction : MostPointsOfFormula;
        for (int found = 0; ; found++)
        {
            Ledger ledger = sampler.Ledger;
            try
            {
                ledger.Budget = budget;
                sampler.Integrate(triangle, this);
                return ledger;
            }
            catch (NumericsException) when (ledger.Snag is Point snag && found < most)
            {
                Point Move(Point from, Point step) => triangle.Holds(from + step) ? from + step : from;
                Point point =
                    ledger.IsSnagLocated ? snag : Summit.Near(field, domain, PointBatch.Inside, snag, Compass, Move);
                if (ledger.Set.SingularPointsNear(point, field.Field.IsSampled ? 1e-12 : 1e-15).Length > 0)
                {
                    throw;
                }

                points.Add(point);
                sampler = NewSampler();
            }
            finally
            {
                budget -= ledger.Work;
            }
        }
    }
}

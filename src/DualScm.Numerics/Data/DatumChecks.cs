using DualScm.Numerics.Boundary;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;
using static System.FormattableString;

namespace DualScm.Numerics.Data;

/// <summary>Checks that a user's datum is one for which the method's numbers mean something.</summary>
internal static class DatumChecks
{
    /// <summary>With more noise than this share of the solution, no digit of an error would be left.</summary>
    private const double MostNoise = 1e-3;

    /// <summary>What rounding leaves of a sampled function's mass at a point is more than 1e-7 beyond this.</summary>
    private const double SteepestSampled = -1.4;

    /// <summary>The checks that compare parts, each of which is sound by itself.</summary>
    public static IReadOnlyList<DatumFault> Run(DomainData data)
    {
        try
        {
            RequireSignal(data);
            RequireSameTrace(data);
            EquationCheck.Run(data);
            return [];
        }
        catch (NumericsException fault)
        {
            return [DatumFault.From(fault)];
        }
    }

    /// <summary>For a function that can only be sampled. A formula's growth is judged as it is integrated.</summary>
    public static void RequireSlowGrowth(Domain domain, NamedField field, List<Point> points)
    {
        if (!field.Field.IsSampled)
        {
            return;
        }

        var set = new FieldSet(domain, points, field with { LeastScale = 0 });
        Point[] at = domain.Coarse.Vertices;
        foreach ((int apex, int a, int b) in domain.Coarse.Triangles)
        {
            var triangle = new Triangle(at[apex], at[a], at[b]);
            foreach (Point singular in set.SingularPointsNear(at[apex], 2 * triangle.Diameter).Where(triangle.Holds))
            {
                Point inwards = triangle.At(new Point(0.3137, 0.3391)) - singular;
                double closest = PowerLaw.Closest(field, domain, singular);
                Point direction = 1 / inwards.Length * inwards;
                PowerLaw law = PowerLaw.Fit(
                    new Approach(field, new Site(domain, singular), default, direction, inwards.Length), closest);
                string where = $"at {domain.Placement.ToUser(singular)}";
                if (Math.Abs(law.Value) > set.TypicalSizes[0] && law.Exponent < field.Limits.AtPoints + Limits.Slack)
                {
                    throw field.TooFast(law.Exponent, where);
                }

                if (Math.Abs(law.Value) > set.TypicalSizes[0] && closest > 0 && law.Exponent < SteepestSampled)
                {
                    var limits = field.Limits with { Reason = "the coordinates there have too few digits; use f_div" };
                    throw (field with { Limits = limits }).TooFast(law.Exponent, where);
                }
            }
        }
    }

    private static void RequireSignal(DomainData data)
    {
        // A formula that is meant to vanish on Γ is all rounding there, and is judged by its size inside.
        double size = data.Size;
        if (data.Boundary.Noise > MostNoise * size && !data.U.Field.IsSampled && data.IsUDefinedInside)
        {
            double[] inside = data.U.ValuesAt(data.Domain, FieldSet.Scattered(data.Domain));
            size = Math.Max(size, inside.Average(value => double.IsFinite(value) ? Math.Abs(value) : 0));
        }

        foreach (NamedField field in (NamedField[])[data.U with { Noise = data.Boundary.Noise }, .. data.InnerFields])
        {
            if (size > 0 && field.Noise > MostNoise * size)
            {
                throw new NumericsException(
                    Invariant($"the rounding noise in {field.Key} is about {field.Noise / size:0.#e0} times ")
                    + "the size of the data; write it so that no large terms cancel",
                    field.Key);
            }
        }
    }

    private static void RequireSameTrace(DomainData data)
    {
        if (data.Exact is not NamedField exact || exact.Key == data.U.Key)
        {
            return;
        }

        // Measured values are compared where they were taken, and as far as their digits go.
        var batch = new PointBatch(data.Domain);
        double tolerance = data.Samples is not null ? 1e-2 : 1e-8;
        double floor = data.Boundary.TypicalSize + exact.Size!.Value
            + (16 * (data.Boundary.Noise + exact.Noise) / tolerance);
        Span<double> given = stackalloc double[PointBatch.Capacity], expected = stackalloc double[PointBatch.Capacity];
        foreach ((int edge, Point[] points) in PointsToCompare(data))
        {
            batch.Clear(default, edge);
            Array.ForEach(points, batch.Add);
            data.U.EvaluateFinite(batch, given);
            exact.EvaluateFinite(batch, expected);
            for (int k = 0; k < points.Length; k++)
            {
                if (Math.Abs(given[k] - expected[k]) > tolerance * (Math.Abs(expected[k]) + floor))
                {
                    throw new NumericsException(
                        $"exact does not match {data.U.Key} on the boundary: "
                        + Invariant($"at {batch[k]} it is {data.Unit * expected[k]:G9}, not {data.Unit * given[k]:G9}"),
                        exact.Key);
                }
            }
        }
    }

    private static IEnumerable<(int Edge, Point[] Points)> PointsToCompare(DomainData data)
    {
        if (data.Samples is SampledBoundary sampled)
        {
            Point[] singular = [data.Domain.Pole.Position, .. data.SingularPoints];
            return sampled.Places.Where(place => Array.TrueForAll(singular, point => (place - point).Length > 1e-2))
                .Chunk(PointBatch.Capacity).Select(points => (PointBatch.Inside, points));
        }

        // Each narrow feature of u gets a point too, unless the rounding of that point could explain a mismatch.
        const int PerSide = 200;
        return data.Boundary.Sides.SelectMany(side => Enumerable.Range(0, PerSide)
            .Select(k => (k + 0.382) / PerSide * side.Length)
            .Concat(side.Stretches.Where(one => one.Length > 5e-7)
                .Select(one => one.NearDistance + (0.382 * one.Length)))
            .Select(side.At)
            .Chunk(PointBatch.Capacity)
            .Select(points => (side.Edge, points)));
    }
}

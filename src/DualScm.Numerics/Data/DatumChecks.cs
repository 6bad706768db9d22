using DualScm.Numerics.Boundary;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Integration;
using static System.FormattableString;

namespace DualScm.Numerics.Data;

/// <summary>Checks that a user's datum is one for which the method's numbers mean something.</summary>
internal static class DatumChecks
{
    /// <summary>How well an exponent is known next to a point other than the corner.</summary>
    private const double ExponentAccuracy = 1e-7;

    public static IReadOnlyList<DatumFault> Run(DomainData data)
    {
        var faults = new List<DatumFault>();
        void Check(Action<DomainData> check)
        {
            try
            {
                check(data);
            }
            catch (NumericsException fault)
            {
                if (!faults.Exists(known => known.Key == fault.Key))
                {
                    faults.Add(DatumFault.From(fault));
                }
            }
        }

        Check(RequireSquareIntegrable);
        Check(RequireIntegrableInside);
        if (faults.Count == 0)
        {
            Check(RequireSameTrace);
            Check(EquationCheck.Run);
        }

        return faults;
    }

    private static void RequireSquareIntegrable(DomainData data)
    {
        foreach (BoundarySide side in data.Boundary.Sides)
        {
            foreach (SideSingularity singular in side.Singularities)
            {
                double slack = data.U.Field.KeepsDigitsAt(data.Domain, singular.Position) ? 1e-13 : ExponentAccuracy;
                foreach (PowerLaw? law in (PowerLaw?[])[singular.Before, singular.After])
                {
                    if (law?.Exponent <= slack - 0.5 && Math.Abs(law.Value) > data.Boundary.TypicalSize)
                    {
                        throw new NumericsException(
                            $"{data.U.Key} is not in L²(Γ): at {User(data, singular.Position)} it {Growth(law)}, "
                            + "and the exponent must be above -0.5",
                            data.U.Key);
                    }
                }
            }

            data.Boundary.IntegratorOn(side, CancellationToken.None).Integrate(0, side.Length);
        }
    }

    /// <summary>
    /// The bounds are those of the spaces at the corner, and elsewhere what double precision can integrate.
    /// </summary>
    private static void RequireIntegrableInside(DomainData data)
    {
        RequireExponent(
            data, data.Exact, -0.5001, -0.5001, "the solution for boundary values in L²(Γ) grows more slowly");
        RequireExponent(data, data.Source, -2, -1.4, "give so singular a source through f_div");
        foreach (NamedField component in data.Divergence)
        {
            RequireExponent(data, component, -1, -1, "its components must be in L²(Ω)");
        }
    }

    private static void RequireExponent(
        DomainData data, NamedField? field, double atCorner, double elsewhere, string advice)
    {
        if (field is null)
        {
            return;
        }

        double typical = FieldSet.TypicalSize(data.Domain, field);
        CoarseMesh coarse = data.Domain.Coarse;
        FieldSet set = data.SetOf(field);
        foreach ((int apex, int a, int b) in coarse.Triangles)
        {
            var triangle = new Triangle(coarse.Vertices[apex], coarse.Vertices[a], coarse.Vertices[b]);
            foreach (Point singular in set.SingularPointsNear(triangle.First, 2 * triangle.Diameter).Where(triangle.Holds))
            {
                Point inwards = triangle.At(new Point(0.3137, 0.3391)) - singular;
                PowerLaw law = PowerLaw.Fit(field, data.Domain, singular, 1 / inwards.Length * inwards, 1);
                if (law.Exponent < (data.Domain.CutAt(singular) is not null || singular == data.Domain.Pole.Position ? atCorner : elsewhere) + ExponentAccuracy
                    && Math.Abs(law.Value) > typical)
                {
                    throw new NumericsException(
                        $"{field.Key} {Growth(law)} at {User(data, singular)}, which is too fast: {advice}", field.Key);
                }
            }
        }
    }

    private static Point User(DomainData data, Point local) => data.Domain.Placement.ToUser(local);

    private static string Growth(PowerLaw law) => Invariant($"grows like distance^{law.Exponent:0.####}");

    private static void RequireSameTrace(DomainData data)
    {
        if (data.Exact is not NamedField exact || exact == data.U)
        {
            return;
        }

        // Measured values are compared where they were taken, and as far as their digits go.
        var batch = new PointBatch(data.Domain);
        double tolerance = data.U.Field is SampledBoundary ? 1e-2 : 1e-8;
        double floor = data.Boundary.TypicalSize + FieldSet.TypicalSize(data.Domain, exact);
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
                        + Invariant($"at {batch[k]} it is {expected[k]:G9}, not {given[k]:G9}"),
                        exact.Key);
                }
            }
        }
    }

    private static IEnumerable<(int Edge, Point[] Points)> PointsToCompare(DomainData data)
    {
        const int PerSide = 200;
        return data.U.Field is SampledBoundary sampled
            ? sampled.Places.Where(
                place => data.SingularPoints.Prepend(data.Domain.Pole.Position).All(singular => (place - singular).Length > 1e-2))
                .Chunk(PointBatch.Capacity).Select(points => (PointBatch.Inside, points))
            : data.Boundary.Sides.Select(side => (side.Edge,
                Enumerable.Range(0, PerSide).Select(k => side.At((k + 0.382) / PerSide * side.Length)).ToArray()));
    }
}

using DualScm.Formulas;
using DualScm.Numerics.Method;
using static System.FormattableString;

namespace DualScm.Numerics.Tests.Quantities;

/// <summary>A seeded problem with a known solution, and quantities of it. The benchmarks draw these too.</summary>
/// <param name="Description">Its kind of domain and datum.</param>
/// <param name="Problem">On its finest level.</param>
/// <param name="Rule">The flux rule.</param>
/// <param name="HoleFlux">The true flux through hole 1.</param>
internal sealed record KnownCase(string Description, Problem Problem, FluxRule Rule, double HoleFlux)
{
    /// <summary>Its finest level is the last with at most so many nodes.</summary>
    public static KnownCase Draw(int seed, int nodes)
    {
        var random = new Random(seed);
        double Between(double low, double high) => double.Lerp(low, high, random.NextDouble());
        (string shape, Point[] outline, Point[] hole) = DrawShape(random, Between);
        Domain domain = hole.Length == 0 ? Domain.FromPolygon(outline) : Domain.FromPolygon(outline, hole);

        // Every shape has the side y = 0 from x = 0 to 1, and lies above it. The holes are round (0.5, 0.5).
        double a = Between(-0.45, 0.9), k = Between(1, 4), x0 = Between(0.1, 0.9), charge = hole.Length == 0 ? 0 : k;
        string angle = Invariant($"atan2(x - {x0}, y)"), distance = Invariant($"hypot(x - {x0}, y)");
        string harmonic = Invariant($"exp({k}*(x - 1)) * cos({k}*y + {x0})")
            + (charge == 0 ? "" : Invariant($" + {charge} * log(hypot(x - 0.5, y - 0.5))"));
        (string kind, string? exact, string? source) = (seed % 6) switch
        {
            0 => ("smooth", harmonic, null),
            1 => ("rough at the corners", null, null),
            2 => ("rough on a side", Invariant($"{harmonic} + {distance}^{a} * cos({a} * {angle})"), null),
            3 => ("discontinuous", $"{harmonic} + {angle}", null),
            4 => ("smooth source",
                Invariant($"{harmonic} + sin({k}*x + y)"), Invariant($"({k}^2 + 1) * sin({k}*x + y)")),
            _ => ("source and jump", $"{harmonic} + {angle} + x*(1 - x)", (string?)"2"),
        };
        Datum datum = exact is null ? Datum.Power(a) : Datum.FromParts(new()
        {
            Exact = FormulaField.Compile(exact),
            F = source is null ? null : FormulaField.Compile(source),
            SingularPoints = [new Point(x0, 0)],
        });

        Point Inside(Func<Point> draw) => Enumerable.Range(0, int.MaxValue).Select(_ => draw())
            .First(point => Quantity.At(point).FindFault(domain, datum) is null);
        Point Anywhere() => new(Between(-0.5, 1.5), Between(0, 1.5));
        Point NearVertex()
        {
            Point[] near = domain.Corners.Count > 0 ? [.. domain.Corners.Select(corner => corner.Position)] : outline;
            (double sine, double cosine) = double.SinCosPi(Between(0, 2));
            return near[random.Next(near.Length)] + (Math.Pow(10, Between(-2, -1)) * new Point(cosine, sine));
        }

        Quantity[] quantities =
        [
            Quantity.At(Inside(Anywhere)),
            Quantity.At(Inside(NearVertex)),
            Quantity.WeightedBy(FormulaField.Compile(Invariant($"1 + cos({k}*x - y)"))),
            .. hole.Length > 0 && seed % 6 != 4 ? [Quantity.ThroughHole(1)] : (Quantity[])[],
        ];
        double holeArea = Math.Abs(hole.Select((point, i) => point.Cross(hole[(i + 1) % hole.Length])).Sum()) / 2;
        int level = Enumerable.Range(0, Problem.MaxLevel).Last(each => Cost.Nodes(domain, each) <= nodes);
        return new KnownCase(
            $"{shape}, {kind}",
            new Problem(domain, level, datum, (Regularization)random.Next(2)) { Quantities = quantities },
            random.Next(4) switch { 0 => FluxRule.Graded(0.5), 1 => FluxRule.Bisection(1), _ => FluxRule.Exact },
            exact is null ? 0 : (-Math.Tau * charge) + (source is null ? 0 : 2 * holeArea));
    }

    /// <summary>Each quantity's true value, and its values on all levels without that.</summary>
    public (double Truth, QuantityValue[] Levels)[] Solve(CancellationToken cancellation)
    {
        Outcome[] outcomes =
        [
            .. Enumerable.Range(0, Problem.Level + 1).Select(level => DualSingularComplement.Solve(
                Problem with { Level = level }, Rule, new() { SkipsErrors = true }, cancellation)),
        ];
        return
        [
            .. Problem.Quantities.Select((quantity, k) => (
                quantity.Hole is null ? outcomes[^1].Quantities[k].Exact!.Value : HoleFlux,
                Array.ConvertAll(outcomes, outcome => outcome.Quantities[k] with { Exact = null }))),
        ];
    }

    private static (string Name, Point[] Outline, Point[] Hole) DrawShape(
        Random random, Func<double, double, double> between)
    {
        static Point[] Above(params double[] xy) =>
            [new(0, 0), new(1, 0), .. xy.Chunk(2).Select(pair => new Point(pair[0], pair[1]))];
        (double a, double b, double c) = (between(0.25, 0.45), between(0.3, 0.7), between(0.55, 0.75));
        int sides = random.Next(3, 7);
        Point OnHole(int k) => new(
            0.5 + (a / 2 * double.CosPi(b + (2.0 * k / sides))), 0.5 + (a / 2 * double.SinPi(b + (2.0 * k / sides))));
        return random.Next(8) switch
        {
            0 => ("triangle", Above(b, c + a), []),
            1 => ("convex pentagon", Above(1 + a, c, b, 1.3, -a, b), []),
            2 => ("L", Above(1, b, c, b, c, 1, 0, 1), []),
            3 => ("U", Above(1, 1, c, 1, c, b, a, b, a, 1, 0, 1), []),
            4 => ("notch", Above(1, 1, b + (a / 2), 1, c, a, b - (a / 2), 1, 0, 1), []),
            5 => ("zigzag", Above(c, a, 1.2, c, c, c + 0.1, b, 1.4, a, c, -0.3, b, a - 0.1, 0.2), []),
            _ => ("frame", Above(1, 1, 0, 1), [.. Enumerable.Range(0, sides).Select(OnHole)]),
        };
    }
}

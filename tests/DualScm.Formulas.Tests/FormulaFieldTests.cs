using DualScm.Numerics;
using DualScm.Numerics.Fields;
using Term = (string Text, System.Func<double, double, double> At);

namespace DualScm.Formulas.Tests;

public class FormulaFieldTests
{
    private static readonly Sector LShape = Sector.FromDegrees(270);

    private static readonly double[] Special =
        [0, 1, -1, 2, -2, 3, -3, 0.5, -0.5, 1e-300, 750, -750, 1e12, 1e300, double.NaN, double.PositiveInfinity];

    [Theory]
    [InlineData("r^-0.4999 * sin(-0.4999*theta)")]
    [InlineData("sin(-0.4999*theta) / (x^2 + y^2)^0.24995")]
    [InlineData("exp(-0.4999*log(sqrt(y*y + x*x))) * sin(-0.4999*theta)")]
    public void The_papers_datum_is_accurate_down_to_the_smallest_radii(string text)
    {
        double[] radii = [1, 0.3, 1e-5, 1e-100, 1e-150];
        double[] values = Evaluate(FormulaField.Compile(text), [.. radii.Select(r => new Point(0, -r))]);

        Assert.All(
            radii,
            (r, i) => Assert.Equal(1, values[i] / (Math.Pow(r, -0.4999) * Math.Sin(-0.4999 * 1.5 * Math.PI)), 1e-13));
    }

    [Theory]
    [InlineData("r^0", 0, 0, 1)]
    [InlineData("r^(lambda - lambda)", 0, 0, 1)]
    [InlineData("r^lambda", 0, 0, 0)]
    [InlineData("r^-lambda", 0, 0, double.PositiveInfinity)]
    [InlineData("x^3", -0.5, 0, -0.125)]
    [InlineData("x^-2", -0.5, 0, 4)]
    [InlineData("x^101", -1, 0, -1)]
    [InlineData("x^(3*lambda)", -0.5, 0, 0.25)]
    [InlineData("x^lambda", -0.5, 0, double.NaN)]
    [InlineData("2^x + e^y", -1, 0, 1.5)]
    [InlineData("if(x > 0, log(x), y)", -1, 0.25, 0.25)]
    [InlineData("if(omega > pi, x, 0/0)", -1, 0.25, -1)]
    [InlineData("omega / pi", 1, 1, 1.5)]
    [InlineData("omega", 1, 1, 1.5 * Math.PI)]
    [InlineData("y", 0.5, 0.25, 0.25)]
    [InlineData("7", 1, 1, 7)]
    public void Edge_cases_have_their_mathematical_value(string text, double x, double y, double expected) =>
        Assert.Equal(expected, Evaluate(FormulaField.Compile(text), new Point(x, y))[0], 1e-15);

    [Fact]
    public void Columns_and_single_numbers_agree_on_every_operation_and_special_value()
    {
        double[] a = [.. Special.SelectMany(first => Special.Select(_ => first))];
        double[] b = [.. Special.SelectMany(_ => Special)];
        double[] results = new double[a.Length];
        foreach (Operation operation in Enum.GetValues<Operation>().Except([Operation.Constant, Operation.Variable]))
        {
            ColumnArithmetic.Apply(operation, a, b, a, results);
            for (int i = 0; i < a.Length; i++)
            {
                double expected = ScalarArithmetic.Apply(operation, a[i], b[i], a[i]);
                Assert.True(
                    expected.Equals(results[i]) || Math.Abs((results[i] / expected) - 1) < 2e-13,
                    $"{operation}({a[i]}, {b[i]}) is {expected}, not {results[i]}");
            }
        }
    }

    [Theory]
    [InlineData(1e-9)]
    [InlineData(7)]
    [InlineData(1e8)]
    public void Sine_and_cosine_are_accurate_to_the_last_bits(double size)
    {
        var random = new Random(2);
        double[] angles =
        [
            .. Enumerable.Range(0, 4096).Select(i => i < 16 ? i * Math.PI / 2 : size * ((2 * random.NextDouble()) - 1)),
        ];
        double[] results = new double[angles.Length];
        foreach (Operation operation in (Operation[])[Operation.Sin, Operation.Cos])
        {
            Func<double, double> exact = operation == Operation.Sin ? Math.Sin : Math.Cos;
            ColumnArithmetic.Apply(operation, angles, angles, angles, results);
            Assert.All(angles, (angle, i) => Assert.Equal(exact(angle), results[i], 1e-15 * Math.Abs(exact(angle))));
        }
    }

    [Fact]
    public void Random_formulas_equal_the_same_arithmetic_in_CSharp_wherever_a_point_stands_in_its_batch()
    {
        var random = new Random(3);
        for (int trial = 0; trial < 400; trial++)
        {
            Term term = RandomTerm(random, depth: 5);
            Point[] points =
            [
                .. Enumerable.Range(0, random.Next(1, 40)).Select(
                    _ => new Point(-random.NextDouble(), (2 * random.NextDouble()) - 1)),
            ];
            var field = FormulaField.Compile(term.Text);
            double[] values = Evaluate(field, points);
            for (int i = 0; i < points.Length; i++)
            {
                double expected = term.At(points[i].X, points[i].Y);
                Assert.True(
                    Math.Abs(values[i] - expected) <= 1e-10 * (1 + Math.Abs(expected)), $"{term.Text} at {points[i]}");
                Assert.Equal(values[i], Evaluate(field, points[i])[0]);
            }
        }
    }

    [Fact]
    public void A_value_does_not_depend_on_extreme_neighbours()
    {
        var field = FormulaField.Compile("exp(1/x) + sin(y/x) + cos(y/x) + log(abs(y)) + abs(x)^y");
        var random = new Random(4);
        for (int trial = 0; trial < 1000; trial++)
        {
            var point = new Point(-random.NextDouble(), random.NextDouble());
            Assert.Equal(
                Evaluate(field, point, point)[0], Evaluate(field, point, new Point(-1e-12, 1), new Point(-1, 0))[0]);
        }
    }

    [Fact]
    public void Constants_fold_and_common_parts_are_computed_once()
    {
        var formula =
            Formula.Parse("r^(1/2 - 1) * sin(2*pi*x) + r^-0.5 * log(r) * sin(2*pi*x)", FormulaField.Vocabulary);
        Operation[] operations = [.. FieldOptimizer.Optimize(formula).Select(step => step.Operation)];

        Assert.Single(operations, Operation.Sin);
        Assert.Single(operations, Operation.PowerFromLog);
        Assert.Empty(operations.Intersect([Operation.Log, Operation.Power, Operation.Divide, Operation.Subtract]));
    }

    [Fact]
    public void One_field_serves_many_threads_and_sectors()
    {
        var field = FormulaField.Compile("(omega + x) * (lambda + y)");
        Parallel.For(0, 2000, i =>
        {
            var batch = new PointBatch(Domain.FromSector(Sector.FromDegrees(100 + (i % 200))));
            batch.Add(new Point(0.25, 0.5));
            double[] values = new double[batch.PaddedCount];
            field.Evaluate(batch, values);
            Assert.Equal((batch.Domain.Pole.Radians + 0.25) * (batch.Domain.Pole.Lambda + 0.5), values[0]);
        });
    }

    [Fact]
    public void Evaluation_allocates_nothing()
    {
        var field = FormulaField.Compile("if(x > 0, sin(lambda*x), tanh(y))^2 + exp(y)");
        var batch = new PointBatch(Domain.FromSector(LShape));
        batch.Add(new Point(0.25, 0.5));
        double[] values = new double[batch.PaddedCount];
        field.Evaluate(batch, values);

        long before = GC.GetAllocatedBytesForCurrentThread();
        field.Evaluate(batch, values);

        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }

    private static double[] Evaluate(FormulaField field, params Point[] points)
    {
        var batch = new PointBatch(Domain.FromSector(LShape));
        Array.ForEach(points, batch.Add);
        double[] values = new double[batch.PaddedCount];
        field.Evaluate(batch, values);
        return values;
    }

    /// <summary>A well-conditioned formula for points with x &lt; 0, as text and as a function.</summary>
    private static Term RandomTerm(Random random, int depth)
    {
        if (depth == 0)
        {
            double constant = random.Next(1, 20) / 8.0;
            return random.GetItems<Term>(
                [
                    ("x", (x, _) => x), ("y", (_, y) => y), ("r", double.Hypot), ("lambda", (_, _) => 2.0 / 3),
                    ("theta", (x, y) => Math.PI + Math.Atan(y / x)),
                    (FormattableString.Invariant($"{constant}"), (_, _) => constant),
                ],
                1)[0];
        }

        (string a, Func<double, double, double> f) = RandomTerm(random, depth - 1);
        (string b, Func<double, double, double> g) = RandomTerm(random, random.Next(depth));
        return random.GetItems<Term>(
            [
                ($"({a} + {b})", (x, y) => f(x, y) + g(x, y)),
                ($"({b} - {a})", (x, y) => g(x, y) - f(x, y)),
                ($"(-{a} * {b})", (x, y) => -f(x, y) * g(x, y)),
                ($"({a} / (1 + {b}^2))", (x, y) => f(x, y) / (1 + Math.Pow(g(x, y), 2))),
                ($"(sin({a})^3 + cos({b}))", (x, y) => Math.Pow(Math.Sin(f(x, y)), 3) + Math.Cos(g(x, y))),
                ($"(exp(-abs({a})) * r^tanh({b}))", (x, y) =>
                    Math.Exp(-Math.Abs(f(x, y))) * Math.Pow(double.Hypot(x, y), Math.Tanh(g(x, y)))),
                ($"((1 + abs({a}))^atan({b}))", (x, y) => Math.Pow(1 + Math.Abs(f(x, y)), Math.Atan(g(x, y)))),
                ($"if(y > 0, log(y) * {a}, {b})", (x, y) => y > 0 ? Math.Log(y) * f(x, y) : g(x, y)),
                ($"(max({a}, {b}) + {b})", (x, y) => Math.Max(f(x, y), g(x, y)) + g(x, y)),
            ],
            1)[0];
    }
}

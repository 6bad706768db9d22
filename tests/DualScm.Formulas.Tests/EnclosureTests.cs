using DualScm.Numerics;
using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;

namespace DualScm.Formulas.Tests;

public sealed class EnclosureTests
{
    private static readonly Domain LShape = Domain.FromSector(Sector.FromDegrees(270));

    public static TheoryData<string> Formulas =>
    [
        .. Function.All.Where(function => function.Arguments < 3).DistinctBy(function => function.Operation)
            .Select(function => $"{function.Name}(3*x*y - x{(function.Arguments == 2 ? ", x^2 - 2*y" : "")}) - x*y"),
        "if(x < y and not x*y > 0.1 or x == 0, x^3, y^-3)",
        "r^-0.4 * sin(lambda*theta) + 2^x + x^-2",
    ];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void The_bounds_hold_every_value_and_slope(string text)
    {
        FormulaField field = FormulaField.Compile(text);
        ISurveyor surveyor = field.NewSurveyor(1);
        var random = new Random(1);
        Point Scatter(double size) => size * new Point(random.NextDouble() - 0.5, random.NextDouble() - 0.5);
        for (int trial = 0; trial < 300; trial++)
        {
            // In the upper half of the domain, where x takes both signs.
            (Point anchor, double size) = (new Point(0, 0.5) + Scatter(0.5), 0.5 * Math.Pow(100, -random.NextDouble()));
            (Point a, Point b, Point c) = (Scatter(size), Scatter(size), Scatter(size));
            Enclosure bounds = surveyor.Enclose(Region.Around(new Site(LShape, anchor), a, b, c));
            (Point p, Point q) = ((0.9 * a) + (0.05 * (b + c)), (0.01 * a) + (0.3 * b) + (0.69 * c));
            double[] values = new NamedField("f", field).ValuesAt(LShape, [anchor + p, anchor + q]);
            if (double.IsFinite(values[0] + values[1]))
            {
                double rounding = 1e-11 * (1 + Math.Abs(values[0]) + Math.Abs(values[1]));
                Assert.All(values, value => Assert.True(bounds.Range.Widened(rounding).Contains(value)));
                Assert.True(bounds.Along(q - p).OrUnbounded().Widened(rounding).Contains(values[1] - values[0]));
            }
        }
    }
}

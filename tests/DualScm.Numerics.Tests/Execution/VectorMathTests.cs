using System.Numerics;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Tests.Execution;

public sealed class VectorMathTests
{
    private static readonly double[] Special =
    [
        0, -0.0, 1, -1, 2, Math.E, 709.78, 709.79, -745.1, -745.2, double.Epsilon, 1e-310, double.MaxValue,
        double.MinValue, double.PositiveInfinity, double.NegativeInfinity, double.NaN,
    ];

    [Fact]
    public void The_exponential_is_the_scalar_one_to_the_last_place() => Assert.All(
        Arguments(random => Math.Pow(10, random.Next(-3, 4)) * ((2 * random.NextDouble()) - 1)),
        x => AssertNeighbours(Math.Exp(x), VectorMath.Exp(new Vector<double>(x))[0]));

    [Fact]
    public void The_logarithm_is_the_scalar_one_to_the_last_place() => Assert.All(
        Arguments(random => Math.ScaleB(3 * random.NextDouble(), random.Next(2) * random.Next(-1074, 1023))),
        x => AssertNeighbours(Math.Log(x), VectorMath.Log(new Vector<double>(x))[0]));

    private static double[] Arguments(Func<Random, double> next)
    {
        var random = new Random(1);
        return [.. Special, .. Enumerable.Range(0, 100_000).Select(_ => next(random))];
    }

    private static void AssertNeighbours(double expected, double actual)
    {
        if (double.IsFinite(expected))
        {
            Assert.InRange(actual, Math.BitDecrement(expected), Math.BitIncrement(expected));
        }
        else
        {
            Assert.Equal(expected, actual);
        }
    }
}

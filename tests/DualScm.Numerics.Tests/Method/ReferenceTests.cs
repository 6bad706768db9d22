using System.Globalization;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Method;

/// <summary>Against an independent SciPy implementation, and against published figures.</summary>
public sealed class ReferenceTests
{
    public static TheoryData<string> ReferenceRows()
    {
        using var reader =
            new StreamReader(typeof(ReferenceTests).Assembly.GetManifestResourceStream("reference-values.csv")!);
        return [.. reader.ReadToEnd().Trim().Split('\n', StringSplitOptions.TrimEntries).Skip(1)];
    }

    [Theory]
    [MemberData(nameof(ReferenceRows))]
    public void A_reference_row_holds(string row)
    {
        string[] cells = row.Split(',');
        double? Number(int column) =>
            cells[column] == "" ? null : double.Parse(cells[column], CultureInfo.InvariantCulture);
        Datum datum = cells[1] switch
        {
            "paper" => Datum.Paper,
            "power(-0.3)" => Datum.Power(-0.3),
            _ => WithSource,
        };
        Problem problem = At(Number(0)!.Value, (int)Number(6)!, datum) with
        {
            Regularization = Enum.Parse<Regularization>(cells[2], ignoreCase: true),
        };

        // The table prints μ_crit to nine digits.
        double mu = Math.Abs(Number(4) - problem.Sector.CriticalGrading ?? 1) < 1e-9
            ? problem.Sector.CriticalGrading
            : Number(4) ?? 1;
        Outcome outcome = Solve(problem, cells[3] switch
        {
            "graded" => FluxRule.Graded(mu, Number(5)!.Value),
            "bisection" => FluxRule.Bisection(mu, Number(5)!.Value),
            _ => FluxRule.Exact,
        });

        Assert.Equal(Number(7), outcome.Nodes);
        Assert.All(
            new[] { outcome.ErrorFem, outcome.ErrorDscm, outcome.ErrorBest, outcome.Beta },
            (value, k) => AssertClose(Number(8 + k), value, 1e-6));
        Assert.All(
            new[] { outcome.Alpha, outcome.Gamma, outcome.Delta, outcome.Flux },
            (value, k) => Assert.Equal(Number(12 + k) ?? double.NaN, value ?? double.NaN, 1e-6));
    }

    [Theory]
    [InlineData(181, 45.16371, 0.05445)]
    [InlineData(185, 9.16228, 0.05467)]
    [InlineData(225.1, 1.14406, 0.05572)]
    [InlineData(270.5, 0.62923, 0.04681)]
    [InlineData(315.5, 0.45269, 0.03146)]
    public void Thin_wedges_match_the_fan_to_the_printed_digits(double degrees, double beta, double error)
    {
        Outcome outcome = Solve(At(degrees, 6));
        Assert.Equal(beta, outcome.Beta!.Value, 5e-6);
        Assert.Equal(error, outcome.ErrorDscm!.Value, 5e-6);
    }

    [Fact]
    public void Bisection_gives_the_papers_errors_at_355_degrees()
    {
        double[] printed = [1.02069, 0.83402, 0.58964, 0.41696, 0.29506, 0.20903, 0.14836];
        Assert.All(BisectionErrors(355), (error, k) => AssertClose(printed[k], error, 0.03));
    }

    [Fact]
    public void Bisection_gives_the_papers_orders_at_270_degrees()
    {
        double[] printed = [0.47201, 0.48177, 0.48870, 0.49302, 0.49572, 0.49742];
        double?[] errors = BisectionErrors(270);
        Assert.All(printed, (order, k) => Assert.Equal(order, Order(errors[k], errors[k + 1]), 0.02));
    }

    [Fact]
    public void The_torsion_of_the_L_shape_approaches_its_published_value()
    {
        double Integral(int level)
        {
            NodalSolution solution = SolveAtNodes(At(270, level, Datum.FromFunctions(u: _ => 0, f: _ => 1)));
            double area = 3.0 / (solution.Triangles.Count / 3);
            return solution.Triangles.Sum(node => solution.Y[node]) * area / 3;
        }

        // The error is that of the energy, a h^(4/3) + b h² + …, and extrapolation removes both terms.
        static double Extrapolate(double coarse, double fine, double order) =>
            fine + ((fine - coarse) / (Math.Pow(2, order) - 1));
        (double six, double seven, double eight) = (Integral(6), Integral(7), Integral(8));
        Assert.Equal(0.2140758, Extrapolate(Extrapolate(six, seven, 2), Extrapolate(seven, eight, 2), 4.0 / 3), 1e-7);
    }

    private static double?[] BisectionErrors(double degrees) =>
    [
        .. Enumerable.Range(2, 7).Select(
            level =>
                Solve(At(degrees, level), FluxRule.Bisection(Sector.FromDegrees(degrees).CriticalGrading)).ErrorDscm),
    ];
}

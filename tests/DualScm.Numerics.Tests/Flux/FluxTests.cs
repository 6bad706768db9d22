using DualScm.Numerics.Boundary;
using DualScm.Numerics.Flux;
using DualScm.Numerics.Method;
using MathNet.Numerics;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Flux;

public sealed class FluxTests
{
    [Theory]
    [InlineData(200, 0.7)]
    [InlineData(270, -0.4999)]
    [InlineData(355, -0.4999)]
    [InlineData(359.9, -0.4999)]
    [InlineData(359.999, -0.4999)]
    public void The_exact_rule_matches_the_closed_form_on_the_sides(double degrees, double a)
    {
        var sector = Sector.FromDegrees(degrees);
        double length = 1 / Math.Max(Math.Abs(Math.Cos(sector.Radians)), Math.Abs(Math.Sin(sector.Radians)));
        double expected =
            -sector.Lambda * Math.Sin(a * sector.Radians) * Math.Pow(length, sector.Lambda + a) / (sector.Lambda + a);
        FluxIntegral flux = FluxIntegral.Of(Datum.Power(a).On(Domain.FromSector(sector)).Boundary, Token)[0];
        Assert.Equal(expected, flux.Total - flux.Outer, 1e-10);
    }

    [Fact]
    public void The_flux_of_a_constant_is_zero() =>
        Assert.Equal(0, Solve(At(305, 1, Datum.FromFunctions(u: _ => 1))).Flux!.Value, 1e-11);

    [Fact]
    public void A_spike_on_the_boundary_is_integrated_to_ten_digits()
    {
        // On x = 1, Re (z₀ − z)^a = |t|^a cos(aπ/2) with t = y − 1/3.
        const double A = -0.4999;
        BoundaryValues u = Datum.Spike(A).On(Domain.FromSector(Sector.FromDegrees(270))).Boundary;
        double expected = Math.Cos(A * Math.PI / 2) * (Math.Pow(1.0 / 3, A + 1) + Math.Pow(2.0 / 3, A + 1)) / (A + 1);
        Assert.Equal(expected, u.IntegratorOn(u.Sides[1], Token).Integrate(0, 1).Integral, 1e-10);
    }

    [Theory]
    [InlineData(0.3, 0.1, 5)]
    [InlineData(0.9, 1, 4)]
    [InlineData(1, 0.1, 2)]
    [InlineData(0.05, 0.37, 6)]
    public void The_rules_agree_with_their_definitions_in_plain_arithmetic(double mu, double radius, int level)
    {
        Problem problem =
            At(300, level, Datum.FromFunctions(u: p => Math.Pow(p.R, -0.4) * (2 + Math.Cos(p.Theta)) + p.R));
        double h = Math.Pow(2, -level), lambda = problem.Sector.Lambda;
        (double Length, double Factor)[] sides = [(1, 3), (1 / Math.Sin(Math.PI / 3), 2.5)];
        double Sum(Func<double, IEnumerable<(double From, double To)>> elements) => sides.Sum(
            side => elements(side.Length).Sum(element =>
            {
                double m = (element.From + element.To) / 2;
                double u = (Math.Pow(m, -0.4) * side.Factor) + m;
                return -lambda * Math.Pow(m, lambda - 1) * u * (element.To - element.From);
            }));

        IEnumerable<(double, double)> Graded(double length)
        {
            List<double> nodes = [0, Math.Pow(h, 1 / mu)];
            while (nodes[^1] < radius)
            {
                nodes.Add(Math.Min(radius, nodes[^1] + (h * Math.Pow(nodes[^1], 1 - mu))));
            }

            nodes.AddRange(
                Generate.LinearSpaced((int)Math.Ceiling((length - nodes[^1]) / h) + 1, nodes[^1], length)[1..]);
            return nodes.Zip(nodes.Skip(1));
        }

        IEnumerable<(double, double)> Halve(double from, double to) =>
            (from + to) / 2 is var m && m < radius && to - from > h * Math.Pow(m / radius, 1 - mu) * (1 + 1e-9)
                ? [.. Halve(from, m), .. Halve(m, to)]
                : [(from, to)];

        FieldSummary fields = SolveFields(problem);
        double BySides(FluxRule rule) =>
            DualSingularComplement.Correct(problem, fields, rule, Token).Flux!.Value - fields.Corners[0].Flux.Outer;
        Assert.Equal(Sum(Graded), BySides(FluxRule.Graded(mu, radius)), 1e-11);
        Assert.Equal(
            Sum(length => Enumerable.Range(0, 1 << level).SelectMany(k => Halve(k * h * length, (k + 1) * h * length))),
            BySides(FluxRule.Bisection(mu, radius)),
            1e-11);
    }

    [Fact]
    public void Radii_below_the_smallest_double_still_converge()
    {
        var rule = FluxRule.Graded(Sector.FromDegrees(359.9).CriticalGrading);
        double order = Order(Solve(At(359.9, 4), rule).FluxError, Solve(At(359.9, 5), rule).FluxError);
        Assert.Equal((180 / 359.9 - 0.4999) / rule.Mu!.Value, order, 0.01);
    }

    [Fact]
    public void A_rule_with_too_many_elements_is_refused() =>
        AssertFails("elements", () => Solve(At(270, 2), FluxRule.Graded(1e-12)));

    [Fact]
    public void A_tail_that_is_no_power_is_not_passed_off_as_one()
    {
        // At 359.9° most of the flux lies below 1e-148, where this factor is still changing.
        Datum datum = Datum.FromFunctions(u: p => Math.Pow(p.R, -0.4999) / (1 - Math.Log(p.R / 2)));
        AssertFails("does not settle", () => Solve(At(359.9, 2, datum)));
        Assert.True(double.IsFinite(Solve(At(270, 2, datum)).Flux!.Value));
    }
}

using DualScm.Numerics.Method;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Method;

/// <summary>The observed orders are the theory's.</summary>
public sealed class OrderTests
{
    [Theory]
    [InlineData(270)]
    [InlineData(355)]
    public void The_graded_rule_limits_the_order_as_predicted(double degrees)
    {
        (Problem coarse, Problem fine) = (At(degrees, 7), At(degrees, 8));
        (FieldSummary coarseFields, FieldSummary fineFields) = (SolveFields(coarse), SolveFields(fine));
        double critical = fine.Sector.CriticalGrading;
        Assert.All(Enumerable.Range(0, 21), step =>
        {
            double mu = Math.Min(1, critical * (1 + (step / 10.0)));
            double order = Order(
                DualSingularComplement.Correct(coarse, coarseFields, FluxRule.Graded(mu), Token).ErrorDscm,
                DualSingularComplement.Correct(fine, fineFields, FluxRule.Graded(mu), Token).ErrorDscm);
            Assert.Equal(Math.Min(0.5, (fine.Sector.Lambda - 0.4999) / mu), order, 0.02);
        });
    }

    [Theory]
    [InlineData("spike", 270, 0.5)]
    [InlineData("spike", 100, 0.5)]
    [InlineData("step", 270, 1)]
    [InlineData("step", 30, 1)]
    [InlineData("smooth", 315, 2)]
    [InlineData("source", 315, 0.7)]
    [InlineData("line load", 270, 1.5)]
    public void A_datum_converges_with_its_order(string name, double degrees, double order)
    {
        Datum datum = name switch
        {
            "spike" => Datum.Spike(-0.4999),
            "step" => Datum.Step,
            "smooth" => Datum.Smooth,
            "source" => WithSource,
            _ => LineLoad,
        };

        // Two levels apart, since z₀ and the line fall differently in their cells on odd and even levels.
        (Outcome coarse, Outcome fine) = (Solve(At(degrees, 5, datum)), Solve(At(degrees, 7, datum)));
        Assert.Equal(order, Order(coarse.ErrorDscm ?? coarse.ErrorFem, fine.ErrorDscm ?? fine.ErrorFem) / 2, 0.02);
    }

    [Fact]
    public void Orders_of_differences_approach_the_exact_ones()
    {
        Datum unknown = Datum.FromFunctions(u: p => Power(p, -0.4999));
        Outcome[] outcomes = [.. Enumerable.Range(4, 5).Select(level => Solve(At(270, level, unknown)))];
        double[] plain = [.. outcomes.Zip(outcomes[1..], (a, b) => Order(a.ErrorFem, b.ErrorFem))];

        Assert.All(
            outcomes, outcome => Assert.Equal((ErrorKind.Difference, null), (outcome.ErrorKind, outcome.ErrorBest)));
        Assert.Equal(0.5, Order(outcomes[^2].ErrorDscm, outcomes[^1].ErrorDscm), 0.002);

        // The plain order falls towards λ − 1/2 = 1/6, slowly: the difference shows only a ninth of that term.
        Assert.Equal(plain.OrderDescending(), plain);
        Assert.InRange(plain[^1], 1.0 / 6, 0.4);
    }

    [Fact]
    public void The_correction_does_not_depend_on_knowing_the_solution()
    {
        Outcome known = Solve(At(300, 4)), unknown = Solve(At(300, 4, Datum.FromFunctions(u: p => Power(p, -0.4999))));
        AssertClose(known.Delta, unknown.Delta, 1e-8);
        AssertClose(known.Gamma, unknown.Gamma, 1e-8);
        AssertClose(known.Beta, unknown.Beta, 1e-8);
    }

    [Fact]
    public void At_level_0_a_difference_has_no_error()
    {
        Outcome outcome = Solve(At(270, 0, Datum.FromFunctions(u: p => p.X * p.X)));
        Assert.Equal((null, null), (outcome.ErrorFem, outcome.ErrorDscm));
        Assert.NotNull(outcome.Delta);
    }
}

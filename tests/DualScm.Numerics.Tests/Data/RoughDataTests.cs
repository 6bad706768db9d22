using DualScm.Numerics.Tests.Support;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Data;

/// <summary>Whole solves of data with narrow features, blow-ups, noise and extreme sizes.</summary>
public sealed class RoughDataTests
{
    private const string SeenAngle = "atan2(0.05*y, (x-0.675)*(x-0.725) + y^2) / pi";

    /// <summary>The values are from SciPy's quad.</summary>
    [Theory]
    [InlineData("if(x == -1 and 0.45 < y < 0.55, 1, 0)", 0.0500207375)]
    [InlineData("exp(-((x+1)^2+(y-0.5)^2)/0.01^2)", 0.0088658910)]
    [InlineData("if(abs(y-0.3412)<0.0003 and x>0.99,1,0)", -4.2958363e-5)]
    [InlineData("if(y == 0 and 0.675 < x < 0.725, 1, 0)", -0.0375451448)]
    public void The_flux_sees_a_narrow_feature(string u, double flux) =>
        AssertClose(flux, Solve(At(270, 4, Typed.Of(u))).Flux, 1e-8);

    [Fact]
    public void The_solution_for_a_strip_converges_without_declared_points()
    {
        (Outcome coarse, Outcome fine) =
            (Solve(At(270, 6, Typed.Of(exact: SeenAngle))), Solve(At(270, 7, Typed.Of(exact: SeenAngle))));
        Assert.Equal(0.001258, fine.ErrorDscm!.Value, 5e-7);
        Assert.Equal(1.01, Order(coarse.ErrorDscm, fine.ErrorDscm), 0.005);

        // The same function in C#, whose rules share nothing with those for formulas.
        Datum sampled = Datum.FromFunctions(
            exact: p => Math.Atan2(0.05 * p.Y, ((p.X - 0.675) * (p.X - 0.725)) + (p.Y * p.Y)) / Math.PI);
        Outcome other = Solve(At(270, 6, sampled));
        AssertClose(other.Flux, coarse.Flux, 1e-8);
        AssertClose(other.ErrorDscm, coarse.ErrorDscm, 1e-6);
    }

    [Fact]
    public void A_small_source_counts_in_full_whether_declared_or_not()
    {
        const string Disc = "if(hypot(x+0.37, y-0.41) < 0.002, 1/(pi*0.002^2), 0)";
        const string Gaussian = "exp(-((x+0.37)^2 + (y-0.41)^2)/(2*0.001^2)) / (2*pi*0.001^2)";
        Point[] centre = [new(-0.37, 0.41)];
        Datum sampled = Datum.FromFunctions(
            u: _ => 0,
            f: p => double.Hypot(p.X + 0.37, p.Y - 0.41) < 0.002 ? 1 / (Math.PI * 4e-6) : 0,
            singularPoints: centre);
        double plain = Solve(At(270, 5, Typed.Of(f: Disc))).Alpha!.Value;
        Assert.Equal(0.05809, plain, 1e-5);
        AssertClose(plain, Solve(At(270, 5, Typed.Of(f: Disc, points: centre))).Alpha, 1e-9);
        AssertClose(plain, Solve(At(270, 5, Typed.Of(f: Gaussian))).Alpha, 1e-5);
        AssertClose(plain, Solve(At(270, 5, sampled)).Alpha, 1e-5);
    }

    /// <summary>Each row of the domain holds whole steps, over which floor is its argument less ½ on average.</summary>
    [Theory]
    [InlineData("floor(4*x)", -3.5)]
    [InlineData("floor(2*x+y^2)", -1.5)]
    public void A_staircase_is_solved(string f, double load)
    {
        AssertClose(load, Typed.Load(Typed.Of(f: f), Typed.LShape, 5), 1e-9);
        (Outcome coarse, Outcome fine) = (Solve(At(270, 4, Typed.Of(f: f))), Solve(At(270, 5, Typed.Of(f: f))));
        Assert.InRange(Order(coarse.ErrorDscm, fine.ErrorDscm), 1.3, 2.1);
    }

    [Theory]
    [InlineData("1e-200")]
    [InlineData("1e-180")]
    [InlineData("1e-25")]
    [InlineData("1e200")]
    public void Results_scale_with_the_data(string factor)
    {
        Func<string, Datum>[] data =
        [
            c => Typed.Of($"{c}*x*x"),
            c => Typed.Of(f: $"{c}*if(hypot(x+0.3, y-0.4) < 1e-4, 1, 0)"),
            c => Typed.Of(exact: $"{c}*(r^-0.4*sin(0.4*theta) + x^2)", f: $"-2*{c}"),
            c => Datum.FromFunctions(u: p => Typed.Number(c) * p.X * p.X),
        ];
        foreach (Func<string, Datum> datum in data.SkipLast(factor == "1e-200" ? 0 : 1))
        {
            (Outcome plain, Outcome scaled) = (Solve(At(270, 3, datum("1"))), Solve(At(270, 3, datum(factor))));
            AssertClose(plain.ErrorDscm * Typed.Number(factor), scaled.ErrorDscm, 1e-6);
            AssertClose(plain.Alpha * Typed.Number(factor), scaled.Alpha, 1e-7);
            AssertClose(plain.Flux * Typed.Number(factor), scaled.Flux, 1e-9);
        }
    }

    [Fact]
    public void A_field_that_is_infinite_along_a_side_converges()
    {
        Datum datum = Typed.Of(exact: "x^0.6", fDiv: ["-0.6*x^-0.4", "0"]);
        Assert.Equal(1.1, Order(Solve(At(90, 5, datum)).ErrorFem, Solve(At(90, 6, datum)).ErrorFem), 0.02);
    }

    [Fact]
    public void A_source_that_is_infinite_along_an_inner_line_converges()
    {
        Datum datum = Typed.Of(
            exact: "if(x > 0.6*(y+1), (x-0.6*(y+1))^1.5, 0)",
            f: "-if(x > 0.6*(y+1), 1.02*(x-0.6*(y+1))^-0.5, 0)",
            points: [new(1, 2.0 / 3), new(0.6, 0)]);
        Assert.InRange(Order(Solve(At(270, 4, datum)).ErrorDscm, Solve(At(270, 6, datum)).ErrorDscm) / 2, 1.8, 2.05);
    }

    [Fact]
    public void Undeclared_poles_on_the_boundary_are_found()
    {
        Outcome typed = Solve(At(270, 4, Typed.Of("abs(x-0.3)^-0.3")));
        foreach (Point[] declared in (Point[][])[[], [new(0.3001, 0)], [new(0.3, 0), new(0.3, 1)]])
        {
            Datum sampled = Datum.FromFunctions(u: p => Math.Pow(Math.Abs(p.X - 0.3), -0.3), singularPoints: declared);
            Outcome outcome = Solve(At(270, 4, sampled));
            AssertClose(typed.Flux, outcome.Flux, 1e-9);
            AssertClose(typed.ErrorDscm, outcome.ErrorDscm, 1e-7);
        }
    }

    [Fact]
    public void Rounding_noise_limits_the_accuracy_and_not_the_work()
    {
        int calls = 0;
        Datum sampled = Datum.FromFunctions(u: p => (float)(p.X * p.X), f: p =>
        {
            calls++;
            return ((p.X + 1e5) * (p.X + 1e5)) - 1e10 - (2e5 * p.X);
        });
        Outcome clean = Solve(At(270, 5, Typed.Of("x^2", "x^2")));
        foreach (Datum noisy in (Datum[])[Typed.Of("x^2", "(x+1e5)^2-1e10-2e5*x"), sampled])
        {
            Outcome outcome = Solve(At(270, 5, noisy), options: new() { Threads = 1 });
            AssertClose(clean.Alpha, outcome.Alpha, 1e-5);
            AssertClose(clean.ErrorDscm, outcome.ErrorDscm, 1e-4);
        }

        Assert.InRange(calls, 1, 1_000_000);
    }

    /// <summary>The disc is a cell wide, and lies between the points of a tile.</summary>
    [Fact]
    public void A_function_is_sampled_as_finely_as_the_mesh()
    {
        const double Radius = 0.6 / 256;
        Datum sampled = Datum.FromFunctions(
            u: p => p.X == -1 && Math.Abs(p.Y - 0.5123) < 3e-4 ? 1 : 0,
            f: p => double.Hypot(p.X + 0.4321, p.Y - 0.5678) < Radius ? 1 : 0);
        AssertClose(Math.PI * Radius * Radius, Typed.Load(sampled, Typed.LShape, 8), 1e-4);
        Outcome typed = Solve(At(270, 2, Typed.Of("if(x == -1 and abs(y-0.5123) < 3e-4, 1, 0)")));
        AssertClose(typed.Flux, Solve(At(270, 2, sampled)).Flux, 1e-8);
    }

    [Fact]
    public void The_checks_see_narrow_features_too()
    {
        const string Strip = "if(abs(x-0.3) < 1e-5, 1, 0)", Disc = "if(hypot(x+0.3, y-0.55) < 1e-5, 1e10, 0)";
        AssertFails("exact does not match u", () => Solve(At(270, 2, Typed.Of(Strip, exact: "0"))));
        AssertFails("exact does not match f", () => Solve(At(270, 2, Typed.Of(f: Disc, exact: "x"))));
    }

    [Theory]
    [InlineData("abs(x-0.3)^-0.6", null, "u is not in L²(Γ): at (0.3, 0) it grows like distance^-0.6")]
    [InlineData("1/abs(x+y-1.3)", null, "u is not in L²(Γ): at (1, 0.3) it grows like distance^-1")]
    [InlineData("0", "1/abs(x-0.3)", "f grows like distance^-1 towards the line through (0.3, ")]
    [InlineData("0", "abs(x-2*y+0.1)^-1.5", "in the direction (0.8944, 0.4472), which is too fast")]
    [InlineData("0", "1/((x+0.3)^2+(y-0.6)^2)", "f grows like distance^-2 at (-0.3, 0.6)")]
    [InlineData("0", "sqrt(hypot(x+0.3, y-0.6) - 0.01)", "f is not a number (NaN) at (-0.")]
    [InlineData("0", "(x+1e8)^2-1e16-2e8*x", "the rounding noise in f")]
    [InlineData("floor(1e9*x)", null, "u jumps, bends or oscillates too often near")]
    [InlineData("0", "if(abs(x-0.3) < 1e-20, 1, 0)", "too narrow for the 16 digits of the coordinates")]
    [InlineData("1e-300*x", null, "too small for double precision")]
    [InlineData("1e300*x", null, "too large for double precision")]
    public void What_has_no_right_number_is_refused_with_its_cause(string u, string? f, string cause) =>
        AssertFails(cause, () => Solve(At(270, 2, Typed.Of(u, f))));
}

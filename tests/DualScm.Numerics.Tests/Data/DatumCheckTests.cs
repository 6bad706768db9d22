using DualScm.Numerics.Data;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Data;

public sealed class DatumCheckTests
{
    private static readonly Point Spot = new(1, 0.4);

    private static readonly Dictionary<string, Datum> Faulty = new()
    {
        ["u: u is not in L²(Γ): at (0, 0) it grows like distance^-0.5,"] =
            Datum.FromFunctions(u: p => 1 / Math.Sqrt(p.R)),
        ["u: u is not in L²(Γ): at (1, 0.4) it grows like distance^-0.6,"] =
            Datum.FromFunctions(u: p => Math.Pow(From(Spot, p), -0.6), singularPoints: [Spot]),
        ["u: u is not in L²(Γ): at (1, 0.4) it grows like distance^-0.7,"] =
            Datum.FromFunctions(u: p => Math.Pow(From(Spot, p), -0.7)),
        ["u: u is not a number (NaN) at (-"] = Datum.FromFunctions(u: p => Math.Sqrt(p.X + 0.5)),
        ["u: u grows too fast"] = Datum.FromFunctions(u: p => Math.Exp(1 / Math.Sqrt(p.R))),
        ["f: f is not a number (NaN) at"] =
            Datum.FromFunctions(u: _ => 0, f: p => Math.Log(From(new(-0.5, 0.5), p) - 0.2)),
        ["f: f grows like distance^-2 at (0, 0)"] = Datum.FromFunctions(u: _ => 0, f: p => 1 / (p.R * p.R)),
        ["f: f grows like distance^-1.5 at (-0.3, 0.6), which is too fast: the coordinates"] =
            Datum.FromFunctions(u: _ => 0, f: p => Math.Pow(From(new(-0.3, 0.6), p), -1.5)),
        ["f_div: f_div grows like distance^-1.2"] =
            Datum.FromFunctions(u: _ => 0, fDiv: p => new(Math.Pow(p.R, -1.2), 0)),
        ["exact: exact does not match u on the boundary: at ("] =
            Datum.FromFunctions(u: p => p.X, exact: p => 1.00001 * p.X),
        ["exact: exact does not match f: around (0.714286, 0.285714) the mean of -Δ exact is -2, "
            + "but that of the source is 2"] = Datum.FromFunctions(exact: p => p.X * p.X, f: _ => 2),
        ["exact: exact does not match f: around (0."] = Datum.FromFunctions(exact: p => Math.Abs(p.X - 0.5)),
        ["exact: exact does not match f: around ("] = Datum.FromFunctions(exact: p => Math.Abs(p.X)),
        ["exact: exact grows like distance^-0.6667 at (0, 0)"] =
            Datum.FromFunctions(u: _ => 0, exact: p => Power(p, -2.0 / 3)),
    };

    private static readonly Dictionary<string, Datum> Sound = new()
    {
        ["barely in L²"] = Datum.FromFunctions(exact: p => Power(p, -0.4999999)),
        ["a logarithm"] = Datum.FromFunctions(exact: p => Math.Log(p.R)),
        ["a jump that is not declared"] = Datum.FromFunctions(u: p => p.Y > 0.4 ? 1 : 0),
        ["a declared spike"] =
            Datum.FromFunctions(u: p => 5 + Math.Pow(From(Spot, p), -0.49), singularPoints: [Spot, new(7, 7)]),
        ["a spike that is not declared"] = Datum.FromFunctions(u: p => Math.Pow(From(Spot, p), -0.3)),
        ["rounding noise on a side"] = Datum.FromFunctions(exact: p => Power(p, 2.0 / 3)),
        ["a source that is not in L²"] =
            Datum.FromFunctions(exact: p => Math.Pow(p.R, 0.5), f: p => -0.25 * Math.Pow(p.R, -1.5)),
        ["a line load on mesh edges"] =
            Datum.FromFunctions(exact: p => Math.Abs(p.X), fDiv: p => new(-Math.Sign(p.X), 0)),
        ["a source on a disc"] = Datum.FromFunctions(
            exact: p => From(new(0.55, 0.1), p) is var r && r < 0.07 ? (r * r / 0.0049) - 1 : 2 * Math.Log(r / 0.07),
            f: p => From(new(0.55, 0.1), p) < 0.07 ? -4 / 0.0049 : 0),
        ["a source that cancels to rounding"] =
            Datum.FromFunctions(u: p => p.X / p.R, f: p => Math.Pow(Math.Sin(p.X), 2) + Math.Pow(Math.Cos(p.X), 2) - 1),
        ["short waves"] = Datum.FromFunctions(exact: p => Math.Sin(40 * p.X), f: p => 1600 * Math.Sin(40 * p.X)),
        ["powers that underflow"] = Datum.FromFunctions(u: p => Math.Pow(p.X, 6) / Math.Pow(p.R, 6.2)),
    };

    public static TheoryData<string> Messages => [.. Faulty.Keys];

    public static TheoryData<string> SoundNames => [.. Sound.Keys];

    [Theory]
    [MemberData(nameof(Messages))]
    public void A_fault_is_named_with_its_place(string message)
    {
        DatumFault fault = Assert.Single(Faulty[message].FindFaults(Domain.FromSector(Sector.FromDegrees(270))));
        Assert.StartsWith(message, $"{fault.Key}: {fault.Message}", StringComparison.Ordinal);
        Assert.Equal(fault.Message, Assert.Throws<NumericsException>(() => Solve(At(270, 2, Faulty[message]))).Message);
    }

    [Theory]
    [MemberData(nameof(SoundNames))]
    public void A_sound_datum_passes_and_converges(string name) => Assert.All([20, 180, 225.001, 270, 355], degrees =>
    {
        Assert.Empty(Sound[name].FindFaults(Domain.FromSector(Sector.FromDegrees(degrees))));
        (Outcome coarse, Outcome fine) = (Solve(At(degrees, 2, Sound[name])), Solve(At(degrees, 4, Sound[name])));
        Assert.InRange(
            (fine.ErrorDscm ?? fine.ErrorFem)!.Value, 0, (coarse.ErrorDscm ?? coarse.ErrorFem)!.Value + 1e-11);
    });

    [Fact]
    public void The_dual_singular_function_is_a_datum_since_it_vanishes_on_the_sides()
    {
        // The solution for the boundary values of d is d − p, the limit of −p̃_h.
        Problem problem = At(270, 6, Datum.FromFunctions(u: p => -Power(p, -2.0 / 3)));
        NodalSolution solution = SolveAtNodes(problem);
        int node = solution.Nodes.ToList().IndexOf(new Point(-0.5, 0.5));
        Assert.Equal(Math.Pow(0.5, -1.0 / 3) - solution.P![node], solution.Y[node], 1e-4);
    }

    private static double From(Point point, Location location) =>
        double.Hypot(location.X - point.X, location.Y - point.Y);
}

using DualScm.Numerics.Method;

namespace DualScm.Numerics.Tests.Support;

/// <summary>Short ways to solve, and data that several tests use.</summary>
internal static class Solver
{
    public static CancellationToken Token => TestContext.Current.CancellationToken;

    /// <summary>y = r^−0.3 sin(−0.3θ) + x² e^y.</summary>
    public static Datum WithSource => Datum.FromFunctions(
        exact: p => Power(p, -0.3) + (p.X * p.X * Math.Exp(p.Y)),
        f: p => -(2 + (p.X * p.X)) * Math.Exp(p.Y));

    /// <summary>y = |x + 0.3 y − 1/3|, whose source is a load on a line that no mesh follows.</summary>
    public static Datum LineLoad => Datum.FromFunctions(
        exact: p => Math.Abs(p.X + (0.3 * p.Y) - (1.0 / 3)),
        fDiv: p => p.X + (0.3 * p.Y) > 1.0 / 3 ? new Point(-1, -0.3) : new Point(1, 0.3));

    public static double Power(Location p, double a) => Math.Pow(p.R, a) * Math.Sin(a * p.Theta);

    public static Problem At(double degrees, int level, Datum? datum = null) =>
        new(Sector.FromDegrees(degrees), level, datum ?? Datum.Paper);

    public static Outcome Solve(Problem problem, FluxRule? rule = null, SolverOptions? options = null) =>
        DualSingularComplement.Solve(problem, rule, options, Token);

    public static NodalSolution SolveAtNodes(Problem problem) =>
        DualSingularComplement.SolveAtNodes(problem, cancellation: Token);

    public static FieldSummary SolveFields(Problem problem) =>
        DualSingularComplement.SolveFields(problem, new(), Token);

    public static double Order(double? coarser, double? finer) => Math.Log2(coarser!.Value / finer!.Value);

    public static void AssertFails(string cause, Func<object> solve) =>
        Assert.Contains(cause, Assert.Throws<NumericsException>(solve).Message, StringComparison.Ordinal);

    public static void AssertClose(double? expected, double? actual, double relative)
    {
        Assert.Equal(expected is null, actual is null);
        Assert.Equal(expected ?? 0, actual ?? 0, relative * Math.Abs(expected ?? 0));
    }
}

using DualScm.Benchmarks.Measuring;
using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Numerics.Data;

namespace DualScm.Benchmarks.Studies;

/// <summary>
/// How one solve's cost depends on the level, the angle, the datum and the threads. A short process is mostly start-up,
/// which would flatter these ratios, so each is also taken on warm solves.
/// </summary>
internal static class ScalingStudy
{
    private const string PaperFormula = "r^-0.4999*sin(-0.4999*theta)";

    public static void Run()
    {
        Levels();
        Table.Start("time per node, against 270° and `paper`", "process", "warm");
        foreach (double degrees in (double[])[355, 225.1, 270.5])
        {
            Compare($"{degrees}°, level 9", new Problem(Sector.FromDegrees(degrees), 9, Datum.Paper), "");
        }

        Datum typed = Datum.FromParts(new DatumParts { Exact = FormulaField.Compile(PaperFormula) });
        Compare("`paper` as a formula, level 8", LShape(8) with { Datum = typed }, $"--exact {PaperFormula}");
        Threads();
    }

    private static Problem LShape(int level) => new(Sector.FromDegrees(270), level, Datum.Paper);

    private static void Levels()
    {
        Table.Start(
            "level", "nodes", "process, s", "process, ns per node", "warm, ns per node", "bytes per node", "EOC");
        double? previous = null;
        for (int level = 8; level <= 12; level++)
        {
            Measured solve = Measured.Median(level < 11 ? 5 : 3, _ => Measured.Solve(270, level));
            double nodes = solve["nodes"], warm = Warm.Seconds(LShape(level), repeats: level < 11 ? 7 : 3);
            Table.Row(
                $"{level}",
                $"{nodes:N0}",
                $"{solve.Seconds:F2}",
                $"{1e9 * solve.Seconds / nodes:F0}",
                $"{1e9 * warm / nodes:F0}",
                $"{solve.PeakBytes / nodes:F0}",
                previous is double error ? $"{Math.Log2(error / solve["error_dscm"]):F4}" : "");
            previous = solve["error_dscm"];
        }
    }

    private static void Compare(string label, Problem problem, string flags)
    {
        (Measured usual, Measured other) = Measured.InTurn(
            5,
            () => Measured.Solve(270, problem.Level),
            () => Measured.Solve(problem.Sector.Degrees, problem.Level, flags: flags));
        double fewerNodes = usual["nodes"] / other["nodes"];
        Table.Row(
            label,
            $"{fewerNodes * other.Seconds / usual.Seconds:F2}",
            $"{fewerNodes * Warm.Seconds(problem) / Warm.Seconds(LShape(problem.Level)):F2}");
    }

    private static void Threads()
    {
        (Measured one, Measured two) =
            Measured.InTurn(15, () => Measured.Solve(270, 11, cores: 1), () => Measured.Solve(270, 11, cores: 2));
        string[] columns = ["error_fem", "error_dscm", "error_best", "beta", "alpha", "gamma", "delta", "flux"];
        Table.Start("level 11", "one thread, s", "two threads, s", "speed-up", "same bits");
        Table.Row(
            "process",
            $"{one.Seconds:F2}",
            $"{two.Seconds:F2}",
            $"{one.Seconds / two.Seconds:F2}",
            columns.All(column => one[column] == two[column]) ? "yes" : "NO");
    }
}

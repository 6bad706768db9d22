using DualScm.Benchmarks.Measuring;
using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Numerics.Data;
using DualScm.Numerics.Method;

namespace DualScm.Benchmarks.Studies;

/// <summary>What jumps, kinks and poles in a source cost on level 8, against f = 1 and against the plan.</summary>
internal static class KinkStudy
{
    private const int Turns = 7;

    private static readonly string[] Sources =
    [
        "1",
        "if((x+0.4)^2+(y-0.3)^2<0.09,1,0)",
        "max(0,1-3*hypot(x+0.4,y-0.3))",
        "abs(sin(7*x+3*y))",
        "sqrt(abs(x+0.3))",
        "sign(sin(10*x)*sin(10*y))",
        "abs(x+0.3*y-0.1)^-0.5",
        "(x+1e5)^2-1e10-2e5*x",
    ];

    public static void Run()
    {
        // The sources take turns, so that a busy moment of the machine hits them alike. Each solve has a new datum,
        // and so includes its survey.
        double[][] turns = [.. Enumerable.Range(0, Turns + 1).Select(_ => Array.ConvertAll(Sources, Seconds)).Skip(1)];
        double Median(int source) => turns.Select(turn => turn[source]).Order().ElementAt(Turns / 2);
        Table.Start("f", "warm, s", "over f = 1", "over the plan's time");
        for (int k = 0; k < Sources.Length; k++)
        {
            Problem problem = ProblemOf(Sources[k]);
            double planned = Cost.FieldSeconds(problem) + problem.Datum.On(problem.Domain).CurveSeconds(8);
            Table.Row($"`{Sources[k]}`", $"{Median(k):F3}", $"{Median(k) / Median(0):F2}", $"{Median(k) / planned:F2}");
        }
    }

    private static double Seconds(string f) => Warm.Time(() => DualSingularComplement.Solve(ProblemOf(f))).Seconds;

    private static Problem ProblemOf(string f) => new(
        Sector.FromDegrees(270),
        8,
        Datum.FromParts(new DatumParts { U = FormulaField.Compile("0"), F = FormulaField.Compile(f) }));
}

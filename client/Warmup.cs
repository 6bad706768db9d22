using DualScm.Numerics;

namespace DualScm.Cli;

/// <summary>Half of a short solve is compilation, which an idle core can do while the command line is read.</summary>
internal static class Warmup
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(SolveSmallProblem) { IsBackground = true }.Start();
        }
    }

    private static void SolveSmallProblem() =>
        DualSingularComplement.Solve(new Problem(Sector.FromDegrees(270), 2, Datum.Paper));
}

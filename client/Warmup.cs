using DualScm.Grains.Hosting;
using DualScm.Numerics;

namespace DualScm.Cli;

/// <summary>
/// Half of a short command is loading and compiling code, which an idle core can do while the command line is read.
/// </summary>
internal static class Warmup
{
    public static void StartFor(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments is ["solve" or "run", ..])
        {
            new Thread(arguments[0] == "run" ? PrepareSweep : SolveSmallProblem) { IsBackground = true }.Start();
        }
    }

    private static void PrepareSweep()
    {
        SolveSmallProblem();
        EmbeddedSilo.PrepareFormats();
    }

    private static void SolveSmallProblem() =>
        DualSingularComplement.Solve(new Problem(Sector.FromDegrees(270), 2, Datum.Paper));
}

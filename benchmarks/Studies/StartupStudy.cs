using DualScm.Benchmarks.Measuring;

namespace DualScm.Benchmarks.Studies;

/// <summary>Commands that are all start-up, against the installed tool of the first release.</summary>
internal static class StartupStudy
{
    private const string Released = "artifacts/benchmarks/released/dualscm";
    private const string TwoRows = "--omega 270 --level 2,3", OneSolve = "solve --omega 270 --level 2";

    public static void Run()
    {
        Table.Start("command", "cores", "seconds", "version 0.1.0, s", "over it");
        foreach (int cores in (int[])[1, 2])
        {
            Compare($"run {TwoRows}", cores, tool => Measured.Sweep(cores, TwoRows, tool));
            Compare(OneSolve, cores, tool => Measured.DualScm(cores, OneSolve, tool));
        }
    }

    private static void Compare(string command, int cores, Func<string, Measured> run)
    {
        (Measured now, Measured then) = Measured.InTurn(9, () => run(Measured.Tool), () => run(Released));
        Table.Row(
            $"`{command}`", $"{cores}", $"{now.Seconds:F2}", $"{then.Seconds:F2}", $"{now.Seconds / then.Seconds:F2}");
    }
}

using System.Text;
using DualScm.Cli.Printing;
using DualScm.Numerics;
using DualScm.Reports;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Loading;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using Microsoft.Extensions.DependencyInjection;

namespace DualScm.Cli;

/// <summary>
/// Most of a short command is loading and compiling code. An idle core does that in advance, by rehearsing the
/// command's last steps in memory while the first ones run.
/// </summary>
internal static class Warmup
{
    public static void StartFor(string[] arguments)
    {
        if (Environment.ProcessorCount > 1 && arguments is ["solve" or "run", ..])
        {
            new Thread(arguments[0] == "run" ? RehearseSweep : () => Solve(2)) { IsBackground = true }.Start();
        }
    }

    private static void RehearseSweep()
    {
        // Orleans makes its objects through compiled expressions.
        ActivatorUtilities.CreateFactory<Tuple<string>>([]);
        Outcome[] outcomes = [Solve(1), Solve(2)];
        SweepPlan plan = SweepLoader.Load(null, [new("omega", "270"), new("level", "1..2")]);
        ConfigurationResult[] rows = [.. plan.Configurations.Select(
            row => new ConfigurationResult(row, ResultStatus.Ok, outcomes[row.Level - 1], null))];
        var results = new SweepResults(plan, rows, []);
        string table = Encoding.UTF8.GetString(
            ResultFiles.Render(results).First(file => file.Name == FileNames.Convergence).Content);
        _ = new TableFile(FileNames.Convergence, table, Columns.Convergence, new Findings());

        var sweep = new StoredSweep(Manifest.Of(results, []), Convergence.Analyze(rows, plan.Data));
        ResultPrinter.Print(sweep, TextWriter.Null);
        Report.Render(sweep);
    }

    private static Outcome Solve(int level) =>
        DualSingularComplement.Solve(new Problem(Sector.FromDegrees(270), level, Datum.Paper));
}

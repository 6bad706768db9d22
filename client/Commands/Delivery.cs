using System.CommandLine;
using DualScm.Cli.Printing;
using DualScm.Cli.Progress;
using DualScm.Grains.Contracts;
using DualScm.Grains.Hosting;
using DualScm.Reports.Folders;
using DualScm.Sweeps;

namespace DualScm.Cli.Commands;

/// <summary>How `run` and `fetch` hand a sweep's results to the user.</summary>
internal static class Delivery
{
    public static Option<string?> CreateOption() =>
        new("--out") { HelpName = "DIR", Description = "The folder for the results. Default: results/<name>." };

    public static FolderLock Claim(string? directory, string sweepName) => directory is ""
        ? throw new BadInputException("--out is empty. Name a folder.")
        : new FolderLock(directory ?? Path.Combine("results", OutputFolder.SafeName(sweepName)));

    /// <summary>Writes the report beside the result files, and prints what they say.</summary>
    public static void Present(FolderLock folder, SweepStatus status)
    {
        Console.Error.WriteLine(StatusText.Summary(status));
        ResultPrinter.ReportAndPrint(folder.Directory);
    }

    public static int ExitCodeOf(SweepStatus status) =>
        status.Tally.Failed > 0 ? ExitCode.SomeFailed
        : status.Phase == SweepPhase.Cancelled ? ExitCode.Interrupted
        : ExitCode.Done;
}

using System.CommandLine;
using DualScm.Cli.Remote;
using DualScm.Grains.Contracts;
using DualScm.Grains.Hosting;
using DualScm.Reports.Folders;

namespace DualScm.Cli.Commands.Cluster;

internal static class FetchCommand
{
    public static Command Create()
    {
        Argument<string> id = RemoteCommand.IdArgument();
        Option<string?> output = Delivery.CreateOption();
        Command command = new CommandWithExamples(
            "fetch",
            "Download a sweep's results from a cluster, and write the report. A running sweep gives its rows so far.",
            "dualscm fetch grading-3fa9c1d2 --out results/grading") { id, output };
        return command.OnCluster(async (parsed, sweeps) =>
        {
            SweepStatus status = await sweeps.GetStatusAsync(parsed.GetRequiredValue(id));
            using FolderLock folder = Delivery.Claim(parsed.GetValue(output), status.Name);
            return (await FetchAsync(sweeps, status, folder)).Failed > 0 ? ExitCode.SomeFailed : ExitCode.Done;
        });
    }

    public static async Task<Tally> FetchAsync(ClusterSweeps sweeps, SweepStatus status, FolderLock folder)
    {
        (IReadOnlyList<OutputFile> files, Tally tally) = await sweeps.DownloadAsync(status.Id);
        Messages.Notices(OutputFolder.Write(folder.Directory, files));
        Delivery.Present(folder, status with { Tally = tally });
        if (status.Phase == SweepPhase.Running && tally.Done < tally.Total)
        {
            Messages.Notice("The sweep is still running, and these files lack the rows that are still to do.");
        }
        else if (status is { Phase: not SweepPhase.Running, Problem: { } problem })
        {
            Messages.Notice("The silos have no copy of these files. " + problem);
        }

        return tally;
    }
}

using System.CommandLine;

namespace DualScm.Cli.Commands.Cluster;

/// <summary>`cancel` and `delete`.</summary>
internal static class EndCommands
{
    public static Command CreateCancel()
    {
        Argument<string> id = RemoteCommand.IdArgument();
        Command command = new CommandWithExamples(
            "cancel", "Stop a sweep on a cluster. Its finished rows stay.", "dualscm cancel grading-3fa9c1d2") { id };
        return command.OnCluster(async (parsed, sweeps) =>
        {
            StatusCommands.Print(await sweeps.CancelAsync(parsed.GetRequiredValue(id)));
            return ExitCode.Done;
        });
    }

    public static Command CreateDelete()
    {
        Argument<string> id = RemoteCommand.IdArgument();
        Command command = new CommandWithExamples(
            "delete",
            "Remove a sweep that has ended from a cluster, with the results that no other sweep holds. Files stay.",
            "dualscm delete grading-3fa9c1d2") { id };
        return command.OnCluster(async (parsed, sweeps) =>
        {
            await sweeps.DeleteAsync(parsed.GetRequiredValue(id));
            Console.Out.WriteLine($"{parsed.GetRequiredValue(id)} is deleted.");
            return ExitCode.Done;
        });
    }
}

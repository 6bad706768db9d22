using System.CommandLine;
using DualScm.Cli.Options;
using DualScm.Cli.Progress;
using DualScm.Cli.Remote;
using DualScm.Grains.Cluster;
using DualScm.Grains.Contracts;

namespace DualScm.Cli.Commands.Cluster;

internal static class WatchCommand
{
    public static Command Create()
    {
        Argument<string> id = RemoteCommand.IdArgument();
        Command command = new CommandWithExamples(
            "watch", "Follow a sweep on a cluster until it ends.", "dualscm watch grading-3fa9c1d2") { id };
        return command.OnCluster((parsed, sweeps) => AttachedAsync(parsed.GetRequiredValue(id), async () =>
        {
            SweepStatus status = await FollowAsync(sweeps, parsed.GetRequiredValue(id), parsed);
            StatusCommands.Print(status);
            return Delivery.ExitCodeOf(status);
        }));
    }

    public static Task<SweepStatus> FollowAsync(ClusterSweeps sweeps, string id, ParseResult parsed) =>
        ProgressDisplay.ShowAsync(Verbosity.IsVerbose(parsed), progress => sweeps.FollowAsync(id, progress));

    /// <summary>Says how to come back if the user, or the network, ends the action early.</summary>
    public static async Task<int> AttachedAsync(string id, Func<Task<int>> action)
    {
        try
        {
            return await action();
        }
        catch (Exception error) when (error is OperationCanceledException or ClusterNotReachedException)
        {
            Console.Error.WriteLine($"""
                Detached. The sweep stays on the cluster:
                  dualscm watch {id}
                  dualscm fetch {id}
                  dualscm cancel {id}
                """);
            throw;
        }
    }
}

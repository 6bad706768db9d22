using System.CommandLine;
using DualScm.Cli.Progress;
using DualScm.Grains.Contracts;

namespace DualScm.Cli.Commands.Cluster;

/// <summary>`list` and `status`.</summary>
internal static class StatusCommands
{
    public static Command CreateList()
    {
        Option<bool> json = RemoteCommand.JsonOption();
        Command command = new CommandWithExamples("list", "List the sweeps on a cluster.", "dualscm list") { json };
        return command.OnCluster(async (parsed, sweeps) =>
        {
            IReadOnlyList<SweepStatus> all = await sweeps.ListAsync();
            if (parsed.GetValue(json))
            {
                RemoteCommand.PrintJson(all.Select(ToJson));
            }
            else
            {
                RemoteCommand.PrintTable(
                    ["id", "state", "done", "failed", "submitted", "name"], all.Select(ToRow), "There is no sweep.");
            }

            return ExitCode.Done;
        });
    }

    public static Command CreateStatus()
    {
        Argument<string> id = RemoteCommand.IdArgument();
        Option<bool> json = RemoteCommand.JsonOption();
        Command command = new CommandWithExamples(
            "status", "Show how far a sweep on a cluster has come.", "dualscm status grading-3fa9c1d2") { id, json };
        return command.OnCluster(async (parsed, sweeps) =>
        {
            SweepStatus status = await sweeps.GetStatusAsync(parsed.GetRequiredValue(id));
            if (parsed.GetValue(json))
            {
                RemoteCommand.PrintJson(ToJson(status));
            }
            else
            {
                Print(status);
            }

            return ExitCode.Done;
        });
    }

    public static void Print(SweepStatus status)
    {
        string rows = status.Phase == SweepPhase.Running
            ? $"{StatusText.Percent(status)} of the work: {StatusText.Progress(status)}."
            : StatusText.Summary(status);
        Console.Out.WriteLine(Messages.Printable($"{status.Id} is {StatusText.Phase(status)}. {rows}"));
        if (status.Problem is { } problem)
        {
            Console.Out.WriteLine(Messages.Printable(problem));
        }
    }

    private static string[] ToRow(SweepStatus status) =>
    [
        status.Id,
        StatusText.Phase(status),
        $"{status.Tally.Done}/{status.Tally.Total}",
        $"{status.Tally.Failed}",
        $"{status.Submitted.ToLocalTime():yyyy-MM-dd HH:mm}",
        status.Name,
    ];

    private static object ToJson(SweepStatus status) => new
    {
        status.Id,
        status.Name,
        State = StatusText.Phase(status),
        status.Submitted,
        Configurations = status.Tally.Total,
        status.Tally.Ok,
        status.Tally.Failed,
        status.Tally.Reused,
        status.Jobs,
        status.Progress,
        status.SecondsLeft,
        status.Problem,
    };
}

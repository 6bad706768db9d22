using System.CommandLine;
using DualScm.Grains.Cluster;
using DualScm.Grains.Contracts;
using DualScm.Sweeps.Plans;

namespace DualScm.Cli.Commands.Cluster;

/// <summary>`cluster init` and `cluster status`.</summary>
internal static class ClusterCommand
{
    public static Command Create() =>
        new CommandWithExamples("cluster", "Set up a cluster, or look at it.", "dualscm cluster init secrets")
        {
            CreateInit(),
            CreateStatus(),
        };

    private static CommandWithExamples CreateInit()
    {
        var directory = new Argument<string>("DIR") { Description = "The folder for the secrets." };
        var command = new CommandWithExamples(
            "init",
            "Make a cluster's certificate, a password for Redis and a redis.conf. Files that are there are kept.",
            "dualscm cluster init secrets") { directory };
        command.SetAction(parsed =>
        {
            foreach ((string path, bool made) in ClusterSecrets.Create(parsed.GetRequiredValue(directory)))
            {
                Console.Out.WriteLine($"{(made ? "Made" : "Kept")} {Messages.Printable(path)}");
            }
        });
        return command;
    }

    private static Command CreateStatus()
    {
        Option<bool> json = RemoteCommand.JsonOption();
        Command command =
            new CommandWithExamples("status", "List the silos and their load.", "dualscm cluster status") { json };
        return command.OnCluster(async (parsed, sweeps) =>
        {
            IReadOnlyList<WorkerStatus> workers = await sweeps.ListWorkersAsync();
            if (parsed.GetValue(json))
            {
                RemoteCommand.PrintJson(workers.Select(ToJson));
            }
            else
            {
                RemoteCommand.PrintTable(
                    ["silo", "threads", "memory", "rows", "numerics", "problem"],
                    workers.Select(ToRow),
                    "No silo has asked for work yet.");
            }

            return ExitCode.Done;
        });
    }

    private static string[] ToRow(WorkerStatus worker) =>
    [
        worker.Name,
        $"{worker.Threads - worker.FreeThreads}/{worker.Threads}",
        $"{ByteSize.Format(worker.Bytes - worker.FreeBytes)}/{ByteSize.Format(worker.Bytes)}",
        $"{worker.RowsDone}",
        $"{worker.NumericsVersion}",
        worker.Problem ?? "",
    ];

    private static object ToJson(WorkerStatus worker) => new
    {
        Silo = worker.Name,
        worker.Threads,
        BusyThreads = worker.Threads - worker.FreeThreads,
        MemoryBytes = worker.Bytes,
        BusyMemoryBytes = worker.Bytes - worker.FreeBytes,
        Rows = worker.RowsDone,
        worker.NumericsVersion,
        worker.Problem,
    };
}

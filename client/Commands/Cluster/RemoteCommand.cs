using System.CommandLine;
using System.Text.Json;
using DualScm.Cli.Options;
using DualScm.Cli.Printing;
using DualScm.Cli.Remote;
using DualScm.Grains.Cluster;

namespace DualScm.Cli.Commands.Cluster;

/// <summary>What the commands that talk to a cluster share.</summary>
internal static class RemoteCommand
{
    public static Argument<string> IdArgument() => new("ID") { Description = "The sweep, as `dualscm list` shows it." };

    public static Option<bool> JsonOption() => new("--json") { Description = "Print JSON." };

    /// <summary>Adds the flags that name a cluster, and runs the action while connected to it.</summary>
    public static Command OnCluster(this Command command, Func<ParseResult, ClusterSweeps, Task<int>> action)
    {
        var options = new ClusterOptions(command);
        command.SetAction(async (parsed, interruption) =>
        {
            using ClusterAccess access = options.Load(parsed);
            await using ClusterConnection connection =
                await ClusterConnection.OpenAsync(access, Verbosity.IsVerbose(parsed), interruption);
            return await action(parsed, new ClusterSweeps(connection, interruption));
        });
        return command;
    }

    public static void PrintJson(object value) => Console.Out.WriteLine(JsonSerializer.Serialize(value, Json.Options));

    public static void PrintTable(string[] header, IEnumerable<string[]> rows, string ifEmpty)
    {
        var table = new TextTable(header) { WordColumns = header.Length };
        string[][] printable = [.. rows.Select(row => row.Select(Messages.Printable).ToArray())];
        Array.ForEach(printable, table.Add);
        if (printable.Length > 0)
        {
            table.WriteTo(Console.Out);
        }
        else
        {
            Console.Error.WriteLine(ifEmpty);
        }
    }

    private static class Json
    {
        public static JsonSerializerOptions Options { get; } =
            new() { PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower, WriteIndented = true };
    }
}

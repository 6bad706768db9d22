using System.CommandLine;
using DualScm.Cli.Commands;
using Microsoft.Extensions.Diagnostics.HealthChecks;

namespace DualScm.Silo;

/// <summary>
/// Publishes the health checks in a file, which a container's probe reads with `dualscm-silo health`. An HTTP endpoint
/// would be the one port without the cluster's certificate.
/// </summary>
internal sealed class HealthFile(string path) : IHealthCheckPublisher
{
    public static readonly TimeSpan Period = TimeSpan.FromSeconds(5);

    private static readonly TimeSpan Stale = 4 * Period;

    public static Command CreateCommand()
    {
        var file = new Argument<string>("FILE") { Description = "The silo's --health-file." };
        var command = new CommandWithExamples(
            "health", "Exit with 0 if a silo is healthy, and with 1 if not.", "dualscm-silo health /tmp/health");
        command.Arguments.Add(file);
        command.SetAction(parsed =>
        {
            string[] lines = Read(parsed.GetRequiredValue(file));
            Console.Out.WriteLine(string.Join(' ', lines));
            return lines is [nameof(HealthStatus.Healthy), ..] ? 0 : 1;
        });
        return command;
    }

    public async Task PublishAsync(HealthReport report, CancellationToken cancellationToken)
    {
        string staged = path + ".tmp";
        string[] lines = [report.Status.ToString(), .. report.Entries.Values.Select(entry => entry.Description ?? "")];
        await File.WriteAllLinesAsync(staged, lines, cancellationToken);
        File.Move(staged, path, overwrite: true);
    }

    private static string[] Read(string path) => DateTime.UtcNow - File.GetLastWriteTimeUtc(path) < Stale
        ? File.ReadAllLines(path)
        : [nameof(HealthStatus.Unhealthy), $"No silo has written {path} lately."];
}

using System.CommandLine;
using DualScm.Cli.Options;
using DualScm.Grains.Cluster;
using DualScm.Numerics;
using DualScm.Sweeps;

namespace DualScm.Cli;

/// <summary>Turns whatever ends a command early into messages and an exit code.</summary>
internal static class Failures
{
    public static int Report(Exception failure, ParseResult parsed)
    {
        bool verbose = Verbosity.IsVerbose(parsed);
        (int ExitCode, IReadOnlyList<string> Errors) report = failure switch
        {
            OperationCanceledException => (ExitCode.Interrupted, []),
            BadInputException bad => (ExitCode.BadInput, bad.Errors),
            ClusterNotReachedException => (ExitCode.ClusterNotReached, [failure.Message]),
            NumericsException or IOException or UnauthorizedAccessException => (ExitCode.SomeFailed, [failure.Message]),
            OutOfMemoryException => (ExitCode.SomeFailed, ["out of memory. Lower the level, --threads or --memory."]),
            _ => (ExitCode.SomeFailed, [failure.Message + (verbose ? "" : " (--verbose shows where it happened.)")]),
        };
        foreach (string error in report.Errors)
        {
            Messages.Error(error);
        }

        if (verbose)
        {
            Console.Error.WriteLine(failure);
        }

        return report.ExitCode;
    }
}

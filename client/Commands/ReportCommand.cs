using System.CommandLine;
using DualScm.Cli.Printing;

namespace DualScm.Cli.Commands;

/// <summary>dualscm report: writes a folder's report again, and prints its results.</summary>
internal static class ReportCommand
{
    public static Command Create()
    {
        var command = new CommandWithExamples(
            "report",
            "Write report.html, tables.tex and plots/ again from a folder's results. Computes nothing.",
            "dualscm report results/paper");
        var directory = new Argument<string>("DIR") { Description = "The folder that run or fetch wrote." };
        command.Arguments.Add(directory);
        command.SetAction(parsed =>
        {
            ResultPrinter.ReportAndPrint(parsed.GetRequiredValue(directory));
            return ExitCode.Done;
        });
        return command;
    }
}

using System.CommandLine;
using System.CommandLine.Invocation;
using DualScm.Cli;
using DualScm.Cli.Commands;
using DualScm.Cli.Commands.Cluster;
using DualScm.Cli.Options;

Warmup.StartFor(args);

// A short solve or sweep would notice the time that it takes to set up the other commands.
var root = new RootCommand("Convergence studies of the dual singular complement method.") { Verbosity.Option };
Command[] commands = args switch
{
    ["solve", ..] => [SolveCommand.Create()],
    ["run", ..] => [RunCommand.Create()],
    _ => AllCommands(),
};
Array.ForEach(commands, root.Add);
CommandWithExamples.ExtendHelp(root, "dualscm run --omega 270,355 --level 2..8", "dualscm init my-sweep.toml");

// No response files: an argument that starts with @ is the user's text.
ParseResult parsed = root.Parse(
    args.Length > 0 ? args : ["--help"], new ParserConfiguration { ResponseFileTokenReplacer = null });
try
{
    Usage.Check(parsed);

    // The other commands store nothing on their way out, or handle signals themselves.
    using Interruption? interruption = parsed.Action is AsynchronousCommandLineAction ? new() : null;
    return await parsed.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null },
        interruption?.Token ?? CancellationToken.None);
}
catch (Exception failure)
{
    return Failures.Report(failure, parsed);
}

static Command[] AllCommands() =>
[
    RunCommand.Create(),
    InitCommand.Create(),
    PlanCommand.Create(),
    DomainCommand.Create(),
    SolveCommand.Create(),
    ReportCommand.Create(),
    StatusCommands.CreateList(),
    StatusCommands.CreateStatus(),
    WatchCommand.Create(),
    EndCommands.CreateCancel(),
    FetchCommand.Create(),
    EndCommands.CreateDelete(),
    ClusterCommand.Create(),
];

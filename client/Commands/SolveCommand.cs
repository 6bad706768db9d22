using System.CommandLine;
using System.Diagnostics;
using System.Runtime.InteropServices;
using DualScm.Cli.Options;
using DualScm.Cli.Printing;
using DualScm.Numerics;
using DualScm.Numerics.Method;
using DualScm.Reports.Folders;
using DualScm.Reports.Solutions;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Cli.Commands;

/// <summary>dualscm solve: one configuration in this process, which loads only what its flags need.</summary>
internal static class SolveCommand
{
    /// <summary>The memory of this process, which has no silo, before it solves.</summary>
    private const long IdleBytes = 60L << 20;

    public static Command Create()
    {
        var command = new CommandWithExamples(
            "solve",
            "Solve one configuration, without a silo, and print its numbers.",
            "dualscm solve --omega 270 --level 6",
            "dualscm solve --omega 355 --level 8 --quadrature bisection --json",
            "dualscm solve --omega 270 --level 5 --vtu corner.vtu --svg corner.svg");
        var sweep = new SweepOptions(command);
        var limits = new ResourceOptions(command);
        var json = new Option<bool>("--json") { Description = "Print one JSON object, with the CSV's column names." };
        Option<string?> vtu = FileOption("--vtu", "Write the mesh and its functions for ParaView.");
        Option<string?> svg = FileOption("--svg", "Draw the mesh, and the error before and after the correction.");
        command.Options.Add(json);
        command.Options.Add(vtu);
        command.Options.Add(svg);
        command.SetAction(parsed =>
        {
            // System.CommandLine's own handling would need a second thread to solve on.
            using var interruption = new CancellationTokenSource();
            void Interrupt(PosixSignalContext signal)
            {
                signal.Cancel = !interruption.IsCancellationRequested;
                interruption.Cancel();
            }

            using var onInterrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
            using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);
            var outputs = new Outputs(parsed.GetValue(json), parsed.GetValue(vtu), parsed.GetValue(svg));
            return Run(sweep.Load(parsed), limits.Load(parsed), outputs, interruption.Token);
        });
        return command;
    }

    private static Option<string?> FileOption(string name, string description) =>
        new(name) { HelpName = "FILE", Description = description };

    private static int Run(SweepPlan plan, Resources resources, Outputs outputs, CancellationToken cancellation)
    {
        Configuration configuration = TheOnlyConfiguration(plan);
        Problem problem = configuration.ToProblem(plan.Data[configuration.Series.Datum].Compile());
        FluxRule rule = configuration.Series.ToRule();
        var options = new SolverOptions { Threads = resources.Threads };
        bool atNodes = outputs.Vtu is not null || outputs.Svg is not null;
        if (IdleBytes + Cost.FieldBytes(problem) > resources.MemoryBytes)
        {
            PlanCost.RequireFits(plan, resources.MemoryBytes, IdleBytes);
        }

        if (atNodes)
        {
            CheckFiles(problem, resources, outputs);
        }

        cancellation.ThrowIfCancellationRequested();
        long start = Stopwatch.GetTimestamp();
        SolveEvents.OnStarting(problem.Level, cancellation);
        NodalSolution? nodal;
        Outcome outcome;
        try
        {
            nodal = atNodes ? DualSingularComplement.SolveAtNodes(problem, rule, options, cancellation) : null;
            outcome = nodal?.Outcome ?? DualSingularComplement.Solve(problem, rule, options, cancellation);
        }
        catch (NumericsException failure) when (outputs.Json)
        {
            var failed = new ConfigurationResult(configuration, ResultStatus.Failed, null, failure.Message);
            RowPrinter.PrintJson(failed, Stopwatch.GetElapsedTime(start));
            throw;
        }

        var result = new ConfigurationResult(configuration, ResultStatus.Ok, outcome, null);
        Action<ConfigurationResult, TimeSpan> print = outputs.Json ? RowPrinter.PrintJson : RowPrinter.PrintText;
        print(result, Stopwatch.GetElapsedTime(start));
        if (nodal is not null)
        {
            WriteFiles(configuration, problem.Domain, nodal, outputs, cancellation);
        }

        return ExitCode.Done;
    }

    private static Configuration TheOnlyConfiguration(SweepPlan plan)
    {
        if (plan.Configurations.Count != 1)
        {
            throw new BadInputException(
                $"solve takes one configuration, but these axes give {plan.Configurations.Count}. "
                + "Give each axis one value, or sweep them with `dualscm run`.");
        }

        Messages.Notices(plan.Notices);
        return plan.Configurations[0];
    }

    private static void CheckFiles(Problem problem, Resources resources, Outputs outputs)
    {
        long bytes = IdleBytes + Cost.NodalBytes(problem);
        if (bytes > resources.MemoryBytes)
        {
            throw new BadInputException(
                $"--vtu and --svg need about {ByteSize.Format(bytes)} of memory on level {problem.Level}, but only "
                + $"{ByteSize.Format(resources.MemoryBytes)} may be used. Lower the level, or raise --memory.");
        }

        string[] paths = [.. new[] { outputs.Vtu, outputs.Svg }.OfType<string>()];
        if (paths.Contains("") || paths.DistinctBy(Path.GetFullPath).Count() < paths.Length)
        {
            throw new BadInputException("--vtu and --svg each need a file name of their own.");
        }

        Array.ForEach(paths, path => new NamedFile(path).RequireWritable());
    }

    private static void WriteFiles(
        Configuration configuration,
        Domain domain,
        NodalSolution solution,
        Outputs outputs,
        CancellationToken cancellation)
    {
        if (outputs.Vtu is string vtu)
        {
            new NamedFile(vtu).Write(stream => VtuFile.Write(stream, solution), cancellation);
        }

        if (outputs.Svg is string svg)
        {
            byte[] figure = SolutionFigure.Render(configuration, domain, solution);
            new NamedFile(svg).Write(stream => stream.Write(figure), cancellation);
        }
    }

    private sealed record Outputs(bool Json, string? Vtu, string? Svg);
}

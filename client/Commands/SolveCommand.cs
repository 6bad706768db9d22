using System.CommandLine;
using System.Runtime.InteropServices;
using DualScm.Cli.Options;
using DualScm.Sweeps;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Cli.Commands;

/// <summary>dualscm solve: one configuration in this process, which loads only what its flags need.</summary>
internal static class SolveCommand
{
    public static Command Create()
    {
        var command = new CommandWithExamples(
            "solve",
            "Solve one configuration, without a silo, and print its numbers.",
            "dualscm solve --omega 270 --level 6",
            "dualscm solve --omega 355 --level 8 --quadrature bisection --json",
            "dualscm solve --omega 270 --level 5 --vtu corner.vtu --svg corner.svg",
            "dualscm solve --domain plate.wkt --u \"x^2\" --at 0.5,0.5 --tolerance 1e-6");
        var sweep = new SweepOptions(command);
        var limits = new ResourceOptions(command);
        var tolerance = new Option<string?>("--tolerance")
        {
            HelpName = "T",
            Description = "In place of --level: refine until the error bar of every quantity is below T.",
        };
        var json = new Option<bool>("--json") { Description = "Print one JSON object, with the CSV's column names." };
        Option<string?> vtu = FileOption("--vtu", "Write the mesh and its functions for ParaView.");
        Option<string?> svg = FileOption("--svg", "Draw the mesh, and the error before and after the correction.");
        command.Options.Add(tolerance);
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
            double? wanted = parsed.GetValue(tolerance) is string text ? ReadTolerance(text, parsed) : null;
            SweepPlan plan = wanted is null ? sweep.Load(parsed) : sweep.Load(parsed, new Flag("level", "0"));
            RequireOneConfiguration(plan, wanted);
            var files = new SolutionFiles(parsed.GetValue(vtu), parsed.GetValue(svg));
            var solve = new SingleSolve(plan, limits.Load(parsed), files, interruption.Token)
            {
                AsJson = parsed.GetValue(json),
            };
            return wanted is null ? solve.OnItsLevel() : solve.ToTolerance(wanted.Value);
        });
        return command;
    }

    private static Option<string?> FileOption(string name, string description) =>
        new(name) { HelpName = "FILE", Description = description };

    private static double ReadTolerance(string text, ParseResult parsed)
    {
        var place = new Place(null, Key: "--tolerance");
        if (parsed.GetResult("--level") is not null || parsed.GetResult("--h") is not null)
        {
            throw place.Error("it chooses the level. Leave out --level and --h, or leave out --tolerance.");
        }

        return Canonical.Number(new Scalar(place, text.Trim())) is > 0 and double tolerance
            ? tolerance
            : throw place.Error($"the tolerance must be positive, but is {Scalar.Quote(text)}.");
    }

    private static void RequireOneConfiguration(SweepPlan plan, double? tolerance)
    {
        if (plan.Configurations.Count != 1)
        {
            throw new BadInputException(
                $"solve takes one configuration, but these axes give {plan.Configurations.Count}. "
                + "Give each axis one value, or sweep them with `dualscm run`.");
        }

        if (tolerance is not null && plan.Quantities.Count == 0)
        {
            throw new BadInputException("--tolerance needs a quantity. Add --at, --weight or --through-hole.");
        }

        Messages.Notices(plan.Notices);
    }
}

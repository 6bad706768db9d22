using System.CommandLine;
using DualScm.Cli.Printing;
using DualScm.Reports.Folders;
using DualScm.Reports.Maps;
using DualScm.Reports.Text;
using DualScm.Sweeps;
using DualScm.Sweeps.Loading;

namespace DualScm.Cli.Commands;

/// <summary>
/// dualscm domain: checks a domain, and shows the numbers and names by which formulas know its parts.
/// </summary>
internal static class DomainCommand
{
    public static Command Create()
    {
        var command = new CommandWithExamples(
            "domain",
            "Check a domain and show its vertices, sides, holes, named parts and coarse mesh.",
            "dualscm domain lake.msh --svg lake.svg",
            "dualscm domain notch --sweep my-sweep.toml --omega 300",
            "dualscm domain outline.csv --json");
        var name = new Argument<string>("NAME_OR_FILE")
        {
            Description = "An outline or a mesh, sector, a name from --sweep, or a sweep file for all its domains.",
        };
        Option<string?> sweep = Flag("--sweep", "FILE", "The sweep file that defines the name in [domains.NAME].");
        Option<string?> omega = Flag("--omega", "ANGLE", "For the sector or a family. Default: the sweep's first.");
        var json = new Option<bool>("--json") { Description = "Print one JSON object, or a list for several domains." };
        Option<string?> svg = Flag("--svg", "FILE", "Draw the domain with its numbers and its coarse mesh.");
        command.Arguments.Add(name);
        Array.ForEach<Option>([sweep, omega, json, svg], command.Options.Add);
        command.SetAction(parsed =>
        {
            IReadOnlyList<NamedDomain> domains = DomainLookup.Find(
                parsed.GetRequiredValue(name), parsed.GetValue(sweep), parsed.GetValue(omega), Messages.Notice);
            if (parsed.GetValue(svg) is string path)
            {
                Draw(domains, path, [parsed.GetRequiredValue(name), parsed.GetValue(sweep)]);
            }

            Action<IReadOnlyList<NamedDomain>> print =
                parsed.GetValue(json) ? DomainPrinter.PrintJson : DomainPrinter.PrintText;
            print(domains);
            return ExitCode.Done;
        });
        return command;
    }

    private static Option<string?> Flag(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description };

    private static void Draw(IReadOnlyList<NamedDomain> domains, string path, string?[] inputs)
    {
        if (domains is not [(string name, var degrees, var domain)])
        {
            throw new BadInputException(
                $"--svg draws one domain, but the file has {domains.Count}. Name one, and give the file with --sweep.");
        }

        if (path == "")
        {
            throw new BadInputException("--svg needs a file name.");
        }

        if (inputs.Any(input => File.Exists(input) && Path.GetFullPath(input) == Path.GetFullPath(path)))
        {
            throw new BadInputException($"--svg would replace {path}, which the domain is read from.");
        }

        string heading = Markup.Literal(name) + (degrees is double angle ? $", *ω* = {Numbers.Degrees(angle)}" : "");
        byte[] figure = DomainFigure.Draw(domain, heading).ToFile();
        new NamedFile(path).Write(stream => stream.Write(figure), CancellationToken.None);
    }
}

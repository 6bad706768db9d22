using System.CommandLine;
using System.CommandLine.Parsing;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Loading;
using DualScm.Sweeps.Plans;

namespace DualScm.Cli.Options;

/// <summary>The sweep file, and a flag for each of its keys. Constructing it adds them to the command.</summary>
internal sealed class SweepOptions
{
    private readonly Argument<string?> file = new("FILE")
    {
        Description = "A sweep file in TOML. Flags override its keys.",
        Arity = ArgumentArity.ZeroOrOne,
    };

    private readonly List<Option<string[]>> options =
    [
        Flag("--domain", "NAMES", "sector, one of the file's, or a file with an outline or a mesh. Default: sector."),
        Flag("--omega", "ANGLES", "The angle in degrees, or with a unit: 270,355 or 185..355:5 or 3*pi/2."),
        Flag("--level", "LEVELS", "The mesh level, with h = 2^-level: 6 or 2..8."),
        Flag("--h", "SIZES", "The mesh size, in place of the level: 0.25,1/8,2^-4."),
        Flag("--quadrature", "RULES", "The flux rule: exact, graded or bisection."),
        Flag("--mu", "VALUES", "The grading of the rule, in (0, 1]: 0.1..1:0.1 or mu_crit/2. Default: mu_crit."),
        Flag("--R", "VALUES", "The radius of the graded zone, in (0, 1]. Default: 0.1."),
        Flag("--regularization", "KINDS", "l2 or carstensen. Default: l2."),
        Flag("--datum", "NAMES", "paper, power(a), step, spike(a), smooth, or one of the file's. Default: paper."),
        Flag("--u", "FORMULA", "Boundary values of your own, in x, y, r and theta."),
        Flag("--f", "FORMULA", "The source that goes with them."),
        Flag("--exact", "FORMULA", "The exact solution, if it is known."),
        Flag("--f-div", "F1,F2", "A vector field whose divergence is added to the source."),
        Flag("--singular-point", "X,Y", "Where these data jump or blow up. Formulas do not need it."),
        Flag("--samples", "CSV", "Measured boundary values in place of --u, in columns x, y, u or s, u."),
        Flag("--interpolation", "KIND", "Between samples: linear or constant. Default: linear."),
        Flag("--at", "X,Y", "A quantity: the solution at this point. Repeat it for more."),
        Flag("--weight", "FORMULA", "A quantity: the integral of the solution times this weight."),
        Flag("--through-hole", "N", "A quantity: the flux through hole N, counted from 1."),
        Flag("--cases", "CSV", "A table of combinations, with axis names as its header."),
        Flag("--exclude", "CONDITION", "Leaves configurations out: \"omega_deg > 350 and level > 7\"."),
        Flag("--name", "NAME", "The name of the sweep. Default: the file's name."),
    ];

    public SweepOptions(Command command)
    {
        command.Arguments.Add(file);
        options.ForEach(command.Options.Add);
    }

    /// <summary>The checked plan. Bad input throws a <see cref="Sweeps.BadInputException"/> with all errors.</summary>
    /// <param name="parsed">The command line.</param>
    /// <param name="further">Flags that the command itself sets.</param>
    public SweepPlan Load(ParseResult parsed, params Flag[] further)
    {
        List<Flag> flags = [.. further];
        foreach (Option<string[]> option in options)
        {
            if (!IsQuantity(option.Name) && parsed.GetResult(option) is { } result)
            {
                flags.Add(new Flag(option.Name[2..], [.. result.Tokens.Select(token => token.Value)]));
            }
        }

        // Quantities keep the order of their flags, whatever their kinds.
        for (int i = 1; i < parsed.Tokens.Count; i++)
        {
            if (parsed.Tokens[i - 1] is { Type: TokenType.Option, Value: string name } && IsQuantity(name))
            {
                flags.Add(new Flag(name[2..], parsed.Tokens[i].Value));
            }
        }

        return SweepLoader.Load(parsed.GetValue(file), flags);
    }

    private static bool IsQuantity(string flag) => flag is "--at" or "--weight" or "--through-hole";

    private static Option<string[]> Flag(string name, string placeholder, string description) =>
        new(name) { HelpName = placeholder, Description = description, Arity = ArgumentArity.OneOrMore };
}

using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;

namespace DualScm.Cli.Commands;

/// <summary>A command whose --help ends with examples, each a whole command line.</summary>
internal sealed class CommandWithExamples(string name, string description, params string[] examples)
    : Command(name, description)
{
    private IReadOnlyList<string> Examples => examples;

    /// <summary>Makes --help show the examples of every command below the root, and these for the root.</summary>
    public static void ExtendHelp(RootCommand root, params string[] examples)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new HelpWithExamples((HelpAction)help.Action!, examples);
    }

    private sealed class HelpWithExamples(HelpAction standard, string[] rootExamples) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            int exitCode = standard.Invoke(parseResult);
            IReadOnlyList<string> lines = parseResult.CommandResult.Command switch
            {
                CommandWithExamples command => command.Examples,
                RootCommand => rootExamples,
                _ => [],
            };
            if (lines.Count > 0)
            {
                TextWriter output = parseResult.InvocationConfiguration.Output;
                output.WriteLine(lines.Count == 1 ? "Example:" : "Examples:");
                foreach (string line in lines)
                {
                    output.WriteLine("  " + line);
                }
            }

            return exitCode;
        }
    }
}

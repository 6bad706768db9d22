using System.CommandLine;
using System.CommandLine.Parsing;
using DualScm.Formulas;
using DualScm.Sweeps;

namespace DualScm.Cli.Options;

/// <summary>Mistakes in the shape of a command line.</summary>
internal static class Usage
{
    public static void Check(ParseResult parsed)
    {
        // The parser would take an unknown flag for the name of a file, and complain about its value.
        List<string> errors = [];
        Command command = parsed.CommandResult.Command;
        foreach (string word in LooseWords(parsed))
        {
            if (word is ['-', '-' or (>= 'A' and <= 'z'), ..])
            {
                string flag = word.Split('=')[0];
                IEnumerable<string> known = command.Options.Append(Verbosity.Option).Select(option => option.Name[2..]);
                errors.Add($"unknown flag {flag}. {Advice(flag.TrimStart('-'), known, "--", command)}");
            }
        }

        if (errors.Count == 0 && command.Subcommands.Count > 0 && parsed.UnmatchedTokens is [string name, ..])
        {
            IEnumerable<string> known = command.Subcommands.Select(subcommand => subcommand.Name);
            errors.Add($"unknown command '{name}'. {Advice(name, known, "", command)}");
        }

        if (errors.Count > 0 || parsed.Errors.Count > 0)
        {
            throw new BadInputException(errors.Count > 0 ? errors : [.. parsed.Errors.Select(error => error.Message)]);
        }
    }

    private static List<string> LooseWords(ParseResult parsed)
    {
        List<string> words = [];
        if (parsed.Tokens.All(token => token.Type != TokenType.DoubleDash))
        {
            words.AddRange(parsed.CommandResult.Children.OfType<ArgumentResult>()
                .SelectMany(argument => argument.Tokens).Select(token => token.Value));
            words.AddRange(parsed.UnmatchedTokens);
        }

        return words;
    }

    private static string Advice(string typed, IEnumerable<string> known, string prefix, Command command) =>
        Spelling.Nearest(typed, known) is string meant
            ? $"Did you mean {prefix}{meant}?"
            : $"See {command.Name} --help.";
}

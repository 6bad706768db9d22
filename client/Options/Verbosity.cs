using System.CommandLine;

namespace DualScm.Cli.Options;

/// <summary>--verbose, which every command takes.</summary>
internal static class Verbosity
{
    public static Option<bool> Option { get; } = new("--verbose")
    {
        Description = "Show logs and stack traces.",
        Recursive = true,
    };

    public static bool IsVerbose(ParseResult parsed) => parsed.GetResult(Option) is { Implicit: false };
}

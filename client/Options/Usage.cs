using System.CommandLine;
using DualScm.Sweeps;

namespace DualScm.Cli.Options;

/// <summary>Mistakes in the shape of a command line.</summary>
internal static class Usage
{
    public static void Check(ParseResult parsed)
    {
        if (parsed.Errors.Count > 0)
        {
            throw new BadInputException([.. parsed.Errors.Select(error => error.Message)]);
        }
    }
}

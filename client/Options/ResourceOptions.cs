using System.CommandLine;
using DualScm.Sweeps.Plans;

namespace DualScm.Cli.Options;

/// <summary>--threads and --memory. Constructing it adds them to the command.</summary>
internal sealed class ResourceOptions
{
    private readonly Option<string?> threads = new("--threads")
    {
        HelpName = "N",
        Description = "The threads that solve. Default: one for each core.",
    };

    private readonly Option<string?> memory = new("--memory")
    {
        HelpName = "SIZE",
        Description = "The most memory to use, such as 8G. Default: 3/4 of the machine's, container's or job's.",
    };

    public ResourceOptions(Command command)
    {
        command.Options.Add(threads);
        command.Options.Add(memory);
    }

    public Resources Load(ParseResult parsed) => Resources.Parse(parsed.GetValue(threads), parsed.GetValue(memory));
}

using System.CommandLine;
using System.Net;
using DualScm.Cli.Options;
using DualScm.Grains.Cluster;
using DualScm.Grains.Runtime;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;

namespace DualScm.Silo;

/// <summary>A silo's command line, checked. The advertised address is null where the route to Redis decides.</summary>
internal sealed record SiloSetup(
    Resources Resources,
    IPAddress? Advertised,
    int SiloPort,
    int GatewayPort,
    string Results,
    Timeouts Timeouts,
    TimeSpan? IdleLimit,
    string? HealthFile,
    bool Verbose);

/// <summary>The silo's flags. Constructing it adds them to the command.</summary>
internal sealed class SiloOptions
{
    private const string Automatic = "auto";
    private const int LeastFailureSeconds = 6;
    private const int MostFailureSeconds = 3600;

    private readonly Option<string> advertise = Flag(
        "--advertise", "IP", "127.0.0.1", $"Where others reach it, or {Automatic}: its address on Redis' network.");

    private readonly Option<int> siloPort =
        Flag("--silo-port", "PORT", 11111, "The port for other silos, or 0 for a free one.");

    private readonly Option<int> gatewayPort =
        Flag("--gateway-port", "PORT", 30000, "The port for clients, or 0 for a free one.");

    private readonly Option<string> results =
        Flag("--results", "DIR", "results", "Where each sweep's CSVs go, under its ID.");

    private readonly Option<int> failureTimeout = Flag(
        "--failure-timeout",
        "SECONDS",
        (int)Timeouts.Default.Failure.TotalSeconds,
        "How long a silo may be silent before its work goes to others. Give all silos the same.");

    private readonly Option<int> exitWhenIdle = new("--exit-when-idle")
    {
        HelpName = "SECONDS",
        Description = "Exit once no sweep has run on the cluster for this long.",
    };

    private readonly Option<string?> healthFile = new("--health-file")
    {
        HelpName = "FILE",
        Description = "Keep the results of the health checks in this file, for `dualscm-silo health`.",
    };

    private readonly ClusterOptions cluster;
    private readonly ResourceOptions resources;

    public SiloOptions(Command command)
    {
        cluster = new ClusterOptions(command);
        resources = new ResourceOptions(command);
        Option[] own = [advertise, siloPort, gatewayPort, results, failureTimeout, exitWhenIdle, healthFile];
        foreach (Option option in own)
        {
            command.Options.Add(option);
        }
    }

    public ClusterAccess LoadCluster(ParseResult parsed) => cluster.Load(parsed);

    public SiloSetup Load(ParseResult parsed)
    {
        var setup = new SiloSetup(
            resources.Load(parsed),
            ReadAddress(parsed.GetRequiredValue(advertise)),
            ReadNumber(parsed, siloPort, 0, IPEndPoint.MaxPort),
            ReadNumber(parsed, gatewayPort, 0, IPEndPoint.MaxPort),
            parsed.GetRequiredValue(results),
            new Timeouts(
                TimeSpan.FromSeconds(ReadNumber(parsed, failureTimeout, LeastFailureSeconds, MostFailureSeconds))),
            parsed.GetResult(exitWhenIdle) is null
                ? null
                : TimeSpan.FromSeconds(ReadNumber(parsed, exitWhenIdle, 1, int.MaxValue)),
            parsed.GetValue(healthFile),
            Verbosity.IsVerbose(parsed));
        if (setup.SiloPort == setup.GatewayPort && setup.SiloPort != 0)
        {
            throw new BadInputException("--silo-port and --gateway-port must differ.");
        }

        return setup.Resources.MemoryBytes > PlanCost.IdleBytes ? setup : throw new BadInputException(
            $"--memory leaves nothing for solves: an idle silo takes {ByteSize.Format(PlanCost.IdleBytes)}.");
    }

    private static Option<T> Flag<T>(string name, string placeholder, T standard, string description) =>
        new(name) { HelpName = placeholder, DefaultValueFactory = _ => standard, Description = description };

    private static IPAddress? ReadAddress(string text) =>
        text == Automatic ? null
        : IPAddress.TryParse(text, out IPAddress? address) && address.GetAddressBytes().Any(part => part != 0) ? address
        : throw new BadInputException($"--advertise: '{text}' is not one IP address of this machine, nor {Automatic}.");

    private static int ReadNumber(ParseResult parsed, Option<int> option, int least, int most) =>
        parsed.GetValue(option) is var value && value >= least && value <= most
            ? value
            : throw new BadInputException($"{option.Name}: {value} does not lie between {least} and {most}.");
}

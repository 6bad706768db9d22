using System.CommandLine;
using DualScm.Cli;
using DualScm.Cli.Commands;
using DualScm.Cli.Options;
using DualScm.Grains.Cluster;
using DualScm.Silo;

var root = new RootCommand("A silo of a cluster. It computes the sweeps that dualscm submits, until it is stopped.")
{
    Verbosity.Option,
    HealthFile.CreateCommand(),
};
var options = new SiloOptions(root);
root.SetAction(async (parsed, stop) =>
{
    using ClusterAccess cluster = options.LoadCluster(parsed);
    return await SiloHost.RunAsync(cluster, options.Load(parsed), stop);
});
CommandWithExamples.ExtendHelp(
    root,
    "dualscm-silo --cluster localhost:6379 --threads 4 --memory 8G",
    "dualscm-silo --cluster redis.example.org:6379 --cluster-cert cluster.pfx --advertise 10.0.0.5");

ParseResult parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
try
{
    Usage.Check(parsed);
    return await parsed.InvokeAsync(new InvocationConfiguration
    {
        EnableDefaultExceptionHandler = false,
        ProcessTerminationTimeout = 2 * SiloHost.ShutdownPatience,
    });
}
catch (Exception failure)
{
    return Failures.Report(failure, parsed);
}

using System.CommandLine;
using DualScm.Grains.Cluster;
using DualScm.Sweeps;

namespace DualScm.Cli.Options;

/// <summary>The flags that name a cluster, each with its variable. Constructing it adds them to the command.</summary>
internal sealed class ClusterOptions
{
    private readonly Setting connection = new("--cluster", "REDIS", "The cluster's Redis: host:6379,password=SECRET.");
    private readonly Setting certificate = new("--cluster-cert", "FILE", "The cluster's certificate, cluster.pfx.");
    private readonly Setting password = new("--cluster-password-file", "FILE", "A file with the password of Redis.");
    private readonly Setting authority = new("--cluster-ca", "FILE", "Use TLS to Redis, and trust this CA (PEM).");

    public ClusterOptions(Command command)
    {
        command.Options.Add(connection.Option);
        command.Options.Add(certificate.Option);
        command.Options.Add(password.Option);
        command.Options.Add(authority.Option);
    }

    public bool IsNamed(ParseResult parsed) => connection.Read(parsed) is not null;

    public ClusterAccess Load(ParseResult parsed) => new(
        connection.Read(parsed) ?? throw new BadInputException("Name the cluster, with --cluster or DUALSCM_CLUSTER."),
        certificate.Read(parsed),
        password.Read(parsed),
        authority.Read(parsed));

    // Not the option's default value, which --help would print with its password. An empty flag undoes the variable.
    private sealed class Setting(string flag, string placeholder, string description)
    {
        public Option<string?> Option { get; } = new(flag)
        {
            HelpName = placeholder,
            Description = $"{description} Default: {VariableOf(flag)}.",
        };

        public string? Read(ParseResult parsed) =>
            (parsed.GetValue(Option) ?? Environment.GetEnvironmentVariable(VariableOf(Option.Name))) is [_, ..] value
                ? value
                : null;

        private static string VariableOf(string flag) => "DUALSCM_" + flag[2..].Replace('-', '_').ToUpperInvariant();
    }
}

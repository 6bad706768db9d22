using System.Diagnostics;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

internal sealed record TestHost(string Namespace, string Address);

/// <summary>Hosts in network namespaces of their own, on one bridge that leads nowhere else.</summary>
internal sealed class TestNetwork : IDisposable
{
    // No host has this hardware address, so what is sent to it is lost without an error.
    private const string Nowhere = "02:00:00:00:00:ff";

    private readonly string ip = Outside.Program("ip");
    private readonly string hub = $"dualscm-{Guid.NewGuid().ToString("N")[..8]}";
    private readonly List<TestHost> hosts = [];

    /// <summary>Skips the test if it may not make namespaces.</summary>
    public TestNetwork()
    {
        Assert.SkipUnless(TryIp($"netns add {hub}").ExitCode == 0, "It needs the right to make network namespaces.");
        Ip($"-n {hub} link add lan up type bridge");
    }

    public IReadOnlyList<TestHost> Hosts => hosts;

    public TestHost AddHost()
    {
        int number = hosts.Count + 1;
        var host = new TestHost($"{hub}-{number}", $"198.18.0.{number}");
        Ip($"netns add {host.Namespace}");
        hosts.Add(host);
        Ip($"-n {hub} link add port{number} up master lan type veth peer name eth0 netns {host.Namespace}");
        Ip($"-n {host.Namespace} address add {host.Address}/24 dev eth0");
        Ip($"-n {host.Namespace} link set eth0 up");
        Ip($"-n {host.Namespace} link set lo up");
        return host;
    }

    public ChildProcess Start(
        TestHost host, IEnumerable<string> command, string folder, IReadOnlyDictionary<string, string>? variables) =>
        new(ip, ["netns", "exec", host.Namespace, .. command], folder, variables);

    /// <summary>Drops all packets between the host and each of the others, in both directions.</summary>
    public void Cut(TestHost host, IEnumerable<TestHost> others)
    {
        foreach (TestHost other in others.Where(other => other != host))
        {
            Ip($"-n {host.Namespace} neighbour replace {other.Address} lladdr {Nowhere} dev eth0");
            Ip($"-n {other.Namespace} neighbour replace {host.Address} lladdr {Nowhere} dev eth0");
        }
    }

    /// <summary>Ends what daemons have left running on the hosts. Only this test can have started it.</summary>
    public void EndProcesses()
    {
        foreach (string id in hosts.SelectMany(host => TryIp($"netns pids {host.Namespace}").Output.Split('\n')[..^1]))
        {
            using var kill = Process.Start("kill", ["-s", "KILL", id]);
            kill.WaitForExit();
        }
    }

    public void Dispose()
    {
        hosts.ForEach(host => Ip($"netns delete {host.Namespace}"));
        Ip($"netns delete {hub}");
    }

    private void Ip(string arguments) => TryIp(arguments).Expect(0);

    private Finished TryIp(string arguments) =>
        Task.Run(() => ChildProcess.RunAsync(ip, ".", arguments.Split(' '))).GetAwaiter().GetResult();
}

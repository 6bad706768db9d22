using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

internal sealed record Silo(ChildProcess Process, string SiloPort, string GatewayPort, TestHost? Host)
{
    public SolveLog Log => new(Process.Errors);

    public bool HasJoined => Log.Says("takes work for");

    public bool IsHeld => Log.Says(SolveHold.Announcement);

    /// <summary>The flags with which a restart takes its place, as in a container.</summary>
    public string[] SamePorts => ["--silo-port", SiloPort, "--gateway-port", GatewayPort];

    public async Task KillAsync()
    {
        await Process.SignalAsync("KILL");
        await Process.WaitAsync();
    }
}

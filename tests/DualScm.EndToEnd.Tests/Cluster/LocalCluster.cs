using System.Globalization;
using System.Text.Json;
using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

/// <summary>
/// A Redis and silos as processes, with the secrets and the redis.conf of `cluster init`. They run on loopback, or
/// each on a host of its own in a test network.
/// </summary>
internal sealed class LocalCluster(TestNetwork? network = null) : IDisposable
{
    /// <summary>The tests that keep all cores busy take turns. Those that mostly wait run beside them.</summary>
    public const string Busy = "Busy cluster";

    private readonly string redisProgram = Outside.Program("redis-server");
    private readonly ScratchFolder scratch = new();
    private readonly List<ChildProcess> processes = [];
    private readonly List<Silo> silos = [];
    private readonly TestHost? clientHost = network?.AddHost();

    /// <summary>Shorter than the default, for less waiting, yet long enough for a loaded machine.</summary>
    public int FailureSeconds { get; set; } = 12;

    public ChildProcess Redis { get; private set; } = null!;

    public TestHost? RedisHost { get; } = network?.AddHost();

    public string RedisPort { get; private set; } = Ports.Next();

    public string Password => File.ReadAllText(PathOf("secrets/redis-password")).Trim();

    private string RedisAddress => RedisHost?.Address ?? "127.0.0.1";

    private Dictionary<string, string> Variables => new()
    {
        ["DUALSCM_CLUSTER"] = $"{RedisAddress}:{RedisPort}",
        ["DUALSCM_CLUSTER_CERT"] = PathOf("secrets/cluster.pfx"),
        ["DUALSCM_CLUSTER_PASSWORD_FILE"] = PathOf("secrets/redis-password"),
    };

    public string PathOf(string relative) => scratch.PathOf(relative);

    public SolveHold Hold(int level) => new(scratch.Root, level);

    public async Task StartRedisAsync(bool onNewPort = false)
    {
        (await ChildProcess.RunDualScmAsync(scratch.Root, "cluster", "init", "secrets")).Expect(0);
        RedisPort = onNewPort ? Ports.Next() : RedisPort;
        Redis = Start(RedisHost, [redisProgram, "secrets/redis.conf", "--bind", RedisAddress, "--port", RedisPort]);
        await UntilAsync(() => Redis.Output.Contains("Ready to accept connections", StringComparison.Ordinal));
    }

    public Task<Finished> RedisCommandAsync(params string[] words) => ChildProcess.RunAsync(
        Outside.Program("redis-cli"), scratch.Root, ["-h", "127.0.0.1", "-p", RedisPort, "-a", Password, .. words]);

    /// <summary>A figure of Redis' INFO.</summary>
    public async Task<long> RedisNumberAsync(string name)
    {
        string[] words = (await RedisCommandAsync("info")).Output.Split(':', '\n');
        return long.Parse(words[Array.IndexOf(words, name) + 1], CultureInfo.InvariantCulture);
    }

    /// <summary>The keys of the stored records of one kind, or of all.</summary>
    public async Task<string[]> KeysAsync(string kind = "*") =>
        (await RedisCommandAsync("keys", $"dualscm/state/{kind}/*")).Output.Split(
            '\n', StringSplitOptions.RemoveEmptyEntries);

    /// <summary>Starts a silo, with one thread unless the flags say otherwise. It may not have joined yet.</summary>
    public Silo LaunchSilo(params string[] flags)
    {
        Dictionary<string, string> settings = new()
        {
            ["--threads"] = "1",
            ["--advertise"] = network is null ? "127.0.0.1" : "auto",
            ["--silo-port"] = Ports.Next(),
            ["--gateway-port"] = Ports.Next(),
            ["--failure-timeout"] = FailureSeconds.ToString(CultureInfo.InvariantCulture),
        };
        foreach (string[] pair in flags.Chunk(2))
        {
            settings[pair[0]] = pair[1];
        }

        TestHost? host = network?.AddHost();
        ChildProcess process = Start(
            host,
            ["dotnet", Repository.Silo, "--verbose", .. settings.SelectMany(flag => new[] { flag.Key, flag.Value })],
            SolveHold.Variables);
        silos.Add(new Silo(process, settings["--silo-port"], settings["--gateway-port"], host));
        return silos[^1];
    }

    public async Task<Silo> StartSiloAsync(params string[] flags)
    {
        Silo silo = LaunchSilo(flags);
        await UntilAsync(() => silo.HasJoined || silo.Process.HasExited);
        Assert.True(silo.HasJoined, silo.Process.Errors);
        return silo;
    }

    public ChildProcess StartClient(params string[] arguments) =>
        Start(clientHost, ["dotnet", Repository.Client, .. arguments]);

    public Task<Finished> RunClientOnceAsync(params string[] arguments) => StartClient(arguments).WaitAsync();

    /// <summary>Runs the client, and again if it found the cluster in the middle of recovering.</summary>
    public async Task<Finished> RunClientAsync(params string[] arguments)
    {
        Finished? run = null;
        await Patiently.UntilAsync(async () => (run = await RunClientOnceAsync(arguments)).ExitCode != 3, Logs);
        return run!;
    }

    public async Task<JsonElement> ReadJsonAsync(params string[] arguments) =>
        JsonElement.Parse((await RunClientAsync([.. arguments, "--json"])).Expect(0).Output);

    public async Task<string> SubmitAsync(string[] sweep) =>
        (await RunClientAsync(["run", .. sweep, "--detach"])).Expect(0).Output.TrimEnd('\n');

    /// <summary>
    /// Waits for the end with no client attached. The silos' file and the fetched one must be the embedded run's.
    /// </summary>
    public async Task FinishAsync(string id, string[] sweep)
    {
        await UntilAsync(() => silos.Any(silo => silo.Log.Says($"Sweep {id} ended")));
        (await RunClientAsync("fetch", id, "--out", id)).Expect(0);
        byte[] reference = await Workloads.ReferenceAsync(sweep);
        Assert.Equal(reference, Workloads.Convergence(PathOf(id)));
        Assert.Equal(reference, Workloads.Convergence(PathOf($"results/{id}")));
    }

    public Task UntilAsync(Func<bool> condition) => Patiently.UntilAsync(condition, Logs);

    public void Dispose()
    {
        if (TestContext.Current.TestOutputHelper is { } output)
        {
            output.WriteLine(Logs());
        }

        processes.ForEach(process => process.Dispose());
        scratch.Dispose();
    }

    private string Logs() => string.Join("\n", processes.Select(process => $"--- {process.Id}\n{process.Errors}"));

    private ChildProcess Start(TestHost? host, string[] command, IReadOnlyDictionary<string, string>? more = null)
    {
        Dictionary<string, string> variables = more is null ? Variables : Variables.Concat(more).ToDictionary();
        ChildProcess process = host is null
            ? new ChildProcess(command[0], command[1..], scratch.Root, variables)
            : network!.Start(host, command, scratch.Root, variables);
        processes.Add(process);
        return process;
    }
}

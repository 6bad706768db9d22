using System.Runtime.InteropServices;
using System.Runtime.Versioning;
using System.Text.RegularExpressions;
using DualScm.EndToEnd.Tests.Runs;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Cluster;

/// <summary>
/// Without a Docker engine: the Dockerfile's build stage and the Compose file's commands run as plain processes, with
/// a scratch folder for the containers' root and loopback for their network.
/// </summary>
[UnsupportedOSPlatform("windows")]
public sealed partial class ComposeTests : IDisposable
{
    private readonly ScratchFolder root = new();
    private readonly List<ChildProcess> processes = [];
    private readonly string redisPort = Ports.Next();
    private readonly string[] dockerfile = File.ReadAllLines(Repository.PathOf("Dockerfile"));

    public void Dispose()
    {
        processes.ForEach(process => process.Dispose());
        root.Dispose();
    }

    [Fact]
    public async Task The_images_programs_run_a_sweep_with_the_compose_files_commands()
    {
        Dictionary<string, ComposeService> services = (await ComposeFile.ReadAsync()).Services;
        (ComposeService redis, ComposeService silo, ComposeService client) =
            (services["redis"], services["silo"], services["client"]);
        Assert.All(services.Values, service => Assert.Empty(service.Ports));
        Assert.Equal(("unless-stopped", "20s"), (silo.Restart, silo.StopGracePeriod));
        Assert.Equal("USER app", dockerfile.Last(line => line.StartsWith("USER", StringComparison.Ordinal)));
        Assert.Equal((null, services["secrets"].Image), (client.Build, client.Image));
        Assert.Equal(2, client.Volumes.Count(IsLabelledForSelinux));
        StandInForTheRedisImage();
        await RunBuildStageAsync();
        Copy("sweeps", root.PathOf("work/sweeps"));

        (await Start(services["secrets"], services["secrets"].Command).WaitAsync()).Expect(0);
        Start(redis, [.. redis.Entrypoint, .. redis.Command, "--bind", "127.0.0.1", "--port", redisPort]);
        await UntilHealthyAsync(redis);
        Assert.Contains("NOAUTH", (await Start(redis, ["redis-cli", "ping"]).WaitAsync()).Output);
        Start(silo, [.. silo.Command, "--silo-port", Ports.Next(), "--gateway-port", Ports.Next()]);
        await UntilHealthyAsync(silo);
        await ShellAsync(Environment.IsPrivilegedProcess
            ? "chmod a+rx . && chgrp -R 1654 secrets && install -d -o 4321 -g 4321 work/results"
            : "mkdir work/results");
        (await Start(client, [.. client.Entrypoint, "run", "sweeps/paper.toml"]).WaitAsync()).Expect(0);
        Assert.Equal(
            await ShellAsync("stat -c %u:%g work/results"), await ShellAsync("stat -c %u:%g work/results/paper"));

        byte[] reference = await Workloads.ReferenceAsync([Repository.PathOf("sweeps/paper.toml")]);
        Assert.Equal(reference, Workloads.Convergence(root.PathOf("work/results/paper")));
        Assert.Equal(reference, Workloads.Convergence(Assert.Single(Directory.GetDirectories(root.PathOf("results")))));
        Assert.True(Directory.Exists(root.PathOf("data/appendonlydir")));
    }

    [GeneratedRegex(@"(?<![\w/.])/(app|data|results|secrets|tmp)\b")]
    private static partial Regex ContainerPath();

    // Compose 1 prints a volume as one line, and its successor as a table.
    private static bool IsLabelledForSelinux(object volume) =>
        Regex.IsMatch(new YamlDotNet.Serialization.Serializer().Serialize(volume), @"(?m)([:,]|selinux: )z$");

    private static void Copy(string source, string target)
    {
        string from = Repository.PathOf(source);
        foreach (string file in File.Exists(from) ? [from] : Directory.GetFiles(from, "*", SearchOption.AllDirectories))
        {
            string copy = Path.Combine(target, file == from ? source : Path.GetRelativePath(from, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    private async Task<string> ShellAsync(string line) =>
        (await ChildProcess.RunAsync("sh", root.Root, "-c", line)).Expect(0).Output;

    private async Task RunBuildStageAsync()
    {
        string source = root.PathOf("source");
        IEnumerable<string[]> steps = dockerfile.Skip(1).Select(line => line.Split(' '));
        foreach (string[] words in steps.TakeWhile(words => words[0] != "FROM"))
        {
            if (words is ["COPY", .. string[] sources, string target])
            {
                Array.ForEach(sources, each => Copy(each, Path.Combine(source, target)));
            }
            else if (words is ["RUN", .. string[] command])
            {
                using var build = new ChildProcess(
                    "sh", ["-c", Locally(string.Join(' ', command)) + " --disable-build-servers"], source);
                Finished step = await build.WaitForBuildAsync();
                Assert.True(step.ExitCode == 0, step.Output);
            }
        }
    }

    private void StandInForTheRedisImage()
    {
        Outside.Program("redis-server");
        Array.ForEach(["bin", "data", "tmp"], folder => Directory.CreateDirectory(root.PathOf(folder)));
        Script("docker-entrypoint.sh", "exec \"$@\"");
        Script("redis-cli", $"exec '{Outside.Program("redis-cli")}' -h 127.0.0.1 -p {redisPort} \"$@\"");

        void Script(string name, string line) => File.SetUnixFileMode(
            root.Write("bin/" + name, $"#!/bin/sh\n{line}\n"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
    }

    private Task UntilHealthyAsync(ComposeService service) => Patiently.UntilAsync(
        async () =>
        {
            await Task.Delay(500, TestContext.Current.CancellationToken);
            return (await Start(service, service.Healthcheck.Command).WaitAsync()).ExitCode == 0;
        },
        () => string.Concat(processes.Select(process => process.Output + process.Errors)));

    private ChildProcess Start(ComposeService service, IEnumerable<string> command)
    {
        Dictionary<string, string> variables =
            service.Environment.ToDictionary(pair => pair.Key, pair => Locally(pair.Value));
        string imagePath =
            dockerfile.Single(line => line.StartsWith("ENV PATH=", StringComparison.Ordinal)).Split('=')[1];
        variables["PATH"] =
            Locally(imagePath).Replace("$PATH", $"{root.PathOf("bin")}:{Environment.GetEnvironmentVariable("PATH")}");
        variables["DOTNET_ROOT"] = Path.GetFullPath(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "../../.."));
        processes.Add(new ChildProcess("env", command.Select(Locally), root.PathOf("work"), variables));
        return processes[^1];
    }

    private string Locally(string text) =>
        ContainerPath().Replace(text, path => root.Root + path.Value).Replace("redis:6379", $"127.0.0.1:{redisPort}");
}

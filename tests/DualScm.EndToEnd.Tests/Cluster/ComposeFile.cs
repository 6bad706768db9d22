using DualScm.EndToEnd.Tests.Support;
using YamlDotNet.Serialization;
using YamlDotNet.Serialization.NamingConventions;

namespace DualScm.EndToEnd.Tests.Cluster;

/// <summary>The parts of docker-compose.yml that the tests read, as Compose itself resolves them.</summary>
internal sealed class ComposeFile
{
    public Dictionary<string, ComposeService> Services { get; set; } = [];

    public static async Task<ComposeFile> ReadAsync()
    {
        Finished config = (await ChildProcess.RunAsync(
            Outside.Program("docker-compose"), Repository.Root, "--profile", "client", "config")).Expect(0);
        return new DeserializerBuilder()
            .WithNamingConvention(UnderscoredNamingConvention.Instance)
            .IgnoreUnmatchedProperties()
            .Build()
            .Deserialize<ComposeFile>(config.Output.Replace("$$", "$"));
    }
}

internal sealed class ComposeService
{
    public List<string> Entrypoint { get; set; } = [];

    public List<string> Command { get; set; } = [];

    public Dictionary<string, string> Environment { get; set; } = [];

    public List<object> Ports { get; set; } = [];

    public List<object> Volumes { get; set; } = [];

    public object? Build { get; set; }

    public string? Image { get; set; }

    public string? Restart { get; set; }

    public string? StopGracePeriod { get; set; }

    public ComposeHealthCheck Healthcheck { get; set; } = new();
}

internal sealed class ComposeHealthCheck
{
    public List<string> Test { get; set; } = [];

    public IEnumerable<string> Command => Test[0] == "CMD-SHELL" ? ["sh", "-c", Test[1]] : Test.Skip(1);
}

using System.Diagnostics;
using System.Globalization;
using System.Text;

namespace DualScm.EndToEnd.Tests.Support;

internal sealed record Finished(int ExitCode, string Output, string Errors)
{
    public Finished Expect(int exitCode)
    {
        Assert.True(ExitCode == exitCode, $"Exit code {ExitCode}, not {exitCode}.\n{Errors}");
        return this;
    }
}

/// <summary>A process that a test started. Disposing it ends it.</summary>
internal sealed class ChildProcess : IDisposable
{
    // Only a guard against hanging: no test asserts a time through it.
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly StringBuilder errors = new();

    public ChildProcess(
        string program,
        IEnumerable<string> arguments,
        string folder,
        IReadOnlyDictionary<string, string>? environment = null)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };

        // The developer's own cluster must never receive a test's sweep.
        foreach (string name in start.Environment.Keys.Where(IsClusterVariable).ToList())
        {
            start.Environment.Remove(name);
        }

        foreach ((string name, string value) in environment ?? new Dictionary<string, string>())
        {
            start.Environment[name] = value;
        }

        process = new Process { StartInfo = start };
        process.OutputDataReceived += (_, line) => Append(output, line.Data);
        process.ErrorDataReceived += (_, line) => Append(errors, line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    public bool HasExited => process.HasExited;

    public string Output => Read(output);

    public string Errors => Read(errors);

    public static ChildProcess StartDualScm(
        string folder, IEnumerable<string> arguments, IReadOnlyDictionary<string, string>? environment = null) =>
        new("dotnet", [Repository.Client, .. arguments], folder, environment);

    public static async Task<Finished> RunDualScmAsync(string folder, params string[] arguments)
    {
        using ChildProcess child = StartDualScm(folder, arguments);
        return await child.WaitAsync();
    }

    public static async Task<Finished> RunAsync(string program, string folder, params string[] arguments)
    {
        using var child = new ChildProcess(program, arguments, folder);
        return await child.WaitAsync();
    }

    public Task<Finished> WaitAsync() => WaitAsync(Patience);

    /// <summary>For a build, which takes however long a busy machine needs.</summary>
    public Task<Finished> WaitForBuildAsync() => WaitAsync(TimeSpan.FromHours(1));

    public async Task<Finished> WaitAsync(TimeSpan patience)
    {
        await process.WaitForExitAsync().WaitAsync(patience);
        return new Finished(process.ExitCode, Output, Errors);
    }

    /// <summary>Sends a POSIX signal, such as INT, TERM, KILL, STOP or CONT.</summary>
    public Task SignalAsync(string signal) =>
        RunAsync("kill", ".", "-s", signal, process.Id.ToString(CultureInfo.InvariantCulture));

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
    }

    private static bool IsClusterVariable(string name) =>
        name.StartsWith("DUALSCM_CLUSTER", StringComparison.Ordinal)
        || name.StartsWith("SLURM_", StringComparison.Ordinal);

    private static void Append(StringBuilder text, string? line)
    {
        lock (text)
        {
            text.Append(line is null ? "" : line + "\n");
        }
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }
}

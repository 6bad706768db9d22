using System.Diagnostics;
using System.Globalization;
using System.Text.Json;

namespace DualScm.Benchmarks.Measuring;

/// <summary>A whole process, from its start to its exit.</summary>
internal sealed record Measured(double Seconds, long PeakBytes, string Output)
{
    /// <summary>Where run.sh has installed the tool.</summary>
    public const string Tool = "artifacts/benchmarks/tool/dualscm";

    /// <summary>A number from the JSON object that the process printed.</summary>
    public double this[string name] =>
        JsonElement.Parse(Output[Output.IndexOf('{')..(Output.LastIndexOf('}') + 1)]).GetProperty(name).GetDouble();

    /// <summary>Runs a command that may use the first <paramref name="cores"/> cores only.</summary>
    public static Measured Command(int cores, params string[] command)
    {
        string[] arguments = ["--format", "%M", "taskset", "--cpu-list", $"0-{cores - 1}", .. command];
        var start = new ProcessStartInfo("/usr/bin/time", arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Remove("DUALSCM_CLUSTER");

        long began = Stopwatch.GetTimestamp();
        using Process process = Process.Start(start)!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        double seconds = Stopwatch.GetElapsedTime(began).TotalSeconds;
        if (process.ExitCode != 0)
        {
            throw new InvalidOperationException($"{string.Join(' ', command)} failed:\n{errors.Result}");
        }

        long kibibytes = long.Parse(errors.Result.TrimEnd().Split('\n')[^1], CultureInfo.InvariantCulture);
        return new Measured(seconds, 1024 * kibibytes, output);
    }

    public static Measured DualScm(int cores, string arguments, string tool = Tool) =>
        Command(cores, [tool, .. arguments.Split(' ')]);

    public static Measured Solve(double degrees, int level, int cores = 1, string flags = "") =>
        DualScm(cores, $"solve --omega {degrees} --level {level} --json {flags}".TrimEnd());

    /// <summary>A sweep into a new folder, so that nothing is resumed.</summary>
    public static Measured Sweep(int cores, string arguments, string tool = Tool)
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory("dualscm-benchmark-");
        try
        {
            return DualScm(cores, $"run {arguments} --out {folder.FullName}", tool);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    /// <summary>The medians of things run in turn, so that a slow spell of the machine meets them all.</summary>
    public static Measured[] InTurn(int repeats, Func<Measured>[] runs)
    {
        Measured[][] rounds = [.. Enumerable.Range(0, repeats).Select(_ => Array.ConvertAll(runs, run => run()))];
        return [.. runs.Select((_, index) => Median(repeats, round => rounds[round][index]))];
    }

    public static (Measured First, Measured Second) InTurn(int repeats, Func<Measured> first, Func<Measured> second)
    {
        Measured[] medians = InTurn(repeats, [first, second]);
        return (medians[0], medians[1]);
    }

    /// <summary>
    /// The second of two runs. A virtual machine may hand free pages back to its host, and then takes several times as
    /// long to touch them. Taking turns would charge that to the process with more memory alone.
    /// </summary>
    public static Func<Measured> Repeated(Func<Measured> run) => () =>
    {
        run();
        return run();
    };

    public static Measured Median(int repeats, Func<int, Measured> run) =>
        Enumerable.Range(0, repeats).Select(run).OrderBy(one => one.Seconds).ElementAt(repeats / 2);
}

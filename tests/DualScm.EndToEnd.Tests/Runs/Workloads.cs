using System.Collections.Concurrent;
using System.Globalization;
using DualScm.EndToEnd.Tests.Support;

namespace DualScm.EndToEnd.Tests.Runs;

/// <summary>Sweeps as command lines, and what an undisturbed embedded run makes of them.</summary>
internal static class Workloads
{
    /// <summary>Its solves are cheap, yet each is a job of its own.</summary>
    public const int HeldLevel = 9;

    private static readonly ConcurrentDictionary<string, Lazy<Task<byte[]>>> References = new();

    /// <summary>Over in a moment, with every rule and a convex domain.</summary>
    public static string[] Small { get; } =
        ["--omega", "120,270,355", "--level", "2..5", "--quadrature", "exact,graded,bisection", "--mu", "mu_crit,0.5"];

    /// <summary>Jobs for several silos, all of which a hold on <see cref="HeldLevel"/> keeps open.</summary>
    public static string[] Held { get; } = ["--omega", "271..274", "--level", $"{HeldLevel}"];

    /// <summary>The same, after larger solves that run to their end.</summary>
    public static string[] HeldLater { get; } = ["--omega", "271..274", "--level", $"{HeldLevel},{HeldLevel + 1}"];

    /// <summary>Solves that are each long enough to be caught in the act.</summary>
    public static string[] Large(int solves = 12) =>
        ["--omega", $"271..{270 + solves}", "--level", "10", "--quadrature", "exact,graded", "--name", "large"];

    /// <summary>
    /// A sweep file of these rows. The datum `flawed` passes the checks, but at 359.9° its flux does not settle.
    /// `held` is a plain one for the rows that a <see cref="SolveHold"/> keeps open.
    /// </summary>
    public static string[] Write(string path, string angles, params (string Datum, int Level)[] rows)
    {
        File.WriteAllText(path, $"""
            omega = [{angles}]
            {string.Concat(rows.Select(row => $"[[case]]\ndatum = '{row.Datum}'\nlevel = {row.Level}\n"))}
            [data.held]
            u = "0"
            f = "1"
            [data.flawed]
            u = "r^-0.4999 / (1 - log(r/2))"
            """);
        return [path];
    }

    public static Task<byte[]> ReferenceAsync(string[] sweep) =>
        References.GetOrAdd(string.Join(' ', sweep), new Lazy<Task<byte[]>>(() => RunAsync(sweep))).Value;

    public static byte[] Convergence(string folder) => File.ReadAllBytes(Path.Combine(folder, "convergence.csv"));

    /// <summary>A column of a CSV whose cells up to it hold no comma.</summary>
    public static string[] Column(string file, string name)
    {
        string[][] rows = [.. File.ReadLines(file).Select(line => line.Split(','))];
        return [.. rows.Skip(1).Select(row => row[Array.IndexOf(rows[0], name)])];
    }

    public static string[] Statuses(string folder) => Column(Path.Combine(folder, "convergence.csv"), "status");

    public static double LongestSolveSeconds(string folder) =>
        Column(Path.Combine(folder, "timings.csv"), "seconds")
            .Max(cell => double.Parse(cell, CultureInfo.InvariantCulture));

    private static async Task<byte[]> RunAsync(string[] sweep)
    {
        using var scratch = new ScratchFolder();
        (await ChildProcess.RunDualScmAsync(scratch.Root, ["run", .. sweep, "--out", "."])).Expect(0);
        return Convergence(scratch.Root);
    }
}

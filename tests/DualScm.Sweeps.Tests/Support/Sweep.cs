using System.Text;
using DualScm.EndToEnd.Tests.Support;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Loading;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Support;

/// <summary>Plans sweeps from real files.</summary>
internal static class Sweep
{
    /// <summary>Plans s.toml, which has t.csv beside it. Paths in errors and notices are those short names.</summary>
    public static SweepPlan Load(string toml, string table = "", params Flag[] flags) =>
        Load(Encoding.UTF8.GetBytes(toml), Encoding.UTF8.GetBytes(table), flags);

    public static SweepPlan Load(byte[] toml, byte[] table, params Flag[] flags)
    {
        using var folder = new ScratchFolder();
        File.WriteAllBytes(folder.PathOf("s.toml"), toml);
        File.WriteAllBytes(folder.PathOf("t.csv"), table);
        string[] Shorten(IEnumerable<string> messages) =>
            [.. messages.Select(message => message.Replace(folder.Root + Path.DirectorySeparatorChar, ""))];
        try
        {
            SweepPlan plan = SweepLoader.Load(folder.PathOf("s.toml"), flags);
            return plan with { Notices = Shorten(plan.Notices) };
        }
        catch (BadInputException bad)
        {
            throw new BadInputException(Shorten(bad.Errors));
        }
    }

    /// <summary>Plans flags alone, as on a command line but without quotes.</summary>
    public static SweepPlan LoadFlags(string line) => SweepLoader.Load(
        null,
        [.. line[2..].Split(" --").Select(flag => flag.Split(' ', 2)).Select(pair => new Flag(pair[0], pair[1]))]);

    public static SweepPlan LoadShipped(string name) => SweepLoader.Load(Repository.PathOf($"sweeps/{name}.toml"));

    public static IReadOnlyList<string> ErrorsOf(string toml, string table = "") =>
        Assert.Throws<BadInputException>(() => Load(toml, table)).Errors;

    /// <summary>Asserts that there is one error, at this place and with these words.</summary>
    public static void AssertRefused(string toml, string place, string words, string table = "")
    {
        string error = Assert.Single(ErrorsOf(toml, table));
        Assert.StartsWith(place + ": ", error);
        Assert.Contains(words, error);
    }

    public static double[] Angles(SweepPlan plan) => Distinct(plan, row => row.Series.OmegaDegrees);

    public static double[] Gradings(SweepPlan plan) => Distinct(plan, row => row.Series.Mu!.Value);

    public static int[] Levels(SweepPlan plan) => Distinct(plan, row => row.Level);

    public static T[] Distinct<T>(SweepPlan plan, Func<Configuration, T> column) =>
        [.. plan.Configurations.Select(column).Distinct()];
}

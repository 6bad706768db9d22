using System.Text.RegularExpressions;

namespace DualScm.EndToEnd.Tests.Runs;

/// <summary>The field solves, by key, that a process has logged under --verbose.</summary>
internal sealed partial class SolveLog(string text)
{
    public IReadOnlyList<string> Started => Keys("Solving");

    public IReadOnlyList<string> Stored => Keys("Stored");

    public bool IsSolving => Started.Count > Stored.Count;

    public bool Says(string words) => text.Contains(words, StringComparison.Ordinal);

    [GeneratedRegex("(Solving|Stored) field ([0-9a-f]{32})[:,]")]
    private static partial Regex Line();

    // A JSON line has its message more than once.
    private List<string> Keys(string verb) =>
    [
        .. text.Split('\n')
            .Select(line => Line().Match(line))
            .Where(match => match.Groups[1].Value == verb)
            .Select(match => match.Groups[2].Value),
    ];
}

using System.Text.RegularExpressions;
using DualScm.Formulas;

namespace DualScm.Sweeps.Input;

/// <summary>The heading of one column.</summary>
/// <param name="Text">The heading as it was written.</param>
/// <param name="Name">The known name that it stands for, or null.</param>
/// <param name="Unit">What follows the name, as in "omega [rad]" or "x / mm", or empty.</param>
internal sealed partial record Column(string Text, string? Name, string Unit)
{
    public static Column Read(string text, IReadOnlyList<string> known)
    {
        // COMSOL adds the values of parameters, as in "u (K) @ t=1".
        string heading = text.Split(" @", 2)[0].TrimEnd();
        int bracket = heading.AsSpan().IndexOfAny('(', '[');
        (string name, string unit) = bracket > 0 && heading[^1] is ')' or ']'
            ? (heading[..bracket], heading[(bracket + 1)..^1].Trim())
            : WithLength().Match(heading) is { Success: true } match ? (match.Groups[1].Value, match.Groups[2].Value)
            : (heading, "");
        name = name.Trim().Replace(' ', '_').Replace('-', '_').Replace(':', '_');
        return new Column(text, Spelling.Find(name, known) is int index ? known[index] : null, unit);
    }

    /// <summary>
    /// Cuts a header at blanks. Units and parameters stay with their names, and so do single blanks if that gives as
    /// many headings as the rows have cells.
    /// </summary>
    public static string[] SplitAtBlanks(string line, int? width)
    {
        string[] words = [.. Heading().Matches(line).Select(match => match.Value.Trim('"'))];
        string[] fields = WideGap().Split(line.Trim());
        return words.Length != width && fields.Length == width ? fields : words;
    }

    [GeneratedRegex(@"^(\w+?)(?:\s*/\s*|\s+in\s+)([ckmnuµμ]?m)$")]
    private static partial Regex WithLength();

    [GeneratedRegex(@"""[^""]*""|\S+(?:\s+(?:\(\S*\)|\[[^\[\]]{0,40}\]))?(?:\s+@\s*\S+)?")]
    private static partial Regex Heading();

    [GeneratedRegex(@"\s{2,}|\t")]
    private static partial Regex WideGap();
}

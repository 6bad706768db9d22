using System.Globalization;
using System.Text.RegularExpressions;

namespace DualScm.Sweeps.Input;

/// <summary>
/// Ranges in the notation of other languages. They are never read, since the languages disagree on whether the end
/// belongs to a range, and on where its step stands.
/// </summary>
internal static partial class ForeignRange
{
    /// <summary>A sentence with our spelling of the range, or null if the text is none.</summary>
    public static string? Advice(string text)
    {
        text = text.Trim() is ['[', .. string inner, ']'] ? inner.Trim() : text.Trim();
        text = text.StartsWith("list(", StringComparison.Ordinal) && text.EndsWith(')') ? text[5..^1] : text;
        if (text is [.., ')' or ']'] && Call().Match(text) is { Success: true } call)
        {
            string[] arguments = call.Groups["arguments"].Value.Split(',');
            return OfCall(call.Groups["name"].Value, [.. arguments.Select(named => named.Split('=')[^1].Trim())])
                ?? "Write FROM..TO, FROM..TO:STEP or FROM..TO:count=N. A range includes its end.";
        }

        string[] words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return (text.Contains('?') || text.Contains("..") ? [] : text.Split(':', StringSplitOptions.TrimEntries)) switch
        {
            [[_, ..] from, [_, ..] to] => $"Write {from}..{to}, which includes its end.",
            [[_, ..] from, [_, ..] step, [_, ..] to] => $"Write FROM..TO:STEP, here {from}..{to}:{step}.",
            _ when words is [string from, "to", string to] => $"Write {from}..{to}.",
            _ when words.Length > 1 && words.All(IsUnsignedNumber) =>
                $"Commas separate values: {string.Join(", ", words.Take(3))}{(words.Length > 3 ? ", …" : ".")}",
            _ => null,
        };
    }

    private static string? OfCall(string name, string[] arguments) => (name, arguments) switch
    {
        ("linspace" or "LinRange", [string from, string to, string count]) => $"Write {from}..{to}:count={count}.",
        ("geomspace", [string from, string to, string count]) => $"Write {from}..{to}:count={count}:log.",
        ("logspace", [string from, string to, string count]) => $"Write 10^({from})..10^({to}):count={count}:log.",
        ("seq" or "Range", [string from, string to]) => $"Write {from}..{to}.",
        ("Range", [string from, string to, string step]) => $"Write {from}..{to}:{step}.",
        ("range" or "arange", [string end]) when LastBefore("0", end, "1") is string last => Python($"0..{last}"),
        ("range" or "arange", [string from, string end]) when LastBefore(from, end, "1") is string last =>
            Python($"{from}..{last}"),

        // COMSOL's range has its step in the middle.
        ("range", [string from, string step, string to])
            when Scalar.ParseNumber(step) < Scalar.ParseNumber(to) =>
            $"Write FROM..TO:STEP, here {from}..{to}:{step}.",
        ("range" or "arange", [string from, string end, string step]) when LastBefore(from, end, step) is string last =>
            Python($"{from}..{last}:{step}"),
        _ => null,
    };

    private static bool IsUnsignedNumber(string word) =>
        (char.IsAsciiDigit(word[0]) || word[0] == '.') && Scalar.ParseNumber(word) is not null;

    private static string Python(string range) => $"Write {range}: unlike Python's, a range includes its end.";

    /// <summary>The last value of a range that excludes its end, or null if it has none.</summary>
    private static string? LastBefore(string from, string end, string step) =>
        (Scalar.ParseNumber(from), Scalar.ParseNumber(end), Scalar.ParseNumber(step))
            is (double first, double limit, double size and not 0)
        && Math.Ceiling(((limit - first) / size) - 1e-9) is double count and >= 1
            ? (first + ((count - 1) * size)).ToString("G12", CultureInfo.InvariantCulture)
            : null;

    [GeneratedRegex(
        @"^(?:\w+\.)?(?<name>a?range|Range|(?:lin|log|geom)space|LinRange|seq)\s*[(\[](?<arguments>.*)[)\]]$")]
    private static partial Regex Call();
}

namespace DualScm.Formulas;

/// <summary>Names as people type them.</summary>
internal static class Spelling
{
    /// <summary>Spells out the Greek letters that stand for names: μ_crit becomes mu_crit.</summary>
    public static string Latin(string name) => System.Text.Ascii.IsValid(name)
        ? name
        : string.Concat(name.Select(letter => letter switch
        {
            'π' or 'Π' => "pi",
            'θ' or 'ϑ' or 'Θ' => "theta",
            'ω' or 'Ω' or '\u2126' => "omega",
            'λ' or 'Λ' => "lambda",
            'μ' or '\u00B5' or '\u039C' => "mu",
            'ℓ' => "level",
            _ => letter.ToString(),
        }));

    /// <summary>Whether a character is a minus sign, or a dash that word processors put for one.</summary>
    public static bool IsMinus(char character) => character is '-' or '−' or (>= '\u2010' and <= '\u2014') or '\uFF0D';

    /// <summary>Whether a character is white space, or takes no room at all.</summary>
    public static bool IsBlank(char character) =>
        char.IsWhiteSpace(character) || character is '\u200B' or '\u200E' or '\u200F' or '\u2060' or '\uFEFF';

    /// <summary>The place of a name in a list, whatever its letter case and alphabet, or null.</summary>
    public static int? Find(string name, IReadOnlyList<string> known)
    {
        string latin = Latin(name.Trim());
        for (int i = 0; i < known.Count; i++)
        {
            if (latin.Equals(known[i], StringComparison.OrdinalIgnoreCase))
            {
                return i;
            }
        }

        return null;
    }

    /// <summary>A sentence with the known name that was probably meant, or else with all of them.</summary>
    public static string Advice(string name, IReadOnlyList<string> known) =>
        Suggestion(name, known) ?? $"Choose from {string.Join(", ", known)}.";

    /// <summary>A question that offers the known name that was probably meant, or null if none is near.</summary>
    public static string? Suggestion(string name, IEnumerable<string> known) =>
        Nearest(name, known) is string meant ? $"Did you mean '{meant}'?" : null;

    public static string? Nearest(string name, IEnumerable<string> known)
    {
        string typed = Latin(name).ToLowerInvariant();
        string? nearest = null;
        int least = Math.Min(typed.Length - 1, Math.Max(1, (typed.Length + 1) / 3)) + 1;
        foreach (string candidate in known)
        {
            string word = candidate.ToLowerInvariant();
            bool abbreviated = typed.Length >= 3 && word.StartsWith(typed, StringComparison.Ordinal);
            int distance =
                abbreviated ? 1 : Math.Abs(word.Length - typed.Length) < least ? Distance(typed, word) : least;
            if (distance < least)
            {
                (nearest, least) = (candidate, distance);
            }
        }

        return nearest;
    }

    /// <summary>
    /// The fewest insertions, deletions, changes and swaps of neighbours that turn one word into another.
    /// Twenty lines on short words do not earn a dependency that every start would have to resolve.
    /// </summary>
    private static int Distance(string a, string b)
    {
        int[] beforeLast = [];
        int[] last = [.. Enumerable.Range(0, b.Length + 1)];
        for (int i = 1; i <= a.Length; i++)
        {
            int[] row = new int[b.Length + 1];
            row[0] = i;
            for (int j = 1; j <= b.Length; j++)
            {
                row[j] = Math.Min(Math.Min(last[j], row[j - 1]) + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    row[j] = Math.Min(row[j], beforeLast[j - 2] + 1);
                }
            }

            (beforeLast, last) = (last, row);
        }

        return last[^1];
    }
}

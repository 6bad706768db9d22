namespace DualScm.Formulas;

/// <summary>The names that a formula may use where it stands, besides pi, e and the functions.</summary>
/// <param name="Variables">The variables, in the order in which their values are passed.</param>
internal sealed record Vocabulary(params IReadOnlyList<string> Variables)
{
    public static Vocabulary None { get; } = new();

    /// <summary>
    /// Advice on a name that has a meaning elsewhere but is refused here, and null for any other name.
    /// </summary>
    public Func<string, string?> Refusal { get; init; } = _ => null;

    /// <summary>
    /// For a variable that stands for a word, what turns a word into the number that the variable then holds. It throws
    /// a <see cref="FormulaException"/> for an unknown word. Null for a numeric variable.
    /// </summary>
    public Func<string, Func<string, double>?> Words { get; init; } = _ => null;

    /// <summary>For a variable's name and a whole number k, the variable that name(k) reads, or null if none.</summary>
    public Func<string, int, int?> Numbered { get; init; } = (_, _) => null;

    /// <summary>What turns the word in on('word') into a variable that holds 1 or 0, where on may be used.</summary>
    public Func<string, int>? On { get; init; }
}

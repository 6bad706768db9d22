namespace DualScm.Formulas;

/// <summary>
/// A text is no formula. The message names the cause and the place in the text, in words fit for a user.
/// </summary>
internal sealed class FormulaException(string message) : Exception(message)
{
    private const int Context = 30;

    public static FormulaException At(string text, int position, string cause, string advice = "")
    {
        int start = Math.Max(0, position - Context);
        int end = Math.Min(text.Length, position + Context);
        string excerpt = (start > 0 ? "…" : "") + text[start..end] + (end < text.Length ? "…" : "");
        string place = position < text.Length ? $"character {position + 1}" : "the end";
        return new FormulaException($"{cause} at {place} of \"{excerpt}\". {advice}".TrimEnd());
    }
}

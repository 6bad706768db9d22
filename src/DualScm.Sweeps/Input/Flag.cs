namespace DualScm.Sweeps.Input;

/// <summary>A key of the sweep file given on the command line.</summary>
/// <param name="Name">The flag without its dashes.</param>
/// <param name="Texts">The text of each use of the flag.</param>
internal sealed record Flag(string Name, params IReadOnlyList<string> Texts)
{
    private Place Place => new(null, Key: "--" + Name);

    /// <summary>The value of a flag that takes one.</summary>
    public Node AsOne() => Texts is [string text]
        ? new Scalar(Place, text.Trim())
        : throw Place.Error("the flag is given twice, but takes one value.");

    /// <summary>A list with an entry for each use of the flag.</summary>
    public Node AsEach() => new ValueList(Place, [.. Texts.Select(text => new Scalar(Place, text.Trim()))]);

    /// <summary>One list of all that commas separate.</summary>
    public Node AsList() => new ValueList(Place, [.. Texts.SelectMany(Split)]);

    /// <summary>A list with a list for each use of the flag, which may stand in brackets.</summary>
    public Node AsTuples() =>
        new ValueList(Place, [.. Texts.Select(text => new ValueList(Place, Split(WithoutBrackets(text.Trim()))))]);

    private string WithoutBrackets(string text) =>
        text is ['(', .. string inner, ')'] && Split(text).Count == 1 ? inner : text;

    // A comma within brackets belongs to a formula.
    private List<Node> Split(string text)
    {
        text = text.Trim() is ['[', .. string inner, ']'] ? inner : text;
        List<Node> parts = [];
        int depth = 0;
        int start = 0;
        for (int i = 0; i <= text.Length; i++)
        {
            if (i == text.Length || (text[i] == ',' && depth == 0))
            {
                parts.Add(new Scalar(Place, text[start..i].Trim()));
                start = i + 1;
            }
            else
            {
                depth += text[i] switch { '(' or '[' => 1, ')' or ']' => -1, _ => 0 };
            }
        }

        return parts;
    }
}

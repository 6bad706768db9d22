using System.Globalization;
using DualScm.Formulas;

namespace DualScm.Sweeps.Input;

/// <summary>A value as the user wrote it, in a sweep file, a cell or a flag.</summary>
internal abstract record Node(Place Place)
{
    /// <summary>The entries of a list. Any other value is its own only entry.</summary>
    public virtual IReadOnlyList<Node> Items => [this];

    /// <param name="wanted">What belongs here, for the error if this is no single value.</param>
    public virtual Scalar AsScalar(string wanted) =>
        throw Place.Error($"expected {wanted}, but found a {(this is Table ? "table" : "list")}.");

    public virtual Table AsTable(string wanted) => throw Place.Error($"expected {wanted}.");
}

/// <summary>A number, word or formula. Quotes make no difference: 1e-3 and "1e-3" are the same.</summary>
internal sealed record Scalar(Place Place, string Text) : Node(Place)
{
    private const int LongestQuote = 60;
    private const int LongestName = 200;

    /// <summary>The text for a message, in quotes and cut short.</summary>
    public string Quoted => Quote(Text);

    public static string Quote(string text) => text.Length <= LongestQuote ? $"'{text}'" : $"'{text[..LongestQuote]}…'";

    /// <summary>A finite number in plain or scientific notation, or null for any other text.</summary>
    public static double? ParseNumber(string text) =>
        double.TryParse(
            System.Text.Ascii.IsValid(text) ? text : string.Concat(text.Select(Plain)),
            NumberStyles.Float,
            CultureInfo.InvariantCulture,
            out double number) && double.IsFinite(number)
            ? number + 0.0 // −0 becomes 0.
            : null;

    public override Scalar AsScalar(string wanted) => this;

    public Formula ToFormula(Vocabulary vocabulary)
    {
        try
        {
            return Formula.Parse(Text, vocabulary);
        }
        catch (FormulaException fault)
        {
            throw Place.Error(fault.Message);
        }
    }

    /// <summary>The place of this word among the known ones.</summary>
    public int ToChoice(IReadOnlyList<string> known) =>
        Spelling.Find(Text, known) ?? throw Place.Error($"unknown value {Quoted}. {Spelling.Advice(Text, known)}");

    public string ToName() => Text.Length is > 0 and <= LongestName && Text.Trim() == Text
        ? Text
        : throw Place.Error($"a name has 1 to {LongestName} characters, with no space at its ends.");

    /// <summary>The path that this names, which in a sweep file is relative to that file.</summary>
    public string ToPath()
    {
        string path = Path.Combine(Path.GetDirectoryName(Place.File) ?? "", Text);

        // A sweep written on Windows should run elsewhere too.
        return File.Exists(path) ? path : path.Replace('\\', Path.DirectorySeparatorChar);
    }

    // East Asian keyboards type signs, points and digits at full width.
    private static char Plain(char c) => Spelling.IsMinus(c) ? '-' : c is >= '＋' and <= '９' ? (char)(c - '０' + '0') : c;
}

internal sealed record ValueList(Place Place, IReadOnlyList<Node> Entries) : Node(Place)
{
    public override IReadOnlyList<Node> Items => Entries;
}

/// <summary>A value whose error has been reported already. Reading it fails without a further one.</summary>
internal sealed record Unreadable(Place Place) : Node(Place)
{
    public override Scalar AsScalar(string wanted) => throw new BadInputException();

    public override Table AsTable(string wanted) => throw new BadInputException();
}

/// <summary>Values under keys, as they were spelt.</summary>
internal sealed record Table(Place Place) : Node(Place)
{
    public OrderedDictionary<string, Node> Entries { get; } = [];

    public static BadInputException GivenTwice(Place place, Node first) =>
        place.Error($"the key is given twice, first on line {first.Place.Line}.");

    public override Table AsTable(string wanted) => this;

    /// <summary>The values under the known spelling of their keys. Every other key is an error.</summary>
    /// <param name="known">The keys that this table may have.</param>
    /// <param name="findings">Takes the errors.</param>
    /// <param name="adviceOn">Advice on an unknown key, where there is better than a near match.</param>
    public Dictionary<string, Node> Match(
        IReadOnlyList<string> known, Findings findings, Func<string, string?>? adviceOn = null)
    {
        Dictionary<string, Node> matched = [];
        foreach ((string key, Node value) in Entries)
        {
            if (Spelling.Find(key.Replace('-', '_'), known) is not int index)
            {
                findings.Error(value.Place, $"unknown key. {adviceOn?.Invoke(key) ?? Spelling.Advice(key, known)}");
            }
            else if (!matched.TryAdd(known[index], value))
            {
                findings.Add(GivenTwice(value.Place, matched[known[index]]));
            }
        }

        return matched;
    }
}

using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;

namespace DualScm.Reports.Latex;

/// <summary>Any text as ASCII that pdflatex sets with its standard fonts and no package.</summary>
internal static partial class LatexText
{
    private const string MathLetters = "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ≤≥±×∞";

    // Latin-1 letters, each above its accent and its base.
    private const string Accented = "àáâãäçèéêëñòóôõöùúûüýÿÀÁÂÃÄÇÈÉÊËÑÒÓÔÕÖÙÚÛÜÝíîï";
    private const string Accents = "`'^~\"c`'^\"~`'^~\"`'^\"'\"`'^~\"c`'^\"~`'^~\"`'^\"''^\"";
    private const string Bases = "aaaaaceeeenooooouuuuyyAAAAACEEEENOOOOOUUUUYiii";

    private static readonly string[] MathCommands = (
        "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon varphi "
        + "chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega le ge pm times infty").Split(' ');

    public static string FromMarkup(string markup)
    {
        // Italic runs and scripts are the product's own symbols, never a user's text.
        IEnumerable<string> pieces = Markup.Parse(markup).Select(run => run switch
        {
            { Script: Script.Sub } => $"$_{{{Formula(run)}}}$",
            { Script: Script.Super } => $"$^{{{Formula(run)}}}$",
            { Italic: true } => $"${Formula(run)}$",
            _ => string.Concat(run.Text.EnumerateRunes().Select(TextOf)),
        });

        // No dollar of a user's is left, so each one is the end of a formula. Pieces of one formula are joined.
        string latex = ValueAfterSymbol().Replace(string.Concat(pieces), " = $1$$");
        return new StringBuilder(latex).Replace("$$", "").Replace("$ = $", " = ").Replace("$ $", " ").ToString();
    }

    /// <summary>On a polygon, 2^−level is no length, so tables give the longest edge.</summary>
    public static string MeshSizeHeading(SeriesKey key) => key.Polygon is null ? "mesh size $h$" : @"$h_{\max}$";

    public static string MeshSize(SeriesKey key, int level) => key.Polygon is null
        ? Numbers.Fixed(Math.ScaleB(1, -level), 5)
        : Number(Numbers.Short(key.Domain.LongestEdge(level), 4));

    /// <summary>A number such as -1.5e-07 as a formula. No text gives none.</summary>
    public static string Number(string text) => text.Split('e') switch
    {
        [""] => "",
        [string digits, string power] =>
            $@"${digits}\cdot10^{{{Numbers.Short(int.Parse(power, CultureInfo.InvariantCulture))}}}$",
        _ => $"${text}$",
    };

    [GeneratedRegex(@"\$ = ([0-9.]+)(?![0-9.e])")]
    private static partial Regex ValueAfterSymbol();

    private static string Formula(Run run)
    {
        string math = string.Concat(run.Text.Select(letter => MathOf(letter) ?? letter.ToString())).TrimEnd();
        return run.Italic || math.All(char.IsDigit) ? math : $@"\mathrm{{{math}}}";
    }

    private static string? MathOf(int letter) => letter switch
    {
        '°' => @"{}^\circ",
        '−' => "-",
        '‖' => @"\|",
        '…' => @"\ldots ",
        '²' => "{}^2",
        <= char.MaxValue when MathLetters.IndexOf((char)letter) is >= 0 and int at => $@"\{MathCommands[at]} ",
        _ => null,
    };

    private static string TextOf(Rune letter) => letter.Value switch
    {
        '%' or '&' or '#' => @"\" + letter,
        '-' or '[' or ']' or '*' or '\'' => $"{{{letter}}}",

        // Only the typewriter font has every ASCII character in its place.
        '$' or '_' or '{' or '}' or '\\' or '^' or '~' or '<' or '>' or '|' or '"' or '`' =>
            string.Create(CultureInfo.InvariantCulture, $@"\texttt{{\symbol{{{letter.Value}}}}}"),
        < 128 => letter.ToString(),
        'ß' => @"\ss{}",
        < 256 when Accented.IndexOf((char)letter.Value) is >= 0 and int at => $@"\{Accents[at]}{{{Bases[at]}}}",
        _ => MathOf(letter.Value) is string math ? $"${math}$" : $"{{[}}U+{letter.Value:X4}{{]}}",
    };
}

using System.Text.RegularExpressions;

namespace DualScm.Formulas;

/// <summary>What the whole text of a pasted formula tells of the language that it comes from.</summary>
/// <remarks>A cheap test stands before each pattern, so that a plain formula loads no regular expressions.</remarks>
internal static partial class Dialect
{
    private const string Letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /// <summary>Only there does a blank mean a product, and 1/2 x mean x/2.</summary>
    public static bool IsMathematica(string text) => text.Contains('[') && MathematicaCall().IsMatch(text);

    /// <summary>Whether x[1] is y, as in Python and C, and not x, as in Julia.</summary>
    public static bool CountsFromZero(string text) => PythonOrC().IsMatch(text);

    /// <summary>The length of a function's head at the start, such as "@(x,y)" or "lambda x:", or 0.</summary>
    public static int HeadLength(string text) => text.AsSpan().ContainsAny("@:>") ? Head().Match(text).Length : 0;

    /// <summary>The length of a library's name before a function's, such as "np." or "std::", or 0.</summary>
    public static int QualifierLength(string text, int position) =>
        text.AsSpan(position).TrimStart(Letters) is ['.' or ':', ..] ? Qualifier().Match(text, position).Length : 0;

    /// <summary>Our spelling and the length of a Fortran operator such as .and. that stands here, or null.</summary>
    public static (string Symbol, int Length)? FortranOperator(string text, int position) =>
        text.AsSpan(position) is ['.', >= 'A', ..] && FortranWord().Match(text, position) is { Success: true } match
            ? (match.Groups[1].Value.ToLowerInvariant() switch
            {
                "lt" => "<",
                "le" => "<=",
                "gt" => ">",
                "ge" => ">=",
                "eq" => "==",
                "ne" => "!=",
                string word => word,
            }, match.Length)
            : null;

    /// <summary>The length of a type's mark after a number, as in 1.5f or 1.5_dp, or 0.</summary>
    public static int SuffixLength(string text, int position) =>
        text.AsSpan(position) is ['_' or 'f' or 'F' or 'L', ..] ? Suffix().Match(text, position).Length : 0;

    [GeneratedRegex(@"\b[A-Z][A-Za-z\d]+\[|\\\[[A-Z]")]
    private static partial Regex MathematicaCall();

    [GeneratedRegex(@"\[\s*0\s*\]|\*\*|\b(?:np|numpy|math|ufl)\.|std::|\bM_PI|\bDOLFIN_|\bpow\s*\(|\blambda x\s*:")]
    private static partial Regex PythonOrC();

    [GeneratedRegex(@"\A\s*(?:@\s*\(\s*x\s*(?:,\s*y\s*)?\)|lambda\s+x\s*(?:,\s*y\s*)?:|\(\s*x\s*,\s*y\s*\)\s*->)")]
    private static partial Regex Head();

    [GeneratedRegex(
        @"\G(?:(?:np|numpy|jnp|torch|scipy|math|Math|sympy|sp|sym|ufl|dolfin|df|fenics|fe|fd|Base|region|location)"
        + @"\.|std::)+(?=\p{L})")]
    private static partial Regex Qualifier();

    [GeneratedRegex(@"\G\.(and|or|not|lt|le|gt|ge|eq|ne)\.", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex FortranWord();

    [GeneratedRegex(@"\G(?:_(?:[a-z]\w*|\d+)|(?<=\.\d*|e[-+]?\d+)[fFL]\b)")]
    private static partial Regex Suffix();
}

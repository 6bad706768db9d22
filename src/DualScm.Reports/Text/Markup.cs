using System.Text;

namespace DualScm.Reports.Text;

internal enum Script
{
    Base,
    Sub,
    Super,
}

/// <summary>A stretch of text in one style.</summary>
internal sealed record Run(string Text, bool Italic, Script Script);

/// <summary>
/// The notation of labels and captions, written once for SVG, HTML, LaTeX and the terminal: *italic*, ~subscript~ and
/// ^superscript^. A backslash makes the next character plain text.
/// </summary>
internal static class Markup
{
    /// <summary>A user's text, so that it stays as it is. Characters that no output can show become spaces.</summary>
    public static string Literal(string text)
    {
        var literal = new StringBuilder();
        foreach (Rune letter in text.EnumerateRunes())
        {
            // OxyPlot would take _{ and ^{ for scripts of its own.
            literal.Append(letter.Value is '*' or '~' or '^' or '\\' or '{' ? "\\" : "");
            literal.Append(Rune.IsControl(letter) || letter.Value is 0xFFFE or 0xFFFF ? " " : letter.ToString());
        }

        return literal.ToString();
    }

    public static List<Run> Parse(string markup)
    {
        List<Run> runs = [];
        var text = new StringBuilder();
        (bool italic, Script script) = (false, Script.Base);
        for (int i = 0; i <= markup.Length; i++)
        {
            char next = i < markup.Length ? markup[i] : '*';
            if (next is not ('*' or '~' or '^'))
            {
                text.Append(next == '\\' ? markup[++i] : next);
                continue;
            }

            if (text.Length > 0)
            {
                runs.Add(new Run(text.ToString(), italic, script));
                text.Clear();
            }

            italic ^= next == '*';
            Script mark = next == '~' ? Script.Sub : Script.Super;
            script = next == '*' ? script : script == Script.Base ? mark : Script.Base;
        }

        return runs;
    }

    /// <summary>As typed in a terminal, such as μ_crit.</summary>
    public static string ToPlain(string markup) => string.Concat(Parse(markup).Select(run => run.Script switch
    {
        Script.Sub => "_" + run.Text,
        Script.Super => run.Text == "2" ? "²" : "^" + run.Text,
        _ => run.Text,
    }));

    public static string ToHtml(string markup) => string.Concat(Parse(markup).Select(run =>
    {
        string text = run.Italic ? $"<i>{EscapeXml(run.Text)}</i>" : EscapeXml(run.Text);
        return run.Script switch
        {
            Script.Sub => $"<sub>{text}</sub>",
            Script.Super => $"<sup>{text}</sup>",
            _ => text,
        };
    }));

    public static string EscapeXml(string text) =>
        new StringBuilder(text).Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;")
            .ToString();
}

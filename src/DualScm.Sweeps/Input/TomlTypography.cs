using System.Text;
using DualScm.Formulas;

namespace DualScm.Sweeps.Input;

/// <summary>Makes TOML of text from a paper or a word processor: ω as a key, − as a minus, curly quotes.</summary>
internal static class TomlTypography
{
    private const string CurlyDouble = "“”„";
    private const string CurlySingle = "‘’";

    /// <summary>Changes only what stands outside strings and comments, and keeps every line in its place.</summary>
    public static string Straighten(string text)
    {
        if (Ascii.IsValid(text))
        {
            return text;
        }

        var plain = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length; i++)
        {
            char next = text[i];
            if (next is '#' or '"' or '\'')
            {
                int end = EndOfLiteral(text, i);
                plain.Append(text, i, end - i);
                i = end - 1;
            }
            else if ((CurlyDouble + CurlySingle).Contains(next))
            {
                (string quotes, char straight) = CurlyDouble.Contains(next) ? (CurlyDouble, '"') : (CurlySingle, '\'');
                int length = text.AsSpan(i + 1).IndexOfAny(quotes + straight + '\n');
                bool closed = length >= 0 && text[i + 1 + length] != '\n';
                plain.Append(closed ? $"{straight}{text.AsSpan(i + 1, length)}{straight}" : next.ToString());
                i += closed ? length + 1 : 0;
            }
            else
            {
                plain.Append(char.IsAscii(next) ? next.ToString()
                    : Spelling.IsMinus(next) ? "-"
                    : Spelling.IsBlank(next) ? " "
                    : Spelling.Latin(next.ToString()));
            }
        }

        return plain.ToString();
    }

    /// <summary>Removes comments, and keeps every line in its place.</summary>
    public static string WithoutComments(string text)
    {
        var kept = new StringBuilder(text.Length);
        for (int i = 0; i < text.Length;)
        {
            int end = text[i] is '#' or '"' or '\'' ? EndOfLiteral(text, i) : i + 1;
            kept.Append(text[i] == '#' ? "\n" : text.AsSpan(i..end));
            i = end;
        }

        return kept.ToString();
    }

    /// <summary>The position after the comment or string that starts here.</summary>
    private static int EndOfLiteral(string text, int start)
    {
        char opening = text[start];
        bool multiline = opening != '#' && text.AsSpan(start).StartsWith(new string(opening, 3));
        string closing = opening == '#' ? "\n" : new string(opening, multiline ? 3 : 1);
        for (int i = start + closing.Length; i < text.Length; i += opening == '"' && text[i] == '\\' ? 2 : 1)
        {
            if (text.AsSpan(i).StartsWith(closing) || (!multiline && text[i] == '\n'))
            {
                return i + closing.Length;
            }
        }

        return text.Length;
    }
}

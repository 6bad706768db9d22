using System.Globalization;

namespace DualScm.Formulas;

internal enum TokenKind
{
    Number,
    Name,

    /// <summary>An operator or a bracket, in its one canonical spelling.</summary>
    Symbol,

    /// <summary>Text in quotes, without them.</summary>
    Word,

    /// <summary>A whole number in raised digits, as in x².</summary>
    Superscript,
    End,
}

internal sealed record Token(TokenKind Kind, string Text, int Position)
{
    public double Number => double.Parse(Text, NumberStyles.Float, CultureInfo.InvariantCulture);
}

/// <summary>Cuts a formula into tokens, and maps typographic forms to plain ones.</summary>
internal sealed class Lexer(string text)
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string Quotes = "'\"‘’“”„";

    private int position;

    public Token Next()
    {
        SkipWhile(Spelling.IsBlank);
        int start = position;
        char first = Peek(0);
        if (start == text.Length)
        {
            return new Token(TokenKind.End, "", start);
        }

        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(Peek(1))))
        {
            return ReadNumber();
        }

        if (char.IsLetter(first))
        {
            SkipWhile(next => char.IsLetter(next) || char.IsAsciiDigit(next) || next == '_');
            string name = text[start..position];
            return name.ToLowerInvariant() is var word and ("and" or "or" or "not")
                ? new Token(TokenKind.Symbol, word, start)
                : new Token(TokenKind.Name, name, start);
        }

        if (Raised.Contains(first) || (first == '⁻' && Raised.Contains(Peek(1))))
        {
            position++;
            SkipWhile(Raised.Contains);
            IEnumerable<char> digits =
                text[start..position].Select(c => c == '⁻' ? '-' : (char)('0' + Raised.IndexOf(c)));
            return new Token(TokenKind.Superscript, string.Concat(digits), start);
        }

        return Quotes.Contains(first) ? ReadWord() : ReadSymbol();
    }

    private Token ReadNumber()
    {
        int start = position;
        SkipWhile(char.IsAsciiDigit);
        if (Peek(0) == '.')
        {
            position++;
            SkipWhile(char.IsAsciiDigit);
        }

        string number = text[start..position];
        int sign = Peek(1) == '+' || Spelling.IsMinus(Peek(1)) ? 1 : 0;
        if (Peek(0) is 'e' or 'E' && char.IsAsciiDigit(Peek(1 + sign)))
        {
            number += Spelling.IsMinus(Peek(1)) ? "e-" : "e";
            int digits = position += 1 + sign;
            SkipWhile(char.IsAsciiDigit);
            number += text[digits..position];
        }

        return new Token(TokenKind.Number, number, start);
    }

    private Token ReadWord()
    {
        int start = position++;
        char opening = text[start];
        SkipWhile(next => char.IsAscii(opening) ? next != opening : !Quotes.Contains(next));
        return position < text.Length
            ? new Token(TokenKind.Word, text[(start + 1)..position++], start)
            : throw FormulaException.At(text, start, "a quote is never closed");
    }

    private Token ReadSymbol()
    {
        int start = position;
        (string symbol, int length) = (Peek(0), Peek(1)) switch
        {
            ('*', '*') => ("^", 2),
            ('<', '=') => ("<=", 2),
            ('>', '=') => (">=", 2),
            ('=', '=') => ("==", 2),
            ('!', '=') or ('<', '>') => ("!=", 2),
            ('&', '&') => ("and", 2),
            ('|', '|') => ("or", 2),
            ('=', _) => ("==", 1),
            ('≤', _) => ("<=", 1),
            ('≥', _) => (">=", 1),
            ('≠', _) => ("!=", 1),
            ('×' or '·' or '⋅' or '∗', _) => ("*", 1),
            ('÷' or '⁄' or '∕', _) => ("/", 1),
            (char dash, _) when Spelling.IsMinus(dash) => ("-", 1),
            ('+' or '*' or '/' or '^' or '<' or '>' or '(' or ')' or ',', _) => (text[start..(start + 1)], 1),
            (char other, _) => throw FormulaException.At(text, start, $"unexpected '{other}'", AdviceOn(other)),
        };
        position += length;
        return new Token(TokenKind.Symbol, symbol, start);
    }

    private static string AdviceOn(char unexpected) => unexpected switch
    {
        '[' or ']' or '{' or '}' => "Only round brackets group.",
        '|' => "Write abs(x) for |x|, and 'or' between conditions.",
        '&' => "Write 'and' between conditions.",
        '!' => "Write 'not' before a condition.",
        '%' => "Write mod(a, b) for a remainder, and 0.5 for 50%.",
        '√' => "Write sqrt(x).",
        ';' => "Commas separate arguments.",
        '°' => "Angles within a formula are in radians.",
        '?' or ':' => "Write if(condition, a, b) for a choice.",
        _ => "",
    };

    private char Peek(int ahead) => position + ahead < text.Length ? text[position + ahead] : '\0';

    private void SkipWhile(Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }
    }
}

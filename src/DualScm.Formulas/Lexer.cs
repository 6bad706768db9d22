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

/// <summary>Cuts a formula into tokens, and maps typographic forms and those of other languages to ours.</summary>
internal sealed class Lexer(string text)
{
    private const string Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹";
    private const string Quotes = "'\"‘’“”„";

    private int position = Dialect.HeadLength(text);

    /// <summary>What to write in place of a character that does not belong where it stands, or empty.</summary>
    public static string AdviceOn(char unexpected) => unexpected switch
    {
        '[' or ']' or '{' or '}' => "Only round brackets group.",
        '|' => "Write abs(x) for |x|.",
        '!' => "Write 'not' before a condition. There is no factorial.",
        '%' => "Write mod(a, b) for a remainder, and 0.5 for 50%.",
        '√' => "Write sqrt(x).",
        ';' => "Commas separate arguments.",
        '°' => "Angles within a formula are in radians.",
        '?' or ':' => "Write if(condition, a, b) for a choice.",
        '\\' or '$' => "LaTeX is not read: write as in r^(2/3)*sin(2*theta/3).",
        '@' or '=' => "Write only the formula itself, in x and y, or r and theta.",
        '.' => "Write a function or a coordinate without what stands before its dot.",
        _ => "",
    };

    public Token Next()
    {
        SkipWhile(Spelling.IsBlank);
        int start = position;
        char first = Peek(0);
        if (start == text.Length || (first == ';' && text.AsSpan(start + 1).IsWhiteSpace()))
        {
            return new Token(TokenKind.End, "", text.Length);
        }

        if (char.IsAsciiDigit(first) || (first == '.' && char.IsAsciiDigit(Peek(1))))
        {
            return ReadNumber();
        }

        if (char.IsLetter(first))
        {
            return ReadName();
        }

        // Mathematica copies θ as \[Theta].
        if (first == '\\' && Peek(1) == '[' && text.IndexOf(']', start) is int end and > 0)
        {
            position = end + 1;
            return new Token(TokenKind.Name, text[(start + 2)..end].ToLowerInvariant(), start);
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

    private Token ReadName()
    {
        int start = position += Dialect.QualifierLength(text, position);
        SkipWhile(next => char.IsLetter(next) || char.IsAsciiDigit(next) || next == '_');
        string name = text[start..position];
        return name.ToLowerInvariant() switch
        {
            ("and" or "or" or "not") and string word => new Token(TokenKind.Symbol, word, start),
            "x" when Peek(0) == '[' => ReadCoordinate(start),
            _ => new Token(TokenKind.Name, name, start),
        };
    }

    private Token ReadCoordinate(int start)
    {
        string name = (Peek(1), Peek(2)) switch
        {
            ('0', ']') => "x",
            ('1', ']') when Dialect.CountsFromZero(text) => "y",
            ('1', ']') => throw FormulaException.At(
                text, start, "x[1] is y in Python and C, but x in Julia,", "Write x and y for the coordinates."),
            _ => throw FormulaException.At(text, start, "x takes no such index", "Write x and y for the coordinates."),
        };
        position += 3;
        return new Token(TokenKind.Name, name, start);
    }

    private Token ReadNumber()
    {
        int start = position;
        SkipWhile(char.IsAsciiDigit);
        if (Peek(0) == '.' && Dialect.FortranOperator(text, position) is null)
        {
            position++;
            SkipWhile(char.IsAsciiDigit);
        }

        string number = text[start..position];

        // Fortran marks the exponent with d too, and Mathematica with *^.
        int mark = Peek(0) is 'e' or 'E' or 'd' or 'D' ? 1 : (Peek(0), Peek(1)) is ('*', '^') ? 2 : 0;
        int sign = Peek(mark) == '+' || Spelling.IsMinus(Peek(mark)) ? 1 : 0;
        if (mark > 0 && char.IsAsciiDigit(Peek(mark + sign)))
        {
            number += Spelling.IsMinus(Peek(mark)) ? "e-" : "e";
            int digits = position += mark + sign;
            SkipWhile(char.IsAsciiDigit);
            number += text[digits..position];
        }

        position += Dialect.SuffixLength(text, position);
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
            ('.', _) when Dialect.FortranOperator(text, start) is { } word => word,
            ('.', '*' or '/' or '^') => (Peek(1).ToString(), 2),
            ('/', '/') =>
                throw FormulaException.At(text, start, "unexpected '//'", "Write floor(a/b) for a whole quotient."),
            ('*', '*') => ("^", 2),
            ('<', '=') => ("<=", 2),
            ('>', '=') => (">=", 2),
            ('=', '=') => ("==", 2),
            ('!' or '~' or '/', '=') or ('<', '>') => ("!=", 2),
            ('&', '&') => ("and", 2),
            ('|', '|') => ("or", 2),
            ('&' or '∧', _) => ("and", 1),
            ('|' or '∨', _) => ("or", 1),
            ('!' or '~' or '¬', _) => ("!", 1),
            ('=', _) => ("==", 1),
            ('≤', _) => ("<=", 1),
            ('≥', _) => (">=", 1),
            ('≠', _) => ("!=", 1),
            ('×' or '·' or '⋅' or '∗', _) => ("*", 1),
            ('÷' or '⁄' or '∕', _) => ("/", 1),
            (char dash, _) when Spelling.IsMinus(dash) => ("-", 1),
            ('+' or '*' or '/' or '^' or '<' or '>' or '(' or ')' or '[' or ']' or ',' or '?' or ':', _) =>
                (text[start..(start + 1)], 1),
            (char other, _) => throw FormulaException.At(text, start, $"unexpected '{other}'", AdviceOn(other)),
        };
        position += length;
        return new Token(TokenKind.Symbol, symbol, start);
    }

    private char Peek(int ahead) => position + ahead < text.Length ? text[position + ahead] : '\0';

    private void SkipWhile(Func<char, bool> belongs)
    {
        while (position < text.Length && belongs(text[position]))
        {
            position++;
        }
    }
}

using System.Text.RegularExpressions;

namespace DualScm.Sweeps.Input;

/// <summary>
/// Rows of numbers in the brackets of a language: [[0, 0], [1, 0]], [0 0; 1 0], {{0, 0}, {1, 0}}, or (0, 0) on each
/// line. They may be assigned to a name, or passed to np.array.
/// </summary>
internal static partial class PastedArray
{
    public static bool IsIn(string text) => Start().IsMatch(text);

    /// <summary>The rows, with an empty one after each list of rows.</summary>
    public static IEnumerable<Row> Rows(string path, string text)
    {
        int start = Start().Match(text).Groups["open"].Index;
        (int line, int depth, int rowLine, bool afterRow) = (text.AsSpan(0, start).Count('\n') + 1, 0, 0, false);

        // NumPy wraps long rows, but in MATLAB's one pair of brackets a line's end is a row's.
        bool linesEndRows = text[start] == '[' && !Nested().IsMatch(text.AsSpan(start));
        List<string> cells = [];
        for (Match token = Token().Match(text, start); token.Success; token = token.NextMatch())
        {
            char first = text[token.Index];
            bool closes = first is ')' or ']' or '}';
            if (first is '(' or '[' or '{' or ';' || closes || (first == '\n' && linesEndRows))
            {
                if (cells.Count > 0 || (closes && afterRow))
                {
                    yield return new Row(rowLine, [.. cells]);
                }

                afterRow = cells.Count > 0 || (afterRow && first == '\n');
                depth += closes ? -1 : first is ';' or '\n' ? 0 : 1;
                cells.Clear();
            }
            else if (first is not ('\n' or '#' or '%'))
            {
                rowLine = cells.Count == 0 ? line : rowLine;
                cells.Add(token.Value);
            }

            line += first == '\n' ? 1 : 0;
        }

        if (depth > 0 || cells.Count > 0)
        {
            throw new Place(path, rowLine).Error(depth > 0
                ? "the file is cut short: a bracket is never closed."
                : $"{Scalar.Quote(cells[0])} stands outside the brackets.");
        }
    }

    [GeneratedRegex(
        @"\A(?>\s+|[#%][^\n]*)*(?:\w+\s*=\s*)?(?:(?:np\.|numpy\.)?array\s*\(\s*)?"
        + @"(?<open>[(\[{])(?>[\s(\[{]*)[-−+.]*\d")]
    private static partial Regex Start();

    [GeneratedRegex(@"\A\[\s*[(\[]")]
    private static partial Regex Nested();

    [GeneratedRegex(@"[#%][^\n]*|[()\[\]{};\n]|[^()\[\]{};,\s#%]+")]
    private static partial Regex Token();
}

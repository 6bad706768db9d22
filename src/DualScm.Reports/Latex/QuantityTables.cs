using DualScm.Reports.Text;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Latex;

/// <summary>A table for each quantity of each series: plain beside corrected, level by level.</summary>
internal static class QuantityTables
{
    private const int MostTables = 72;

    public static IEnumerable<string> Render(IReadOnlyList<QuantitySeries> all)
    {
        QuantitySeries[] computed = [.. all.Where(series => series.Finest() is not null)];
        string omitted = $"\n% These are {MostTables} of {computed.Length} quantities. quantities.csv has them all.\n";
        return computed.Spread(MostTables)
            .Select((series, index) => (index == 0 && computed.Length > MostTables ? omitted : "") + Table(series));
    }

    private static string Table(QuantitySeries series)
    {
        QuantityRow finest = series.Finest()!;
        (string Heading, Func<Digits, string> Cell)[] all =
        [
            ($"plain {Labels.Plain}", digits => digits.Fem), ($"corrected {Labels.Corrected}", digits => digits.Dscm),
            ("estimate", digits => digits.Estimate), ("error bar", digits => digits.ErrorBar),
        ];
        Digits[] rows = [.. series.Rows.Select(row => Digits.Of(row, finest.Estimate))];
        var columns = all.Where(column => rows.Any(row => column.Cell(row) != "")).ToList();
        string Line(string first, IEnumerable<string> rest) => string.Join(" & ", rest.Prepend(first)) + @" \\";

        IEnumerable<string> lines = series.Rows.Zip(rows, (row, digits) => Line(
            LatexText.MeshSize(series.Key, row.Level),
            columns.Select(column => LatexText.Number(column.Cell(digits)))));
        string heading =
            Line(LatexText.MeshSizeHeading(series.Key), columns.Select(column => LatexText.FromMarkup(column.Heading)));
        string what = $"The quantity {Markup.Literal(series.Name)} for {Labels.Of(series.Key, Factors.All, true)}.";
        string exact = finest.Exact is null ? "" : $" Its exact value is {LatexText.Number(Digits.Of(finest).Exact)}.";
        string none = finest.Estimate is null ? " The levels do not support an estimate yet." : "";
        return $$"""

            \begin{table}[htbp]
            \centering\footnotesize\setlength{\tabcolsep}{3.5pt}
            \begin{tabular}{c{{new string('l', columns.Count)}}}
            \toprule
            {{heading}}
            \midrule
            {{string.Join('\n', lines)}}
            \bottomrule
            \end{tabular}
            \caption{{{LatexText.FromMarkup(what) + exact + none}}}
            \end{table}

            """;
    }
}

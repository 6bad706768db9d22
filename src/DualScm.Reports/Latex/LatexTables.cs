using System.Globalization;
using System.Text;
using DualScm.Numerics;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Latex;

/// <summary>tables.tex: for each plain solution, its errors beside those of its corrections, level by level.</summary>
internal static class LatexTables
{
    private const int MostSeries = 120;
    private const int SampledFields = 12;
    private const int SampledRules = 6;

    // LaTeX holds only so many floats that wait for a place.
    private const int TablesBetweenFlushes = 15;

    // \begin{document} makes \@nodocument equal to \relax, so the file can tell whether it stands in a document.
    private const string Opening = """
        % Compile this file with pdflatex, or \input it in a document that loads booktabs.
        \expandafter\ifx\csname @nodocument\endcsname\relax
          \def\dualscmfinish{}
        \else
          \documentclass[a4paper]{article}
          \usepackage{booktabs}
          \def\dualscmfinish{\end{document}}
          \begin{document}
        \fi

        """;

    public static string Render(StoredSweep sweep)
    {
        List<Series[]> fields = [.. sweep.Series.Where(series => series.Finest() is not null)
            .GroupBy(series => series.Key.Only(Factors.Field))
            .Select(group => group.ToArray())];
        int total = fields.Sum(field => field.Length);
        var latex = new StringBuilder(Opening);
        if (Outdated.WarningOn(sweep.Manifest) is string warning)
        {
            latex.Append('\n').Append(LatexText.FromMarkup(Markup.Literal(warning))).Append('\n');
        }

        if (total > MostSeries)
        {
            fields = [.. fields.Spread(SampledFields).Select(field => field.Spread(SampledRules).ToArray())];
            latex.Append(CultureInfo.InvariantCulture, $"\n% These are {fields.Sum(field => field.Length)} of the ")
                .Append(CultureInfo.InvariantCulture, $"{total} series. For others, run narrower axes.\n");
        }

        int count = 0;
        foreach (Series[] field in fields)
        {
            // So many corrections fit the text width of the article class.
            bool scientific = Numbers.NeedExponents(field);
            foreach (Series[] table in field.Chunk(scientific ? 2 : 3))
            {
                latex.Append(Table(table, scientific));
                latex.Append(++count % TablesBetweenFlushes == 0 ? "\\clearpage\n" : "");
            }
        }

        foreach (string table in QuantityTables.Render(sweep.Quantities))
        {
            latex.Append(table).Append(++count % TablesBetweenFlushes == 0 ? "\\clearpage\n" : "");
        }

        latex.Append(count == 0 ? "\nNo configuration has a result.\n" : "");
        return latex.Append("\n\\dualscmfinish\n").ToString();
    }

    private static string Table(Series[] table, bool scientific)
    {
        SeriesKey[] keys = [.. table.Select(series => series.Key)];
        ErrorKind kind = table[0].KindOfError();
        Factors varying = Labels.Varying(keys) & Factors.Rule;
        Series[] corrections = [.. table.Where(series => series.Key.Quadrature is not null)];
        List<Block> blocks =
        [
            new(Labels.Plain, ["plain"], table.MaxBy(series => series.CountResults())!),
            .. corrections.Select(series =>
                new Block(Labels.Corrected, Labels.Of(series.Key, varying | Factors.Quadrature).Split(", "), series)),
        ];

        List<string> lines = [$@"\begin{{tabular}}{{{new string('c', 1 + (2 * blocks.Count))}}}", @"\toprule"];
        for (int line = 0; blocks.Count > 1 && line < blocks.Max(block => block.Heading.Length); line++)
        {
            lines.Add(Row("", blocks.Select(block =>
                $@"\multicolumn{{2}}{{c}}{{{LatexText.FromMarkup(block.Heading.ElementAtOrDefault(line) ?? "")}}}")));
        }

        if (blocks.Count > 1)
        {
            lines.Add(string.Concat(blocks.Select((_, i) => $@"\cmidrule(lr){{{(2 * i) + 2}-{(2 * i) + 3}}}")));
        }

        lines.Add(Row(LatexText.MeshSizeHeading(keys[0]), blocks.Select(block =>
            LatexText.FromMarkup(Labels.ErrorOf(block.Solution, kind)) + " & eoc")));
        lines.Add(@"\midrule");
        IEnumerable<int> levels = table.SelectMany(series => series.Rows).Select(row => row.Result.Configuration.Level);
        lines.AddRange(levels.Distinct().Order().Select(level =>
            Row(LatexText.MeshSize(keys[0], level), blocks.Select(block => block.CellsAt(level, scientific)))));
        if (blocks.Any(block => block.Predicted is not null))
        {
            lines.Add(@"\midrule");
            lines.Add(Row("predicted", blocks.Select(block => "& " + Order(block.Predicted))));
        }

        string what = kind == ErrorKind.Exact ? "Discretization errors" : "Differences between successive levels";
        string where = Labels.Shared(keys, Factors.All & ~Factors.Quadrature);
        return $$"""

            \begin{table}[htbp]
            \centering{{(blocks.Count > 2 ? @"\footnotesize\setlength{\tabcolsep}{3.5pt}" : "")}}
            {{string.Join('\n', lines)}}
            \bottomrule
            \end{tabular}
            \caption{{{what}} in $L^2(\Omega)$ for {{LatexText.FromMarkup(where)}}.}
            \end{table}

            """;
    }

    private static string Row(string first, IEnumerable<string> rest) =>
        string.Join(" & ", rest.Prepend(first)) + @" \\";

    private static string Order(double? order) => Numbers.Fixed(order, 4).Replace("-", "$-$", StringComparison.Ordinal);

    private static string Error(double? error, bool scientific) =>
        scientific && error?.ToString("0.000e0", CultureInfo.InvariantCulture).Split('e') is [var digits, var exponent]
            ? $@"${digits}\cdot10^{{{exponent}}}$"
            : Numbers.Fixed(error, 5);

    /// <summary>The two columns of one solution: its error and its order.</summary>
    private sealed record Block(string Solution, string[] Heading, Series Series)
    {
        public double? Predicted => IsPlain ? Series.Predicted.Fem : Series.Predicted.Dscm;

        private bool IsPlain => Solution == Labels.Plain;

        public string CellsAt(int level, bool scientific) =>
            Series.Rows.FirstOrDefault(row => row.Result.Configuration.Level == level) switch
            {
                null => "&",
                { Result.Outcome: Outcome outcome } row => IsPlain
                    ? $"{Error(outcome.ErrorFem, scientific)} & {Order(row.Eoc.Fem)}"
                    : $"{Error(outcome.ErrorDscm, scientific)} & {Order(row.Eoc.Dscm)}",
                var row => $@"\multicolumn{{2}}{{c}}{{{Columns.Statuses[(int)row.Result.Status]}}}",
            };
    }
}

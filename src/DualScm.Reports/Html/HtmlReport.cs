using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using DualScm.Reports.Drawing;
using DualScm.Reports.Figures;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;

namespace DualScm.Reports.Html;

/// <summary>report.html: the findings, the figures, the tables and where they came from, in one file.</summary>
internal static class HtmlReport
{
    private const int MostFailures = 50;

    public static byte[] Render(StoredSweep sweep, IReadOnlyList<Section> figures, DataTables tables)
    {
        IReadOnlyList<Failure> failures = Conclusions.Failures(sweep);
        List<Part> parts =
            failures.Count == 0 ? [] : [new("failures", "Rows without a result", FailureTable(failures))];
        if (sweep.Quantities.Any(series => series.Finest() is not null))
        {
            parts.Add(new Part("quantities", "Quantities", QuantityTable.Render(sweep.Quantities)));
        }

        parts.AddRange(figures.Select((section, index) =>
            new Part($"figures-{index + 1}", section.Title, Figures(section))));
        parts.Add(new Part("series", "Orders of each series", """
            <p class="note">Click a heading to sort, and a row to see its levels. A filter is part of a word, a number,
            a bound such as <code>&gt;0.45</code>, or a range such as <code>0.1..0.5</code>.</p>

            """, tables.Series));
        parts.Add(new Part("rows", "All rows", "", tables.Rows));
        parts.Add(new Part("provenance", "Provenance", Provenance.Render(sweep)));

        // The policy lets the page load nothing, and run no script but its own.
        string script = Resource("report.js");
        string hash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(script)));
        string name = Markup.ToHtml(Markup.Literal(sweep.Manifest.Sweep.Name));
        var page = new MemoryStream(parts.Sum(part => (2 * part.Html.Length) + part.Data.Length) + (1 << 15));
        void Write(string html) => page.Write(Encoding.UTF8.GetBytes(html));
        Write($"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; style-src 'unsafe-inline'; img-src data:; script-src 'sha256-{hash}'">
            <link rel="icon" href="data:,">
            <title>{name}: convergence report</title>
            <style>
            {Resource("report.css")}</style>
            </head>
            <body>
            <h1>{name}</h1>
            <p>{Conclusions.Size(sweep)}.</p>
            <nav>{Lines(parts, part => $"<a href=\"#{part.Id}\">{Markup.ToHtml(part.Title)}</a>")}</nav>
            {Warning(Outdated.WarningOn(sweep.Manifest))}{FindingList(Conclusions.Of(sweep))}

            """);
        foreach (Part part in parts)
        {
            Write($"<section id=\"{part.Id}\">\n<h2>{Markup.ToHtml(part.Title)}</h2>\n{part.Html}");
            page.Write(part.Data.Span);
            Write("</section>\n");
        }

        Write($"<script>{script}</script>\n</body>\n</html>\n");
        return page.ToArray();
    }

    private static string Warning(string? text) =>
        text is null ? "" : $"<p class=\"warning\">{Markup.ToHtml(Markup.Literal(text))}</p>\n";

    private static string FindingList(IReadOnlyList<string> findings) => findings.Count == 0 ? ""
        : $"<ul class=\"findings\">\n{Lines(findings, finding => $"<li>{Markup.ToHtml(finding)}</li>")}</ul>";

    private static string Figures(Section section)
    {
        string omitted = section.Available == section.Figures.Count ? "" : string.Create(
            CultureInfo.InvariantCulture,
            $"<p class=\"note\">Shown are {section.Figures.Count} of {section.Available:N0} figures. For others, run "
            + $"the sweep with narrower axes.</p>\n");
        string figures = Lines(section.Figures, FigureElement);
        return section.Figures.All(named => named.Figure.Panels.Count == 1)
            ? $"{omitted}<div class=\"gallery\">\n{figures}</div>\n"
            : omitted + figures;
    }

    private static string FigureElement(NamedFigure named)
    {
        Figure figure = named.Figure;
        string label = $"role=\"img\" aria-label=\"{Markup.EscapeXml(Markup.ToPlain(figure.Caption))}\"";
        const string Decoration = "aria-hidden=\"true\"";
        static string Item(LegendEntry entry) =>
            $"<li>{entry.DrawSample().ToSvg(Decoration)}{Markup.ToHtml(entry.Label)}</li>";

        return $"""
            <figure>
            <h3>{Markup.ToHtml(figure.Heading).Replace(" = ", "&nbsp;=&nbsp;")}</h3>
            <div class="panels">{Lines(figure.Panels, panel => panel.ToSvg(label))}</div>
            <div class="panels">{figure.Key?.ToSvg(Decoration)}</div>
            <ul class="legend">
            {Lines(figure.Legend, Item)}</ul>
            <figcaption>{Markup.ToHtml(figure.Caption)} <code>{named.Name}</code></figcaption>
            </figure>
            """;
    }

    private static string FailureTable(IReadOnlyList<Failure> failures)
    {
        static string Row(Failure failure) => $"<tr><td><b>{Columns.Statuses[(int)failure.Status]}</b>: "
            + $"{Markup.ToHtml(failure.Reason)}</td><td>{Markup.ToHtml(Conclusions.Where(failure))}</td></tr>";

        string more = failures.Count <= MostFailures ? ""
            : $"<p class=\"note\">{FileNames.Convergence} has "
                + $"{Numbers.Count(failures.Count - MostFailures, "more reason")}.</p>";
        return $"""
            <table>
            <thead><tr><th>reason</th><th>rows</th></tr></thead>
            <tbody>
            {Lines(failures.Take(MostFailures), Row)}</tbody>
            </table>
            {more}
            """;
    }

    private static string Lines<T>(IEnumerable<T> items, Func<T, string> line) =>
        string.Concat(items.Select(item => line(item) + "\n"));

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd().ReplaceLineEndings("\n");
    }

    /// <summary>A section of the page. Its data can be large, so they stay in UTF-8 throughout.</summary>
    private sealed record Part(string Id, string Title, string Html, ReadOnlyMemory<byte> Data = default);
}

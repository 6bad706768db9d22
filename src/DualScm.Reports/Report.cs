using System.Text;
using DualScm.Reports.Figures;
using DualScm.Reports.Folders;
using DualScm.Reports.Formats;
using DualScm.Reports.Html;
using DualScm.Reports.Latex;

namespace DualScm.Reports;

/// <summary>The files that are for reading: report.html, tables.tex and plots/.</summary>
internal static class Report
{
    /// <summary>Writes the report from the folder's own files.</summary>
    /// <inheritdoc cref="OutputFolder.Write" path="/returns"/>
    public static IReadOnlyList<string> Write(string directory) => Write(directory, StoredSweep.Read(directory));

    /// <inheritdoc cref="Write(string)"/>
    public static IReadOnlyList<string> Write(string directory, StoredSweep sweep) =>
        OutputFolder.Write(directory, Render(sweep), removeOtherPlots: true);

    public static IReadOnlyList<OutputFile> Render(StoredSweep sweep)
    {
        // Most of the time goes into compiling code at its first use, which a second core can share.
        Task<(DataTables Html, string Latex)> tables =
            Task.Run(() => (DataTables.Of(sweep), LatexTables.Render(sweep)));
        IReadOnlyList<Section> figures = SweepFigures.Draw(sweep);
        (DataTables html, string latex) = tables.GetAwaiter().GetResult();
        return
        [
            .. figures.SelectMany(section => section.Figures)
                .Select(named => new OutputFile(named.Name, named.Figure.ToFile())),
            new(FileNames.Tables, Encoding.UTF8.GetBytes(latex)),
            new(FileNames.Report, HtmlReport.Render(sweep, figures, html)),
        ];
    }
}

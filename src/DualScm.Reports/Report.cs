using System.Text;
using DualScm.Reports.Latex;
using DualScm.Reports.Results;
using DualScm.Reports.Storage;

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

    public static IReadOnlyList<OutputFile> Render(StoredSweep sweep) =>
        [new(FileNames.Tables, Encoding.UTF8.GetBytes(LatexTables.Render(sweep)))];
}

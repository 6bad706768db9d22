using System.Text.Json;
using DualScm.Reports.Folders;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>The files that hold a sweep's numbers: the three CSVs and the manifest.</summary>
internal static class ResultFiles
{
    /// <summary>The files in memory, for <see cref="OutputFolder.Write"/> here or on another machine.</summary>
    public static IReadOnlyList<OutputFile> Render(SweepResults results)
    {
        IReadOnlyList<Series> series = Convergence.Analyze(results.Results, results.Plan.Data);
        IEnumerable<SolveTiming> timings = results.Timings
            .OrderBy(timing => timing.OmegaDegrees)
            .ThenBy(timing => timing.Datum, StringComparer.Ordinal)
            .ThenBy(timing => timing.Regularization)
            .ThenBy(timing => timing.Level);
        var manifest = new MemoryStream();
        JsonSerializer.Serialize(manifest, Manifest.Of(results), ManifestJson.Stored.Manifest);
        manifest.Write("\n"u8);
        return
        [
            new(FileNames.Manifest, manifest.ToArray()),
            new(FileNames.Convergence,
                Csv.Render(Columns.Convergence, series.SelectMany(each => each.Rows).Select(Columns.CellsOf))),
            new(FileNames.Summary, Csv.Render(Columns.Summary, series.Select(Columns.CellsOf))),
            new(FileNames.Timings, Csv.Render(Columns.Timings, timings.Select(Columns.CellsOf))),
        ];
    }
}

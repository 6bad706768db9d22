using System.Text.Json;
using DualScm.Reports.Folders;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>The files that hold a sweep's numbers: the CSVs and the manifest.</summary>
internal static class ResultFiles
{
    /// <summary>The files in memory, for <see cref="OutputFolder.Write"/> here or on another machine.</summary>
    public static IReadOnlyList<OutputFile> Render(SweepResults results)
    {
        IReadOnlyList<Series> series = Convergence.Analyze(results.Results, results.Plan.Data);
        IEnumerable<SolveTiming> timings = results.Timings
            .OrderBy(timing => timing.Domain != DomainKey.SectorName)
            .ThenBy(timing => timing.Domain, StringComparer.Ordinal)
            .ThenBy(timing => timing.OmegaDegrees)
            .ThenBy(timing => timing.Datum, StringComparer.Ordinal)
            .ThenBy(timing => timing.Regularization)
            .ThenBy(timing => timing.Level);
        IReadOnlyList<QuantitySeries> quantities = QuantitySeries.Of(series, results.Plan.Quantities);
        var manifest = new MemoryStream();
        JsonSerializer.Serialize(manifest, Manifest.Of(results, quantities), ManifestJson.Stored.Manifest);
        manifest.Write("\n"u8);
        return
        [
            new(FileNames.Manifest, manifest.ToArray()),
            new(FileNames.Convergence,
                Csv.Render(Columns.Convergence, series.SelectMany(each => each.Rows).Select(Columns.CellsOf))),
            new(FileNames.Summary, Csv.Render(Columns.Summary, series.Select(Columns.CellsOf))),
            new(FileNames.Timings, Csv.Render(Columns.Timings, timings.Select(Columns.CellsOf))),
            .. OptionalNames(results.Plan).Select(name =>
                new OutputFile(name, name == FileNames.Corners ? RenderCorners(series) : Render(quantities))),
        ];
    }

    /// <summary>Those of <see cref="FileNames.Optional"/> that a plan's results have.</summary>
    public static IEnumerable<string> OptionalNames(SweepPlan plan) =>
        FileNames.Optional.Where(name => (name == FileNames.Corners ? plan.Domains.Count : plan.Quantities.Count) > 0);

    private static byte[] RenderCorners(IReadOnlyList<Series> all) => Csv.Render(
        Columns.AfterLevel(Columns.Corner),
        from series in all
        from row in series.Rows
        from corner in row.Result.Outcome?.Corners ?? []
        select Columns.AfterLevel(series.Key, row.Result.Configuration.Level, Columns.CellsOf(corner)));

    private static byte[] Render(IReadOnlyList<QuantitySeries> all) => Csv.Render(
        Columns.AfterLevel(Columns.Quantity),
        all.GroupBy(quantity => quantity.Key).SelectMany(series =>
            from quantity in series
            from row in quantity.Rows
            orderby row.Level
            select Columns.AfterLevel(series.Key, row.Level, Columns.CellsOf(quantity.Name, row))));
}

using DualScm.Reports.Folders;
using DualScm.Reports.Formats;

namespace DualScm.Reports.Figures;

/// <summary>All the figures that a sweep's axes support.</summary>
internal static class SweepFigures
{
    private const int MaxNameLength = 48;

    /// <summary>The sections that have figures, the most particular first, with safe and distinct file names.</summary>
    public static IReadOnlyList<Section> Draw(StoredSweep sweep)
    {
        var predictions = new Predictions(sweep.Manifest.Sweep.Data);
        Section[] sections =
        [
            DomainFigures.Draw(sweep),
            QuantityFigures.Draw(sweep.Quantities),
            .. GradingFigures.Draw(sweep.Series, predictions),
            OrderMaps.Draw(sweep.Series),
            AngleFigures.Draw(sweep.Series, predictions),
            ErrorFigures.Draw(sweep.Series),
        ];

        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        NamedFigure WithSafeName(NamedFigure figure)
        {
            string stem = OutputFolder.SafeName(figure.Name[..Math.Min(figure.Name.Length, MaxNameLength)]);
            IEnumerable<string> names =
                Enumerable.Range(2, int.MaxValue - 2).Select(copy => $"{stem}_{copy}").Prepend(stem);
            return figure with { Name = $"{FileNames.Plots}/{names.First(taken.Add)}.svg" };
        }

        return [.. sections.Where(section => section.Figures.Count > 0)
            .Select(section => section with { Figures = [.. section.Figures.Select(WithSafeName)] })];
    }
}

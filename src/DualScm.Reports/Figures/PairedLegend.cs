using DualScm.Reports.Drawing;
using DualScm.Reports.Text;
using OxyPlot;

namespace DualScm.Reports.Figures;

/// <summary>
/// The pens of a figure with a plain and a corrected panel. Curves that differ in the flux rule alone have one plain
/// solution, which is drawn once, in black.
/// </summary>
internal sealed class PairedLegend
{
    /// <param name="curves">The curves.</param>
    /// <param name="factors">The factors that labels may name.</param>
    /// <param name="gradingOf">Words for a curve's μ, if its key does not give them.</param>
    public PairedLegend(IReadOnlyList<Curve> curves, Factors factors, Func<Curve, string>? gradingOf = null)
    {
        Factors varying = Labels.Varying([.. curves.Select(curve => curve.Key)]) & factors;
        Corrected = [.. curves.Select((curve, index) => (curve, Pen.ForCurve(index)))];
        List<LegendEntry> entries = [];
        List<(Curve, Pen)> plain = [];
        MarkerType[] neutralMarkers = [MarkerType.Circle, MarkerType.Plus];
        foreach (var field in Corrected.GroupBy(drawn => drawn.Curve.Key.Only(Factors.Field & factors)))
        {
            Curve fullest = field.Select(drawn => drawn.Curve)
                .MaxBy(curve => curve.Series.Sum(series => series.Rows.Count(row => row.Result.Outcome is not null)))!;
            Pen pen = field.First().Pen;
            if (field.Count() > 1)
            {
                // Five curves have at most two plain solutions that are shared.
                pen = Pen.Neutral with { Marker = neutralMarkers[entries.Count] };
                entries.Add(new LegendEntry(pen, Labels.Join(Labels.Of(fullest.Key, varying & Factors.Field), $"plain {Labels.Plain}")));
            }

            plain.Add((fullest, pen));
        }

        Plain = plain;
        Entries =
        [
            .. entries,
            .. Corrected.Select(drawn =>
                new LegendEntry(drawn.Pen, Labels.Join(Labels.Of(drawn.Curve.Key, varying), gradingOf?.Invoke(drawn.Curve))))
                .Where(entry => entry.Label != ""),
        ];
    }

    public IReadOnlyList<(Curve Curve, Pen Pen)> Plain { get; }

    public IReadOnlyList<(Curve Curve, Pen Pen)> Corrected { get; }

    public IReadOnlyList<LegendEntry> Entries { get; }
}

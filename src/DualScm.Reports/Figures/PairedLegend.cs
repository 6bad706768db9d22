using DualScm.Reports.Drawing;
using DualScm.Reports.Formats;
using DualScm.Reports.Text;
using OxyPlot;

namespace DualScm.Reports.Figures;

/// <summary>A curve as one panel draws it.</summary>
internal sealed record Stroke(Approximation Approximation, Curve Curve, Pen Pen);

/// <summary>
/// The pens of a figure with a plain and a corrected panel. Curves that differ in the flux rule alone have one plain
/// solution, which is drawn once, in black.
/// </summary>
/// <param name="Strokes">Those of the plain panel, then those of the corrected one.</param>
/// <param name="Entries">What the pens stand for.</param>
internal sealed record PairedLegend(IReadOnlyList<Stroke> Strokes, IReadOnlyList<LegendEntry> Entries)
{
    // Five curves share at most two plain solutions.
    private static readonly MarkerType[] NeutralMarkers = [MarkerType.Circle, MarkerType.Plus];

    /// <summary>Gives each curve its pens.</summary>
    /// <param name="curves">The curves.</param>
    /// <param name="factors">The factors that labels may name.</param>
    /// <param name="gradingOf">Words for a curve's μ, if its key does not give them.</param>
    public static PairedLegend Of(IReadOnlyList<Curve> curves, Factors factors, Func<Curve, string>? gradingOf = null)
    {
        Factors varying = Labels.Varying([.. curves.Select(curve => curve.Key)]) & factors;
        Stroke[] corrected =
            [.. curves.Select((curve, i) => new Stroke(Approximation.Corrected, curve, Pen.ForCurve(i)))];
        List<Stroke> plain = [];
        List<LegendEntry> entries = [];
        foreach (var sharing in corrected.GroupBy(stroke => stroke.Curve.Key.Only(Factors.Field & factors)))
        {
            Stroke fullest = sharing.MaxBy(stroke => stroke.Curve.Series.Sum(series => series.CountResults()))!;
            Pen pen = fullest.Pen;
            if (sharing.Count() > 1)
            {
                pen = Pen.Neutral with { Marker = NeutralMarkers[entries.Count] };
                string which = Labels.Of(fullest.Curve.Key, varying & Factors.Field);
                entries.Add(new LegendEntry(pen, Labels.Join(which, $"plain {Labels.Plain}")));
            }

            plain.Add(new Stroke(Approximation.Plain, fullest.Curve, pen));
        }

        entries.AddRange(
            from stroke in corrected
            let label = Labels.Join(Labels.Of(stroke.Curve.Key, varying), gradingOf?.Invoke(stroke.Curve))
            where label != ""
            select new LegendEntry(stroke.Pen, label));
        return new PairedLegend([.. plain, .. corrected], entries);
    }
}

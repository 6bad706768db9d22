using DualScm.Reports.Drawing;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;
using OxyPlot;

namespace DualScm.Reports.Figures;

/// <summary>Predicted orders between the values that a sweep has, where they are no straight lines.</summary>
internal sealed class Predictions(IReadOnlyDictionary<string, DatumDefinition> data)
{
    private const int Steps = 160;

    public static LegendEntry Legend { get; } =
        new(Pen.Guide.LineOnly with { Line = LineStyle.Solid }, "predicted order");

    /// <summary>Closely spaced values along a scale, from one to another.</summary>
    public static IEnumerable<double> Between(double from, double to, Scale scale) => Enumerable.Range(0, Steps + 1)
        .Select(step => scale.ValueAt(double.Lerp(scale.Place(from), scale.Place(to), (double)step / Steps)))
        .Select(value => Math.Clamp(value, from, to));

    /// <summary>The predicted order of a solution at each abscissa that has one.</summary>
    public DataPoint[] Along(IEnumerable<double> abscissas, Func<double, SeriesKey> keyAt, Approximation solution) =>
    [
        .. from abscissa in abscissas
           let key = keyAt(abscissa)
           let datum = BuiltInDatum.FromName(data.GetValueOrDefault(key.Datum)?.BuiltIn)
           let order = datum is null ? null : solution.Order(Theory.Predict(key, datum))
           where order is not null
           select new DataPoint(abscissa, order.Value),
    ];
}

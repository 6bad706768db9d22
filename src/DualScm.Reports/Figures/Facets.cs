using DualScm.Reports.Drawing;
using DualScm.Reports.Text;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Figures;

/// <summary>The series that make one line of a figure, in the order of its abscissa.</summary>
/// <param name="Key">Their key. The factor along the abscissa has no meaning in it.</param>
/// <param name="Series">The series.</param>
internal sealed record Curve(SeriesKey Key, IReadOnlyList<Series> Series);

/// <summary>The curves of one figure.</summary>
/// <param name="Curves">The curves that are drawn.</param>
/// <param name="Available">How many there were to choose from.</param>
internal sealed record Facet(IReadOnlyList<Curve> Curves, int Available)
{
    public SeriesKey[] Keys => [.. Curves.Select(curve => curve.Key)];

    public IEnumerable<Series> Series => Curves.SelectMany(curve => curve.Series);

    /// <summary>A sentence for the caption if curves were left out.</summary>
    public string Omissions => Available > Curves.Count ? $" Shown are {Curves.Count} of {Numbers.Grouped(Available)} curves." : "";
}

/// <summary>A figure with the name of its file.</summary>
internal sealed record NamedFigure(string Name, Figure Figure);

/// <summary>The figures of one kind.</summary>
/// <param name="Title">What they show, in <see cref="Markup"/>.</param>
/// <param name="Figures">The figures.</param>
/// <param name="Available">How many could have been drawn.</param>
internal sealed record Section(string Title, IReadOnlyList<NamedFigure> Figures, int Available);

/// <summary>Deals curves out to figures, so that both the figures and the curves in each stay few.</summary>
internal static class Facets
{
    private const int MostFigures = 12;
    private const int SampledPerDatum = 3;

    /// <summary>The curves along one factor that have at least so many points.</summary>
    public static List<Curve> CurvesAlong(Factors factor, IEnumerable<Series> series, int leastPoints) =>
    [
        .. series.GroupBy(each => each.Key.Only(Factors.All & ~factor))
            .Where(group => group.Count() >= leastPoints)
            .Select(group => new Curve(group.First().Key, [.. group])),
    ];

    /// <summary>Draws a figure for each group of curves that agree in some factors.</summary>
    /// <param name="title">The title of the section.</param>
    /// <param name="name">How the file names begin.</param>
    /// <param name="curves">All the curves.</param>
    /// <param name="splits">
    /// The factors to split by, coarsest first. The first split that leaves few enough curves in each figure is taken,
    /// but none that leaves every curve alone, unless it is by datum.
    /// </param>
    /// <param name="draw">Draws one figure.</param>
    /// <param name="mostCurves">The most curves in one figure.</param>
    public static Section Draw(
        string title, string name, List<Curve> curves, Factors[] splits, Func<Facet, Figure> draw, int mostCurves = Pen.Count)
    {
        List<Curve[]> groups = Split(curves, splits[0]);
        foreach (Factors split in splits.Skip(1).TakeWhile(_ => groups.Any(group => group.Length > mostCurves)))
        {
            List<Curve[]> finer = Split(curves, split);
            groups = finer.Count < curves.Count || split == Factors.Datum ? finer : groups;
        }

        IReadOnlyList<Curve[]> shown = groups.Count <= MostFigures ? groups
            : groups.GroupBy(group => group[0].Key.Datum).SelectMany(datum => datum.Spread(SampledPerDatum)).Spread(MostFigures);
        Factors distinguishing = Labels.Varying([.. groups.Select(group => group[0].Key)]);
        IEnumerable<NamedFigure> figures = shown.Select(group =>
        {
            Factors constant = distinguishing & ~Labels.Varying([.. group.Select(curve => curve.Key)]) & splits[^1];
            string values = Markup.ToPlain(Labels.Of(group[0].Key, constant))
                .Replace("ω = ", "").Replace("μ = μ_", "mu-").Replace("μ", "mu");
            return new NamedFigure($"{name} {values}", draw(new Facet(group.Spread(mostCurves), group.Length)));
        });
        return new Section(title, [.. figures], groups.Count);
    }

    private static List<Curve[]> Split(List<Curve> curves, Factors factors) =>
        [.. curves.GroupBy(curve => curve.Key.Only(factors)).Select(group => group.ToArray())];
}

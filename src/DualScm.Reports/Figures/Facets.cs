using System.Text;
using DualScm.Reports.Drawing;
using DualScm.Reports.Formats;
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
    public string Omissions =>
        Available > Curves.Count ? $" Shown are {Curves.Count} of {Numbers.Grouped(Available)} curves." : "";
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
    public const int MostFigures = 18;

    private const int Sampled = 3;

    /// <summary>The curves along one factor that have at least so many points.</summary>
    public static List<Curve> CurvesAlong(Factors factor, IEnumerable<Series> series, int leastPoints) =>
    [
        .. series.GroupBy(each => each.Key.Only(Factors.All & ~factor))
            .Where(group => group.Count() >= leastPoints)
            .Select(group => new Curve(group.First().Key, [.. group])),
    ];

    /// <summary>The least split: none, unless that would put errors and differences on one axis.</summary>
    public static Factors Coarsest(IEnumerable<Series> series) =>
        series.DistinctBy(each => each.KindOfError()).Count() > 1 ? Factors.Datum : Factors.None;

    /// <summary>Draws a figure for each group of curves that agree in some factors.</summary>
    /// <param name="title">The title of the section.</param>
    /// <param name="name">How the file names begin.</param>
    /// <param name="curves">All the curves.</param>
    /// <param name="splits">
    /// The factors to split by, coarsest first, besides the domain. The first split that leaves few enough curves in
    /// each figure is taken, but none that leaves every curve alone, unless it is by datum.
    /// </param>
    /// <param name="draw">Draws one figure.</param>
    /// <param name="mostCurves">The most curves in one figure.</param>
    public static Section Draw(
        string title,
        string name,
        List<Curve> curves,
        Factors[] splits,
        Func<Facet, Figure> draw,
        int mostCurves = Pen.Count)
    {
        (Factors taken, List<Curve[]> groups) = (splits[0], Split(curves, splits[0]));
        foreach (Factors split in splits.Skip(1))
        {
            List<Curve[]> finer = Split(curves, split);
            bool isCrowded = groups.Any(group => group.Length > mostCurves);
            if (isCrowded && (finer.Count < curves.Count || split == Factors.Datum))
            {
                (taken, groups) = (split, finer);
            }
        }

        var byDatum = groups.GroupBy(group => group[0].Key.Only(Factors.Domain | Factors.Datum)).ToList();
        int perDatum = groups.Count <= MostFigures ? MostFigures : byDatum.Count <= MostFigures / Sampled ? Sampled : 1;
        Factors distinguishing = Labels.Varying([.. groups.Select(group => group[0].Key)]) & (taken | Factors.Domain);
        IEnumerable<NamedFigure> figures = byDatum.SelectMany(datum => datum.Spread(perDatum)).Spread(MostFigures)
            .Select(group => new NamedFigure(
                $"{name} {NameOf(group[0].Key, distinguishing)}",
                draw(new Facet(group.Spread(mostCurves), group.Length))));
        return new Section(title, [.. figures], groups.Count);
    }

    public static string NameOf(SeriesKey key, Factors factors) =>
        new StringBuilder(Markup.ToPlain(Labels.Of(key, factors)))
            .Replace("ω = ", "").Replace("L² projection", "l2").Replace(" rule", "")
            .Replace("μ = μ_", "mu-").Replace("μ", "mu")
            .ToString();

    private static List<Curve[]> Split(List<Curve> curves, Factors factors) =>
        [.. curves.GroupBy(curve => curve.Key.Only(factors | Factors.Domain)).Select(group => group.ToArray())];
}

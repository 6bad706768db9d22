using DualScm.Benchmarks.Measuring;
using DualScm.Numerics;
using DualScm.Numerics.Tests.Quantities;

namespace DualScm.Benchmarks.Studies;

/// <summary>
/// How often the bars hold. The estimator was fixed before these seeds were drawn. Draw new ones if it changes.
/// </summary>
internal static class ErrorBarStudy
{
    private const int Cases = 300, Nodes = 150_000;

    public static void Run()
    {
        Bar[] bars = [.. Enumerable.Range(2000, Cases).AsParallel().AsOrdered().SelectMany(BarsOf)];
        Table.Start("data", "quantities", "with a bar", "inside it", "largest error / bar", "median bar / error");
        foreach (IGrouping<string, Bar> kind in bars.GroupBy(bar => bar.Kind).Concat(bars.GroupBy(_ => "all")))
        {
            double[] ratios = [.. kind.Select(bar => bar.ErrorInBars).OfType<double>().Order()];
            Table.Row(
                kind.Key,
                $"{kind.Count()}",
                $"{ratios.Length}",
                $"{ratios.Count(ratio => ratio <= 1)}",
                $"{ratios[^1]:F2}",
                $"{1 / ratios[ratios.Length / 2]:F1}");
        }
    }

    private static IEnumerable<Bar> BarsOf(int seed)
    {
        var drawn = KnownCase.Draw(seed, Nodes);
        return drawn.Solve(CancellationToken.None).Select(each => new Bar(
            drawn.Description.Split(", ")[1],
            Estimate.From(each.Levels) is { } estimate
                ? Math.Abs(estimate.Value - each.Truth) / estimate.ErrorBar : null));
    }

    private sealed record Bar(string Kind, double? ErrorInBars);
}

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
        Bar[] bars = [.. Enumerable.Range(5000, Cases).AsParallel().AsOrdered().SelectMany(BarsOf)];
        Table.Start("data", "quantities", "with a bar", "inside it", "largest error / bar", "median bar / error");
        Bar[] finest = Array.FindAll(bars, bar => bar.IsFinest);
        foreach (IGrouping<string, Bar> kind in finest.GroupBy(bar => bar.Kind)
            .Concat(finest.GroupBy(_ => "all"))
            .Concat(bars.Where(bar => !bar.IsFinest).GroupBy(_ => "all, on the coarser levels from 4 on")))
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
        return drawn.Solve(CancellationToken.None).SelectMany(
            each => Enumerable.Range(5, each.Levels.Length - 4).Select(count => new Bar(
                drawn.Description.Split(", ")[1],
                count == each.Levels.Length,
                Estimate.From(each.Levels[..count]) is { } estimate
                    ? Math.Abs(estimate.Value - each.Truth) / estimate.ErrorBar
                    : null)));
    }

    private sealed record Bar(string Kind, bool IsFinest, double? ErrorInBars);
}

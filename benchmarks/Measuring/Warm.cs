using System.Diagnostics;
using DualScm.Numerics;

namespace DualScm.Benchmarks.Measuring;

/// <summary>Solves inside this process, on one thread, once their code is compiled.</summary>
internal static class Warm
{
    public static double Seconds(Problem problem, int repeats = 7)
    {
        DualSingularComplement.Solve(problem with { Level = Math.Min(problem.Level, 8) });
        return Enumerable.Range(0, repeats).Select(_ => Time(() => DualSingularComplement.Solve(problem)).Seconds)
            .Order().ElementAt(repeats / 2);
    }

    public static (T Result, double Seconds) Time<T>(Func<T> work)
    {
        long began = Stopwatch.GetTimestamp();
        return (work(), Stopwatch.GetElapsedTime(began).TotalSeconds);
    }
}

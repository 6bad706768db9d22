using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Numerics.Method;
using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Solving;

/// <summary>
/// Orleans takes a second to start, on one core. Another meanwhile stores a plan's short field solves.
/// </summary>
internal static class HeadStart
{
    // The solve that is running when the silo comes up is dropped, so it should be a short one.
    private const double LongestSeconds = 0.1;

    /// <summary>It ends at the first failure, which the caller may ignore: the sweep meets it again.</summary>
    public static async Task RunAsync(SweepPlan plan, FieldSolver solver, CancellationToken started)
    {
        var keyed = new KeyedPlan(plan);
        for (int row = 0; row < plan.Configurations.Count && !started.IsCancellationRequested; row++)
        {
            string key = keyed.FieldKey(row);
            Problem problem = keyed.ProblemOf(row);
            if (Cost.FieldSeconds(problem) <= LongestSeconds && await solver.FindAsync(key) is null)
            {
                await solver.StoreAsync(key, await solver.SolveAsync(key, problem, keyed[row].Series, 1, started));
            }
        }
    }
}

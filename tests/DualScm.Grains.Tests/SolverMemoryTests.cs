using DualScm.Grains.Solving;
using DualScm.Numerics;

namespace DualScm.Grains.Tests;

public sealed class SolverMemoryTests : IDisposable
{
    private readonly SolverMemory memory = new();

    public void Dispose() => memory.Dispose();

    [Fact]
    public void A_large_solves_arrays_are_freed_for_a_small_one()
    {
        Solve(level: 9);
        Solve(level: 2);

        Assert.Equal(0, memory.SpareBytes);
    }

    [Fact]
    public void Arrays_are_kept_while_solves_run_and_freed_when_none_does()
    {
        long kept = 0;
        Solve(level: 9, Datum.FromFunctions(exact: point =>
        {
            kept = Math.Max(kept, memory.SpareBytes);
            return point.X;
        }));

        Assert.True(kept > 0);
        Assert.True(SpinWait.SpinUntil(() => memory.SpareBytes == 0, TimeSpan.FromMinutes(3)));
    }

    private void Solve(int level, Datum? datum = null) => memory.Solve(
        new Problem(Sector.FromDegrees(270), level, datum ?? Datum.Paper),
        FluxRule.Exact,
        1,
        TestContext.Current.CancellationToken);
}

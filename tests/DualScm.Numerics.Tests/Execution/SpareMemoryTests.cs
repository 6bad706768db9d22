using DualScm.Numerics.Execution;
using static DualScm.Numerics.Tests.Support.Solver;

namespace DualScm.Numerics.Tests.Execution;

public sealed class SpareMemoryTests : IDisposable
{
    private readonly SpareMemory spares = new();

    public void Dispose() => spares.Free();

    [Theory]
    [InlineData(281, 300, false)]
    [InlineData(270.5, 271, false)]
    [InlineData(281, 300, true)]
    public void What_an_earlier_solve_left_in_its_arrays_changes_no_bit(double earlier, double later, bool ownData)
    {
        Datum? datum = ownData ? Datum.FromFunctions(u: p => Power(p, -0.3), f: p => p.X) : null;
        Solve(At(earlier, 9, datum), options: new() { Spares = spares });
        Assert.NotEqual(0, spares.Bytes);

        Assert.Equal(Solve(At(later, 9, datum)), Solve(At(later, 9, datum), options: new() { Spares = spares }));
    }

    [Fact]
    public void A_block_that_no_machine_has_is_out_of_memory() =>
        Assert.ThrowsAny<OutOfMemoryException>(() => spares.Take(1L << 60));

    [Fact]
    public void A_block_is_used_again_and_all_are_freed_before_a_new_one_is_made()
    {
        (Block small, Block large) = (spares.Take(1000), spares.Take(3000));
        spares.Keep(small);
        spares.Keep(large);

        Assert.Equal((large, 1000), (spares.Take(3000), spares.Bytes));
        spares.Keep(large);
        spares.Keep(spares.Take(2000));
        Assert.Equal(2000, spares.Bytes);
    }
}

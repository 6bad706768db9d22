using DualScm.Numerics;
using DualScm.Numerics.Method;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Plans;

public class ResourceTests
{
    [Theory]
    [InlineData("8G", 8L << 30)]
    [InlineData("512mb", 512L << 20)]
    [InlineData(" 1.5 GiB", 3L << 29)]
    [InlineData("2000000", 2_000_000L)]
    public void Memory_is_read_as_people_write_it(string text, long bytes) =>
        Assert.Equal(new Resources(3, bytes), Resources.Parse("3", text));

    [Theory]
    [InlineData("0", "8")]
    [InlineData("two", "8X")]
    [InlineData("1.5", "1,5G")]
    [InlineData("-1", "-1G")]
    [InlineData("99999999999", "1e30T")]
    public void Bad_threads_and_memory_are_both_refused(string threads, string memory) => Assert.Equal(
        ["--threads", "--memory"],
        Assert.Throws<BadInputException>(
            () => Resources.Parse(threads, memory)).Errors.Select(error => error.Split(':')[0]));

    [Fact]
    public void The_default_memory_leaves_room_for_the_rest_of_the_machine() =>
        Assert.InRange(
            Resources.Parse(null, null).MemoryBytes,
            PlanCost.IdleBytes,
            GC.GetGCMemoryInfo().TotalAvailableMemoryBytes);

    [Fact]
    public void The_peak_counts_the_solves_that_threads_and_memory_let_run_at_once()
    {
        SweepPlan plan = LoadFlags("--omega 270 --level 11 --datum paper,power(-0.1),power(-0.2),step,smooth");
        long solve = Cost.FieldBytes(new CompiledPlan(plan).ProblemOf(plan.Configurations[0]));
        long Peak(int threads, long memory) => PlanCost.Estimate(plan, new Resources(threads, memory)).PeakBytes;
        long one = Peak(1, long.MaxValue);

        Assert.Equal(one + solve, Peak(2, long.MaxValue));
        Assert.Equal(one + (2 * solve), Peak(3, long.MaxValue));
        Assert.Equal(one + solve, Peak(3, one + solve + (solve / 2)));
    }

    [Fact]
    public void A_solve_that_is_most_of_the_work_takes_all_threads_and_runs_alone()
    {
        SweepPlan plan = LoadFlags("--omega 270 --level 10,11");

        Assert.Equal(
            PlanCost.Estimate(plan, new Resources(1, long.MaxValue)).PeakBytes,
            PlanCost.Estimate(plan, new Resources(2, long.MaxValue)).PeakBytes);
    }

    [Fact]
    public void More_configurations_than_the_memory_holds_are_refused()
    {
        SweepPlan plan = LoadFlags("--omega 181..280 --level 2 --mu 0.001..1:0.001");

        PlanCost.RequireFits(plan, 1L << 30);
        Assert.StartsWith(
            "100000 configurations need about",
            Assert.Throws<BadInputException>(() => PlanCost.RequireFits(plan, 200L << 20)).Message);
    }

    [Fact]
    public void A_level_that_cannot_fit_is_refused_with_the_finest_that_can()
    {
        SweepPlan plan = LoadFlags("--omega 270 --level 2..12");
        long enoughForTen = PlanCost.IdleBytes + Cost.FieldBytes(new Problem(Sector.FromDegrees(270), 10, Datum.Paper));

        string error = Assert.Throws<BadInputException>(() => PlanCost.RequireFits(plan, enoughForTen)).Message;

        Assert.StartsWith("level 12 at 270° needs about", error);
        Assert.EndsWith("Stop at level 10, or raise --memory.", error);
    }
}

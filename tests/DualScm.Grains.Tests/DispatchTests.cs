using DualScm.Grains.Contracts;
using DualScm.Numerics;
using Orleans.Core.Internal;
using static DualScm.Grains.Tests.Samples;

namespace DualScm.Grains.Tests;

public sealed class DispatchTests
{
    [Fact]
    public async Task A_late_sweep_of_small_solves_gets_as_much_time_as_an_early_one_of_large_solves()
    {
        await using TestSilo silo = await TestSilo.StartAsync();
        await silo.SubmitAsync("early", Plan(Angles(40), [12]));
        await ServeAsync(silo, jobs: 10);
        await silo.SubmitAsync("late", Plan(Angles(200), [11]));

        List<Job> jobs = await ServeAsync(silo, jobs: 50);

        // A solve of level 12 is about four of level 11.
        Assert.InRange(jobs.Count(job => job.SweepId == "early"), 9, 11);
    }

    [Fact]
    public async Task A_solve_that_needs_the_whole_silo_is_not_starved_by_small_ones()
    {
        await using TestSilo silo = await TestSilo.StartAsync();
        WorkerStatus idle = Worker(2, BytesOf(12));
        await silo.SubmitAsync("small", Plan(Angles(50), [10]));
        Job small = (await silo.RequestAsync(idle))!;
        await silo.SubmitAsync("large", Plan([280], [12]));

        // The small sweep may have one more turn before the large one is owed more.
        WorkerStatus worker = idle.Holding(small);
        await silo.RequestAsync(worker);
        Assert.Null(await silo.RequestAsync(worker));
        Assert.Equal("large", (await silo.RequestAsync(idle))!.SweepId);
    }

    [Fact]
    public async Task Two_sweeps_do_not_run_the_same_long_solve_at_once()
    {
        await using TestSilo silo = await TestSilo.StartAsync();
        await silo.SubmitAsync("one", Plan([280], [11]));
        await silo.SubmitAsync("two", Plan([280], [11], gradings: 2));
        WorkerStatus first = Worker(name: "first");
        Job solve = (await silo.RequestAsync(first))!;
        await silo.RequestAsync(first.Holding(solve));

        Assert.Null(await silo.RequestAsync(Worker(name: "second")));
        await silo.CompleteAsync(solve);
        Assert.NotEqual(solve.SweepId, (await silo.RequestAsync(first))!.SweepId);
    }

    [Fact]
    public async Task Numerics_of_another_version_get_no_work_and_add_no_results()
    {
        await using TestSilo silo = await TestSilo.StartAsync();
        const int Other = NumericsVersion.Current + 1;
        await silo.SubmitAsync("other", Plan([280], [3]), Other);

        Assert.Null(await silo.RequestAsync(Worker()));
        await Assert.ThrowsAsync<InvalidOperationException>(
            () => silo.Grains.GetGrain<IAggregatorGrain>("other").AddAsync(Results([0])));
        Assert.NotNull(await silo.RequestAsync(Worker() with { NumericsVersion = Other }));
    }

    [Fact]
    public async Task Leases_and_rows_survive_the_loss_of_every_activation_and_each_row_counts_once()
    {
        await using TestSilo silo = await TestSilo.StartAsync();
        ISweepGrain sweep = await silo.SubmitAsync("sweep", Plan(Angles(3), [11]));
        IAggregatorGrain aggregator = silo.Grains.GetGrain<IAggregatorGrain>("sweep");
        Job done = (await ServeAsync(silo, jobs: 1))[0];
        Job held = (await silo.RequestAsync(Worker()))!;

        foreach (IGrain grain in (IGrain[])[sweep, aggregator, silo.Grains.Dispatcher(), silo.Grains.Catalog()])
        {
            await grain.AsReference<IGrainManagementExtension>().DeactivateOnIdle(
                TestContext.Current.CancellationToken);
        }

        Job last = (await silo.RequestAsync(Worker()))!;
        Assert.Equal([0, 1, 2], ((int[])[.. done.Rows(), .. held.Rows(), .. last.Rows()]).Order());
        Assert.True(await sweep.RenewAsync(held.LeaseId));
        Assert.Equal(new Tally(3, Ok: 1), await aggregator.AddAsync(Results(done.Rows(), error: 0.125)));
        await silo.CompleteAsync(held);
        await silo.CompleteAsync(last);
        Assert.Equal(SweepPhase.Finished, (await sweep.GetStatusAsync(TimeSpan.Zero))!.Phase);
        Assert.Equal(["0.5", "0.5", "0.5"], silo.ReadRows("sweep").Select(row => row.Split(',')[9]));
    }

    [Fact]
    public async Task The_job_of_a_silo_that_leaves_goes_to_another_at_once()
    {
        await using TestSilo silo = await TestSilo.StartAsync();
        ISweepGrain sweep = await silo.SubmitAsync("sweep", Plan([280], [11]));
        WorkerStatus leaving = Worker(name: "leaving");
        Job job = (await silo.RequestAsync(leaving))!;
        await silo.RequestAsync(leaving.Holding(job));

        await sweep.ReleaseAsync(job.LeaseId);
        await silo.Grains.Dispatcher().LeaveAsync(leaving.Id);

        Assert.Equal(job.Rows(), (await silo.RequestAsync(Worker()))?.Rows());
    }

    [Fact]
    public async Task A_released_job_is_leased_again_and_a_cancelled_sweep_takes_no_more_rows()
    {
        await using TestSilo silo = await TestSilo.StartAsync();
        ISweepGrain sweep = await silo.SubmitAsync("sweep", Plan([280], [11]));
        Job job = (await silo.RequestAsync(Worker()))!;
        for (int stop = 0; stop < 5; stop++)
        {
            await sweep.ReleaseAsync(job.LeaseId);
            job = (await silo.RequestAsync(Worker()))!;
        }

        await sweep.CancelAsync();

        Assert.False(await sweep.RenewAsync(job.LeaseId));
        Assert.Equal(new Tally(1), await silo.Grains.GetGrain<IAggregatorGrain>("sweep").AddAsync(Results(job.Rows())));
        Assert.Contains(",cancelled,", Assert.Single(silo.ReadRows("sweep")));
    }

    private static async Task<List<Job>> ServeAsync(TestSilo silo, int jobs)
    {
        List<Job> served = [];
        while (served.Count < jobs)
        {
            served.Add((await silo.RequestAsync(Worker()))!);
            await silo.CompleteAsync(served[^1]);
        }

        return served;
    }
}

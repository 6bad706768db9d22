using DualScm.Grains.Contracts;
using DualScm.Grains.Scheduling;
using DualScm.Grains.Storage;
using DualScm.Sweeps.Plans;
using static DualScm.Grains.Tests.Samples;

namespace DualScm.Grains.Tests;

public sealed class BacklogTests
{
    [Fact]
    public void Every_row_is_leased_once_and_no_job_exceeds_the_workers_room()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 40; trial++)
        {
            int angles = random.Next(1, 21), gradings = (int)Math.Pow(9, random.Next(4));
            int threads = random.Next(1, 9), solvesThatFit = random.Next(1, 5);
            HashSet<int> levels = [.. Enumerable.Range(0, random.Next(1, 6)).Select(_ => random.Next(12))];
            SweepPlan plan = Plan(Angles(angles), levels.Order(), gradings);
            Backlog backlog = BacklogOf(plan);
            WorkerStatus idle = Worker(threads, solvesThatFit * BytesOf(levels.Max()));
            List<int> leased = [];
            Queue<Job> running = [];
            while (!backlog.IsEmpty)
            {
                WorkerStatus worker = running.Aggregate(idle, Samples.Holding);
                if (worker.FreeThreads > 0 && Take(backlog, worker) is { } job)
                {
                    Assert.InRange(job.Threads, 1, worker.FreeThreads);
                    Assert.InRange(
                        BytesOf(job.Fields.Max(field => field.Rows[0].Configuration.Level)), 0, job.Bytes);
                    Assert.InRange(job.Bytes, 0, worker.FreeBytes);
                    Assert.InRange(job.Rows().Length, 1, Backlog.MaxBatchRows);
                    running.Enqueue(job);
                    leased.AddRange(job.Rows());
                }
                else
                {
                    backlog.MarkSolved(running.Dequeue().Claims);
                }
            }

            Assert.Equal(Enumerable.Range(0, plan.Configurations.Count), leased.Order());
        }
    }

    [Fact]
    public void The_largest_solve_goes_first_and_smaller_ones_fill_the_memory_that_it_leaves()
    {
        Backlog backlog = BacklogOf(Plan(Angles(8), [9, 10, 11]));
        WorkerStatus worker = Worker(2, 2 * BytesOf(11));

        Assert.Equal(11, Take(backlog, worker)!.Level());
        Assert.Equal(10, Take(backlog, worker with { FreeBytes = BytesOf(11) - 1 })!.Level());
        Assert.Null(Take(backlog, worker with { FreeBytes = BytesOf(9) - 1 }));
    }

    [Theory]
    [InlineData(40, 8, 1)]
    [InlineData(40, 2, 2)]
    [InlineData(40, 1, 4)]
    [InlineData(2, 8, 2)]
    [InlineData(1, 8, 4)]
    public void A_large_solve_gets_the_threads_that_would_idle(int solves, int solvesThatFit, int threads) =>
        Assert.Equal(
            threads, Take(BacklogOf(Plan(Angles(solves), [11])), Worker(4, solvesThatFit * BytesOf(11)))!.Threads);

    [Fact]
    public void Small_solves_come_in_batches() =>
        Assert.InRange(
            Take(BacklogOf(Plan(Angles(2000), [1, 2, 3])), Worker())!.Rows().Length, 20, Backlog.MaxBatchRows);

    [Fact]
    public void The_other_rows_of_a_long_solve_wait_for_it_and_then_run_side_by_side()
    {
        Backlog backlog = BacklogOf(Plan([280], [10], gradings: 4 * Backlog.MaxBatchRows));
        Job solve = Take(backlog, Worker())!;

        Assert.Null(Take(backlog, Worker() with { Claims = solve.Claims }));
        backlog.MarkSolved(solve.Claims);
        Assert.Empty(Take(backlog, Worker())!.Claims);
    }

    [Fact]
    public void A_suspect_runs_without_its_batch_and_at_last_has_a_silo_to_itself()
    {
        SweepPlan plan = Plan(Angles(2), [2]);
        Backlog second = BacklogOf(plan, new() { [0] = 1, [1] = 1 });
        Backlog third = BacklogOf(plan, new() { [0] = 2, [1] = 2 });

        Assert.Single(Take(second, Worker(4))!.Rows());
        Assert.Null(Take(third, Worker(4) with { FreeThreads = 3 }));
        Assert.Equal(4, Take(third, Worker(4))!.Threads);
    }

    private static Backlog BacklogOf(SweepPlan plan, Dictionary<int, int>? attempts = null)
    {
        var backlog = new Backlog(new KeyedPlan(plan));
        backlog.Add(Enumerable.Range(0, plan.Configurations.Count), attempts ?? []);
        return backlog;
    }

    private static Job? Take(Backlog backlog, WorkerStatus worker) =>
        backlog.Take("sweep", worker, worker.Threads, worker.Claims.ToHashSet());
}

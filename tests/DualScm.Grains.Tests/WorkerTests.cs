using System.Collections.Concurrent;
using System.Diagnostics.Metrics;
using System.Globalization;
using DualScm.Grains.Contracts;
using DualScm.Grains.Runtime;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;
using Microsoft.Extensions.DependencyInjection;
using static DualScm.Grains.Tests.Samples;

namespace DualScm.Grains.Tests;

public sealed class WorkerTests
{
    [Fact]
    public async Task Rows_share_their_field_solves_and_are_those_of_the_library()
    {
        await using TestSilo silo = await TestSilo.StartAsync(withWorker: true);
        var counts = new ConcurrentDictionary<string, long>();
        using var listener = new MeterListener();
        listener.SetMeasurementEventCallback<long>(
            (counter, step, _, _) => counts.AddOrUpdate(counter.Name, step, (_, sum) => sum + step));
        SweepMetrics metrics = silo.Services.GetRequiredService<SweepMetrics>();
        listener.EnableMeasurementEvents(metrics.Solves);
        listener.EnableMeasurementEvents(metrics.Rows);
        SweepPlan plan = Plan([270, 355], [3, 4], gradings: 5);
        var compiled = new CompiledPlan(plan);

        Assert.Equal(new Tally(20, Ok: 20), (await silo.RunAsync("sweep", plan)).Tally);

        Assert.Equal((4, 20), (counts["dualscm.solves"], counts["dualscm.rows"]));
        Assert.Equal(
            plan.Configurations.Select(
                row => DualSingularComplement.Solve(compiled.ProblemOf(row), row.Series.ToRule()).ErrorDscm),
            silo.ReadRows("sweep")
                .Select(row => (double?)double.Parse(row.Split(',')[11], CultureInfo.InvariantCulture)));
    }

    [Fact]
    public async Task A_failed_solve_fails_its_rows_alone_unless_the_sweep_fails_fast_and_is_tried_again()
    {
        await using TestSilo silo = await TestSilo.StartAsync(withWorker: true);
        SweepPlan sound = Plan([280], [2, 3]);
        SweepPlan plan = sound with
        {
            Data = new Dictionary<string, DatumDefinition>(sound.Data) { ["broken"] = new() { U = "sqrt(-1 - r)" } },
            Configurations =
                [.. sound.Configurations, new(sound.Configurations[0].Series with { Datum = "broken" }, 9)],
        };

        SweepStatus fast = await silo.RunAsync("fast", plan, failFast: true);
        SweepStatus patient = await silo.RunAsync("patient", plan);

        Assert.Equal((SweepPhase.Cancelled, new Tally(3, Failed: 1)), (fast.Phase, fast.Tally));
        Assert.Equal(2, silo.ReadRows("fast").Count(row => row.Contains("--fail-fast", StringComparison.Ordinal)));
        Assert.Equal((SweepPhase.Finished, new Tally(3, Ok: 2, Failed: 1)), (patient.Phase, patient.Tally));
        Assert.DoesNotContain("Internal error", Assert.Single(
            silo.ReadRows("patient"), row => row.Contains(",failed,", StringComparison.Ordinal)));
    }
}

using DualScm.Grains.Contracts;
using DualScm.Grains.Storage;
using DualScm.Numerics;
using DualScm.Sweeps.Plans;
using Orleans.Placement;

namespace DualScm.Grains.Solving;

/// <summary>It activates on the silo that holds the lease, and so computes on that silo's threads.</summary>
[GrainType("configuration")]
[PreferLocalPlacement]
internal sealed class ConfigurationGrain(Archive archive, CompiledData data, SolverThreads threads)
    : Grain, IConfigurationGrain
{
    public async Task<RowResult> EvaluateAsync(Evaluation evaluation, CancellationToken cancellation)
    {
        // Most are asked once, and a million idle activations would take gigabytes.
        DeactivateOnIdle();

        (int row, Configuration configuration) = evaluation.Row;
        string key = this.GetPrimaryKeyString();
        if (key != Keys.Configuration(configuration, evaluation.Content))
        {
            throw new InvalidOperationException("The configuration was placed on a silo of another numerics version.");
        }

        if (await archive.Outcomes.FindAsync(key) is { } stored)
        {
            return new RowResult(row, key, stored, Reused: true);
        }

        Problem problem = await data.GetProblemAsync(evaluation.SweepId, configuration, evaluation.Content);
        FluxRule rule = configuration.Series.ToRule();
        try
        {
            Outcome outcome = await threads.RunAsync(
                () => DualSingularComplement.Correct(problem, evaluation.Fields, rule, cancellation), cancellation);
            await archive.Outcomes.TryAddAsync(key, outcome);
            return new RowResult(row, key, outcome);
        }
        catch (RowFailedException failure)
        {
            // Failures are not stored, so the next sweep tries again.
            return RowResult.Failed(row, failure.Message);
        }
    }
}

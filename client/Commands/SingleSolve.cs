using System.Diagnostics;
using DualScm.Cli.Printing;
using DualScm.Cli.Progress;
using DualScm.Numerics;
using DualScm.Numerics.Method;
using DualScm.Reports.Text;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Cli.Commands;

/// <summary>
/// Solves a plan of one configuration and prints it. Quantities take coarser levels too, for their estimates.
/// </summary>
internal sealed class SingleSolve(
    SweepPlan plan, Resources resources, SolutionFiles files, CancellationToken cancellation)
{
    /// <summary>The memory of this process, which has no silo, before it solves.</summary>
    private const long IdleBytes = 60L << 20;

    private readonly SeriesKey series = plan.Configurations[0].Series;
    private readonly Problem planned = new CompiledPlan(plan).ProblemOf(plan.Configurations[0]);
    private readonly List<ConfigurationResult> results = [];
    private long start;

    /// <summary>How much a solve gives. Each includes those before it.</summary>
    private enum Detail
    {
        Quantities,
        Errors,
        Nodes,
    }

    public bool AsJson { get; init; }

    private FluxRule Rule => series.ToRule();

    public int OnItsLevel()
    {
        Prepare();

        Detail finest = files.AreWanted ? Detail.Nodes : Detail.Errors;
        NodalSolution? nodal = null;
        try
        {
            int coarser = plan.Quantities.Count > 0 ? Math.Min(planned.Level, Estimate.Levels - 1) : 0;
            for (int level = planned.Level - coarser; level <= planned.Level; level++)
            {
                nodal = Solve(level, level < planned.Level ? Detail.Quantities : finest);
            }
        }
        catch (NumericsException failure) when (AsJson)
        {
            PrintFailure(failure);
            throw;
        }

        Print();
        if (nodal is not null)
        {
            files.Write(plan.Configurations[0], planned.Domain, nodal, cancellation);
        }

        return ExitCode.Done;
    }

    /// <summary>Refines until every bar is small enough. Whatever ends it sooner, it prints what it has.</summary>
    public int ToTolerance(double tolerance)
    {
        Prepare();
        string? obstacle;
        try
        {
            obstacle = Refine(tolerance);
        }
        catch (Exception end) when (results.Count > 0
            && end is NumericsException or OutOfMemoryException or OperationCanceledException)
        {
            Print();
            throw;
        }
        catch (NumericsException failure) when (AsJson)
        {
            PrintFailure(failure);
            throw;
        }

        Print();
        if (files.AreWanted)
        {
            Configuration finest = results[^1].Configuration;
            files.Write(finest, planned.Domain, Solve(finest.Level, Detail.Nodes)!, cancellation);
        }

        if (obstacle is not null)
        {
            Messages.Error($"the tolerance {Numbers.Short(tolerance, 6)} is not met, and {obstacle}");
        }

        return obstacle is null ? ExitCode.Done : ExitCode.SomeFailed;
    }

    /// <returns>Why the next level is out of reach, or null once the tolerance is met.</returns>
    private string? Refine(double tolerance)
    {
        using var progress = new RefinementDisplay(tolerance);
        double? bar = null;
        for (int level = 0; !(bar < tolerance); level++)
        {
            if (ObstacleTo(level) is string obstacle)
            {
                return obstacle;
            }

            progress.Show(level, planned.Domain.Coarse.CountNodes(level), bar);
            Solve(level, Detail.Quantities);
            Estimate?[] estimates = Array.ConvertAll(Quantities(), quantity => quantity.Rows[^1].Estimate);
            bar = Array.IndexOf(estimates, null) < 0 ? estimates.Max(estimate => estimate!.ErrorBar) : null;
        }

        return null;
    }

    private string? ObstacleTo(int level)
    {
        if (level > (files.AreWanted ? NodalSolution.HighestLevel(planned.Domain) : Problem.MaxLevel))
        {
            return $"level {level - 1} is the finest{(files.AreWanted ? " for --vtu and --svg" : "")}.";
        }

        Problem problem = planned with { Level = level };
        long bytes = IdleBytes + (files.AreWanted ? Cost.NodalBytes(problem) : Cost.FieldBytes(problem));
        return bytes > resources.MemoryBytes ? $"level {level} needs {Shortage(bytes)}. Raise --memory or --tolerance."
            : Rule.EstimateElements(level) > FluxRule.MaxElements
                ? $"the flux rule has too many elements on level {level}. Raise mu, or use the exact rule."
            : null;
    }

    private string Shortage(long bytes) =>
        $"about {ByteSize.Format(bytes)} of memory, but only {ByteSize.Format(resources.MemoryBytes)} may be used";

    private void Prepare()
    {
        if (IdleBytes + Cost.FieldBytes(planned) > resources.MemoryBytes)
        {
            PlanCost.RequireFits(plan, resources.MemoryBytes, IdleBytes);
        }

        if (files.AreWanted)
        {
            long bytes = IdleBytes + Cost.NodalBytes(planned);
            if (bytes > resources.MemoryBytes)
            {
                throw new BadInputException(
                    $"on level {planned.Level}, --vtu and --svg need {Shortage(bytes)}. "
                    + "Lower the level, or raise --memory.");
            }

            files.RequireWritable();
        }

        cancellation.ThrowIfCancellationRequested();
        start = Stopwatch.GetTimestamp();
    }

    private NodalSolution? Solve(int level, Detail detail)
    {
        var options = new SolverOptions { Threads = resources.Threads, SkipsErrors = detail == Detail.Quantities };
        Problem problem = planned with { Level = level };
        SolveEvents.OnStarting(level, cancellation);
        NodalSolution? nodal =
            detail == Detail.Nodes ? DualSingularComplement.SolveAtNodes(problem, Rule, options, cancellation) : null;
        Outcome outcome = nodal?.Outcome ?? DualSingularComplement.Solve(problem, Rule, options, cancellation);
        results.Add(new ConfigurationResult(new Configuration(series, level), ResultStatus.Ok, outcome, null));
        return nodal;
    }

    private QuantitySeries[] Quantities() =>
        plan.Quantities.Count == 0 ? [] : QuantitySeries.Of(results, plan.Quantities);

    private void Print() => new RowPrinter(results[^1], Quantities(), Stopwatch.GetElapsedTime(start)).Print(AsJson);

    private void PrintFailure(NumericsException failure)
    {
        results.Clear();
        results.Add(new ConfigurationResult(plan.Configurations[0], ResultStatus.Failed, null, failure.Message));
        Print();
    }
}

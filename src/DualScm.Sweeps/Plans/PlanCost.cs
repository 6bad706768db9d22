using DualScm.Numerics;

namespace DualScm.Sweeps.Plans;

/// <summary>What a sweep will take on an embedded silo, known before it starts.</summary>
/// <param name="FieldSolves">The finite element solves, which configurations share.</param>
/// <param name="PeakBytes">The peak memory of the whole process.</param>
/// <param name="Seconds">The rough time from start to end.</param>
internal sealed record PlanCost(int FieldSolves, long PeakBytes, double Seconds)
{
    /// <summary>The memory of a process whose silo is idle. Solves share what --memory leaves beyond it.</summary>
    public const long IdleBytes = 150L << 20;

    private const long BytesPerConfiguration = 3_000;
    private const double StartSeconds = 1.5;
    private const double SecondsPerConfiguration = 2e-4;

    public static PlanCost Estimate(SweepPlan plan, Resources resources)
    {
        List<Problem> problems = FieldProblems(plan);
        long resting = IdleBytes + (BytesPerConfiguration * plan.Configurations.Count);

        // Work is leased largest first, to every thread for which the memory suffices.
        long peak = resting;
        int running = 0;
        foreach (long bytes in problems.Select(Cost.FieldBytes).OrderDescending())
        {
            if (running == 0 || (running < resources.Threads && peak + bytes <= resources.MemoryBytes))
            {
                peak += bytes;
                running++;
            }
        }

        double work = problems.Sum(Cost.FieldSeconds)
            + plan.Configurations.Sum(row => Cost.CorrectionSeconds(row.Series.ToRule(), row.Level));
        double cores = Math.Min(resources.Threads, Environment.ProcessorCount);
        double bookkeeping = SecondsPerConfiguration * plan.Configurations.Count;
        return new PlanCost(problems.Count, peak, StartSeconds + bookkeeping + (work / cores));
    }

    /// <summary>Refuses a plan whose largest solve does not fit into a process of this size.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="bytes">The memory of the whole process.</param>
    /// <param name="idleBytes">What the process takes when it solves nothing.</param>
    public static void RequireFits(SweepPlan plan, long bytes, long idleBytes = IdleBytes)
    {
        Problem? largest = null;
        foreach (Problem problem in FieldProblems(plan))
        {
            largest = largest is null || Cost.FieldBytes(problem) > Cost.FieldBytes(largest) ? problem : largest;
        }

        if (largest is null || idleBytes + Cost.FieldBytes(largest) <= bytes)
        {
            return;
        }

        int level = largest.Level;
        while (level >= 0 && idleBytes + Cost.FieldBytes(largest with { Level = level }) > bytes)
        {
            level--;
        }

        string needed = ByteSize.Format(idleBytes + Cost.FieldBytes(largest));
        string remedy = level >= 0 ? $"Stop at level {level}, or raise --memory." : "Raise --memory.";
        throw new BadInputException(
            FormattableString.Invariant($"level {largest.Level} at {largest.Sector.Degrees}° needs about {needed}")
            + $" of memory, but only {ByteSize.Format(bytes)} may be used. {remedy}");
    }

    private static List<Problem> FieldProblems(SweepPlan plan)
    {
        Dictionary<string, Datum> data = plan.Data.ToDictionary(datum => datum.Key, datum => datum.Value.Compile());
        List<Problem> problems = [];

        // The plan's order puts the rows of one angle, datum and regularization side by side.
        SeriesKey? group = null;
        int levelsSeen = 0;
        foreach (Configuration row in plan.Configurations)
        {
            SeriesKey series = row.Series;
            if (group?.OmegaDegrees != series.OmegaDegrees
                || group.Datum != series.Datum
                || group.Regularization != series.Regularization)
            {
                (group, levelsSeen) = (series, 0);
            }

            if ((levelsSeen & (1 << row.Level)) == 0)
            {
                levelsSeen |= 1 << row.Level;
                problems.Add(row.ToProblem(data[series.Datum]));
            }
        }

        return problems;
    }
}

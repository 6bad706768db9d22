using DualScm.Numerics;
using DualScm.Numerics.Method;

namespace DualScm.Sweeps.Plans;

/// <summary>What a sweep will take on an embedded silo, known before it starts.</summary>
/// <param name="FieldSolves">The finite element solves, which configurations share.</param>
/// <param name="PeakBytes">The peak memory of the whole process.</param>
/// <param name="Seconds">The rough time from start to end.</param>
internal sealed record PlanCost(int FieldSolves, long PeakBytes, double Seconds)
{
    /// <summary>What is set aside for a process whose silo is idle. Solves share the rest of --memory.</summary>
    public const long IdleBytes = 150L << 20;

    // Fitted to the peak resident memory and the time of `dualscm run`. Garbage grows until the runtime collects it.
    private const long StartBytes = 105L << 20;
    private const long BytesPerConfiguration = 4_300;
    private const long BytesPerValue = 600;
    private const long GarbagePerConfiguration = 5_000;
    private const long GarbagePerSolve = 200_000;
    private const long MostGarbage = 64L << 20;
    private const double StartSeconds = 2;
    private const double SecondsPerConfiguration = 2e-4;

    public static PlanCost Estimate(SweepPlan plan, Resources resources)
    {
        var compiled = new CompiledPlan(plan);
        List<Solve> solves = SolvesOf(plan, compiled).ConvertAll(solve =>
            solve with { Seconds = solve.Seconds + Cost.CurveSeconds(compiled.ProblemOf(solve.Row)) });
        int rows = plan.Configurations.Count;
        double work = solves.Sum(solve => solve.Seconds) + plan.Configurations.Sum(compiled.CorrectionSeconds);
        long garbage = Math.Min(MostGarbage, (GarbagePerConfiguration * rows) + (GarbagePerSolve * solves.Count));
        return new PlanCost(
            solves.Count,
            RestingBytes(plan) + garbage + ConcurrentBytes(solves, work, resources),
            StartSeconds + (SecondsPerConfiguration * rows)
                + (work / Math.Min(resources.Threads, Environment.ProcessorCount)));
    }

    /// <summary>Refuses a plan that, or whose largest solve, does not fit into a process of this size.</summary>
    /// <param name="plan">The plan.</param>
    /// <param name="bytes">The memory of the whole process.</param>
    /// <param name="idleBytes">What the process takes when it solves nothing.</param>
    public static void RequireFits(SweepPlan plan, long bytes, long idleBytes = IdleBytes)
    {
        var compiled = new CompiledPlan(plan);
        Solve largest = SolvesOf(plan, compiled).MaxBy(solve => solve.Bytes)!;
        if (idleBytes + largest.Bytes > bytes)
        {
            throw TooFine(compiled.ProblemOf(largest.Row), largest.Row.Series.Domain, bytes, idleBytes);
        }

        if (plan.Configurations.Count > 1 && RestingBytes(plan) > bytes)
        {
            throw new BadInputException(
                $"{plan.Configurations.Count} configurations need about {ByteSize.Format(RestingBytes(plan))} of "
                + $"memory, but only {ByteSize.Format(bytes)} may be used. Split the sweep, or raise --memory.");
        }
    }

    private static long RestingBytes(SweepPlan plan) =>
        StartBytes + plan.Configurations.Sum(row =>
            BytesPerConfiguration + (BytesPerValue * (plan.Quantities.Count + (row.Series.Polygon?.Corners ?? 0))));

    /// <summary>
    /// The most that solves take at once. They start largest first, as far as the memory goes, and each holds a share
    /// of the threads that is its share of the work left.
    /// </summary>
    private static long ConcurrentBytes(List<Solve> solves, double work, Resources resources)
    {
        long held = 0;
        double threads = resources.Threads;
        foreach ((_, long bytes, double seconds) in solves.OrderByDescending(solve => solve.Bytes))
        {
            if (held == 0 || (threads >= 1 && IdleBytes + held + bytes <= resources.MemoryBytes))
            {
                held += bytes;
                threads -= Math.Max(1, Math.Round(resources.Threads * seconds / Math.Max(work, seconds)));
                work -= seconds;
            }
        }

        return held;
    }

    private static BadInputException TooFine(Problem largest, DomainKey domain, long bytes, long idleBytes)
    {
        int level = largest.Level;
        while (level >= 0 && idleBytes + Cost.FieldBytes(largest with { Level = level }) > bytes)
        {
            level--;
        }

        string needed = ByteSize.Format(idleBytes + Cost.FieldBytes(largest));
        string remedy = level >= 0 ? $"Stop at level {level}, or raise --memory." : "Raise --memory.";
        string where =
            domain.Polygon is null ? FormattableString.Invariant($"at {domain.OmegaDegrees}°") : domain.Where;
        return new BadInputException(
            $"level {largest.Level} {where} needs about {needed}"
            + $" of memory, but only {ByteSize.Format(bytes)} may be used. {remedy}");
    }

    private static List<Solve> SolvesOf(SweepPlan plan, CompiledPlan compiled)
    {
        List<Solve> solves = [];

        // The plan's order puts the rows that share their field solves side by side.
        SeriesKey? group = null;
        int levelsSeen = 0;
        foreach (Configuration row in plan.Configurations)
        {
            SeriesKey field = row.Series.OfField();
            if (field != group)
            {
                (group, levelsSeen) = (field, 0);
            }

            if ((levelsSeen & (1 << row.Level)) == 0)
            {
                levelsSeen |= 1 << row.Level;
                Problem problem = compiled.ProblemOf(row);
                solves.Add(new Solve(row, Cost.FieldBytes(problem), Cost.FieldSeconds(problem)));
            }
        }

        return solves;
    }

    /// <summary>A field solve, by the first of its rows.</summary>
    private sealed record Solve(Configuration Row, long Bytes, double Seconds);
}

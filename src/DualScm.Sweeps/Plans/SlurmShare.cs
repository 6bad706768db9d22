using System.Globalization;

namespace DualScm.Sweeps.Plans;

/// <summary>
/// What a Slurm allocation gives this process. Many sites do not enforce it, and those that do set one limit for all
/// tasks on a node, so the runtime's own view is too large.
/// </summary>
/// <param name="Tasks">The tasks that share this node.</param>
/// <param name="Cores">This task's cores, if Slurm names them.</param>
/// <param name="Bytes">This task's memory, if Slurm names it.</param>
internal sealed record SlurmShare(int Tasks, int? Cores, long? Bytes)
{
    /// <summary>Outside a job the process has the machine to itself.</summary>
    public static SlurmShare Read(Func<string, string?> variable)
    {
        int? Positive(string name) => Number(variable(name)) is > 0 and int number ? number : null;

        // Only srun sets the step's variables. A batch script is alone with its node's part of the allocation.
        int? stepTasks = TasksOnNode(variable("SLURM_STEP_TASKS_PER_NODE"), Number(variable("SLURM_NODEID")) ?? 0);
        int tasks = stepTasks ?? 1;
        int? nodeShare = Positive("SLURM_CPUS_ON_NODE") is int onNode ? Math.Max(1, onNode / tasks) : null;
        int? cores = stepTasks is null ? nodeShare : Positive("SLURM_CPUS_PER_TASK") ?? nodeShare;
        long? mebibytes = Positive("SLURM_MEM_PER_NODE") / tasks ?? (long?)Positive("SLURM_MEM_PER_CPU") * cores;
        return new SlurmShare(tasks, cores, mebibytes << 20);
    }

    // "4(x2),3" stands for 4, 4 and 3 tasks.
    private static int? TasksOnNode(string? list, int node)
    {
        foreach (string item in list?.Split(',') ?? [])
        {
            string[] parts = item.TrimEnd(')').Split("(x");
            node -= Number(parts.ElementAtOrDefault(1)) ?? 1;
            if (node < 0)
            {
                return Number(parts[0]) is > 0 and int tasks ? tasks : null;
            }
        }

        return null;
    }

    private static int? Number(string? text) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;
}

using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Tests.Plans;

public class DefaultResourceTests
{
    private const long Gibibyte = 1L << 30;

    [Theory]
    [InlineData(16, 100, 90)]
    [InlineData(512, 100, 97)]
    [InlineData(16, 75, 90)]
    [InlineData(512, 75, 97)]
    public void The_memory_is_three_quarters_of_a_machine_or_a_container_of_any_size(
        long gibibytes, int availablePercent, int highLoadPercent)
    {
        long whole = gibibytes * Gibibyte;

        Resources standard = Resources.Default(
            8, whole / 100 * availablePercent, whole / 100 * highLoadPercent, SlurmShare.Read(_ => null));

        Assert.Equal(8, standard.Threads);
        Assert.Equal(0.75, (double)standard.MemoryBytes / whole, 1e-6);
    }

    // The node has 64 cores and 256 GiB.
    [Theory]
    [InlineData("STEP_TASKS_PER_NODE=4 CPUS_ON_NODE=32 CPUS_PER_TASK=8 MEM_PER_CPU=2048", 8, 12)]
    [InlineData("STEP_TASKS_PER_NODE=4(x2),2 NODEID=1 CPUS_ON_NODE=64 MEM_PER_NODE=65536", 16, 12)]
    [InlineData("STEP_TASKS_PER_NODE=4(x2),2 NODEID=2 CPUS_ON_NODE=64 MEM_PER_NODE=65536", 32, 24)]
    [InlineData("STEP_TASKS_PER_NODE=4 CPUS_ON_NODE=64 MEM_PER_NODE=0", 16, 48)]
    [InlineData("CPUS_ON_NODE=8 CPUS_PER_TASK=2 MEM_PER_CPU=1024", 8, 6)]
    [InlineData("CPUS_ON_NODE=999 MEM_PER_NODE=9999999 STEP_TASKS_PER_NODE=many", 64, 192)]
    public void A_task_of_slurm_takes_its_share_of_the_node(string variables, int threads, long gibibytes)
    {
        Dictionary<string, string> values = variables.Split(' ')
            .Select(pair => pair.Split('='))
            .ToDictionary(pair => "SLURM_" + pair[0], pair => pair[1]);

        Assert.Equal(
            new Resources(threads, gibibytes * Gibibyte),
            Resources.Default(64, 256 * Gibibyte, 248 * Gibibyte, SlurmShare.Read(values.GetValueOrDefault)));
    }
}

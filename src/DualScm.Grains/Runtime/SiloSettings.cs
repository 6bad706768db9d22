using DualScm.Sweeps.Plans;

namespace DualScm.Grains.Runtime;

/// <summary>What a silo is told when it starts.</summary>
/// <param name="Name">How timings.csv and `cluster status` call it.</param>
/// <param name="Resources">What the process may use.</param>
/// <param name="Timeouts">How long it waits for others.</param>
/// <param name="FolderOf">Where the files of the sweep with this ID go.</param>
internal sealed record SiloSettings(string Name, Resources Resources, Timeouts Timeouts, Func<string, string> FolderOf);

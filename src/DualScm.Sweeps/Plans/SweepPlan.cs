namespace DualScm.Sweeps.Plans;

/// <summary>A resolved sweep: plain data that needs no file.</summary>
/// <param name="Name">The user's name for it. Any text, so never a path as it stands.</param>
/// <param name="Data">The data, by the names that configurations use.</param>
/// <param name="Configurations">Distinct, and in the order of convergence.csv: by series, then by level.</param>
/// <param name="Notices">What was left out, and why.</param>
internal sealed record SweepPlan(
    string Name,
    IReadOnlyDictionary<string, DatumDefinition> Data,
    IReadOnlyList<Configuration> Configurations,
    IReadOnlyList<string> Notices)
{
    /// <summary>The polygons that configurations use, with each member of a family on its own.</summary>
    public IReadOnlyList<DomainDefinition> Domains { get; init; } = [];

    /// <summary>What every configuration computes besides its errors.</summary>
    public IReadOnlyList<QuantityDefinition> Quantities { get; init; } = [];
}

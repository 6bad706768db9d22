namespace DualScm.Numerics;

/// <summary>
/// The few numbers of a field solve from which every flux rule's outcome follows. Plain data with finite values,
/// which round-trips through JSON.
/// </summary>
internal sealed record FieldSummary
{
    public required long Nodes { get; init; }

    /// <summary>The iterations of the slowest linear solve.</summary>
    public required int Iterations { get; init; }
}

using DualScm.Numerics;

namespace DualScm.Sweeps.Plans;

/// <summary>A datum as plain data that round-trips through JSON, samples included, so a silo needs no user's file.</summary>
internal sealed record DatumDefinition
{
    /// <summary>The canonical name of a built-in datum, such as power(-0.3).</summary>
    public string? BuiltIn { get; init; }

    /// <summary>A hash of the content alone. It reads every sample, so keep it.</summary>
    public string ComputeHash() => BuiltIn ?? "";

    /// <summary>Compiles the datum. The result serves every angle and thread, so keep it.</summary>
    public Datum Compile() => BuiltIn is null ? Datum.Smooth : Datum.Paper;
}

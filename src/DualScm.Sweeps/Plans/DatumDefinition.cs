using System.Globalization;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;
using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Numerics.Data;

namespace DualScm.Sweeps.Plans;

/// <summary>
/// A datum as plain data that round-trips through JSON, samples included, so a silo needs no user's file. It is either
/// built in or made of the parts of a [data.NAME] table.
/// </summary>
internal sealed record DatumDefinition
{
    /// <summary>The canonical name of a built-in datum, such as power(-0.3).</summary>
    public string? BuiltIn { get; init; }

    public string? U { get; init; }

    public string? F { get; init; }

    /// <summary>The two components of the vector field whose divergence is added to the source.</summary>
    public IReadOnlyList<string>? FDiv { get; init; }

    public string? Exact { get; init; }

    public IReadOnlyList<Point>? SingularPoints { get; init; }

    public BoundarySamples? Samples { get; init; }

    /// <summary>A hash of the content alone. It reads every sample, so keep it.</summary>
    public string ComputeHash()
    {
        var content = new StringBuilder();
        foreach (string? part in new[] { BuiltIn, U, F, FDiv?[0], FDiv?[1], Exact })
        {
            // The length keeps the end of one formula apart from the start of the next.
            content.Append(CultureInfo.InvariantCulture, $"{part?.Length}:{part}\n");
        }

        foreach (Point point in SingularPoints ?? [])
        {
            content.Append(CultureInfo.InvariantCulture, $" {point.X} {point.Y}");
        }

        content.Append('\n');
        if (Samples is not null)
        {
            content.AppendJoin(
                ' ',
                Names.Of(Samples.Interpolation),
                HashOfBytes(Samples.Values),
                HashOfBytes(Samples.Points),
                HashOfBytes(Samples.ArcLengths),
                HashOfBytes(Samples.Holes));
        }

        return Keys.Hash(content.ToString());
    }

    /// <summary>Compiles the datum. The result serves every angle and thread, so keep it.</summary>
    public Datum Compile() => BuiltInDatum.FromName(BuiltIn)?.ToDatum() ?? Datum.FromParts(new DatumParts
    {
        U = Field(U),
        Samples = Samples,
        F = Field(F),
        FDiv = FDiv is [string x, string y] ? (FormulaField.Compile(x), FormulaField.Compile(y)) : null,
        Exact = Field(Exact),
        SingularPoints = SingularPoints ?? [],
    });

    private static FormulaField? Field(string? formula) => formula is null ? null : FormulaField.Compile(formula);

    // As text, a million samples would take a second.
    private static string HashOfBytes<T>(IReadOnlyList<T>? items)
        where T : unmanaged =>
        Convert.ToHexStringLower(SHA256.HashData(MemoryMarshal.AsBytes<T>(items as T[] ?? [.. items ?? []])));
}

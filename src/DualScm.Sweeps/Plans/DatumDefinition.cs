using System.Globalization;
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

        Append(content, Coordinates(SingularPoints));
        if (Samples is not null)
        {
            content.Append(Names.Of(Samples.Interpolation));
            Append(content, Samples.Values);
            Append(content, Coordinates(Samples.Points));
            Append(content, Samples.ArcLengths ?? []);
            content.AppendJoin(' ', Samples.Holes ?? []);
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

    private static IEnumerable<double> Coordinates(IReadOnlyList<Point>? points) =>
        (points ?? []).SelectMany(point => new[] { point.X, point.Y });

    private static void Append(StringBuilder content, IEnumerable<double> numbers)
    {
        foreach (double number in numbers)
        {
            content.Append(CultureInfo.InvariantCulture, $" {number}");
        }

        content.Append('\n');
    }
}

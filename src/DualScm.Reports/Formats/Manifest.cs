using System.Numerics;
using System.Reflection;
using System.Runtime.InteropServices;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Serialization;
using DualScm.Numerics;
using DualScm.Numerics.Data;
using DualScm.Reports.Folders;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>manifest.json, whose keys are these names in snake case. Every later release must read it.</summary>
/// <param name="Format">Always <see cref="FileNames.Format"/>.</param>
/// <param name="FormatVersion">It rises only when an earlier release would misread the folder.</param>
/// <param name="Finished">When the last solve ended, if any has.</param>
/// <param name="Rows">How many rows convergence.csv has.</param>
/// <param name="Versions">The software that wrote the files, and the numerics that computed them.</param>
/// <param name="Machine">Where the files were written.</param>
/// <param name="Sweep">The resolved sweep.</param>
internal sealed record Manifest(
    string Format,
    int FormatVersion,
    DateTimeOffset? Finished,
    int Rows,
    Versions Versions,
    Machine Machine,
    ResolvedSweep Sweep)
{
    /// <summary>Version 2 has polygons. A sweep of sectors alone still has version 1.</summary>
    public const int CurrentVersion = 2;

    /// <summary>What shows whether quantities.csv is intact, or null if there is none.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? QuantityChecksum { get; init; }

    public static Manifest Of(SweepResults results, IReadOnlyList<QuantitySeries> quantities) => new(
        FileNames.Format,
        results.Plan.Domains.Count > 0 ? CurrentVersion : 1,
        results.Timings.Count == 0 ? null : results.Timings.Max(timing => timing.Finished).ToUniversalTime(),
        results.Results.Count,
        Versions.Running with { Numerics = results.NumericsVersion },
        Machine.Running,
        ResolvedSweep.Of(results.Plan))
    {
        QuantityChecksum = quantities.Count == 0 ? null : QuantityReader.Checksum(quantities),
    };
}

/// <summary>The keys that a manifest of any version has.</summary>
internal sealed record ManifestFormat(string? Format = null, int FormatVersion = 0);

internal sealed record Versions(string Dualscm, int Numerics, string Dotnet)
{
    public static Versions Running => new(
        typeof(Versions).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion,
        NumericsVersion.Current,
        Environment.Version.ToString());
}

/// <summary>What the last bits of a result can depend on. It names no host or user, since reports are shared.</summary>
internal sealed record Machine(
    string Os, string Architecture, string? Processor, int VectorBits, int Cores, string? CLibrary = null)
{
    private const string ProcessorInfo = "/proc/cpuinfo";

    private delegate nint VersionQuery();

    public static Machine Running => new(
        RuntimeInformation.OSDescription,
        RuntimeInformation.ProcessArchitecture.ToString().ToLowerInvariant(),
        File.Exists(ProcessorInfo)
            ? File.ReadLines(ProcessorInfo)
                .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))?.Split(':')[^1].Trim()
            : Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER"),

        // The width that the kernels use, which may be less than the processor has.
        Vector.IsHardwareAccelerated ? 8 * Vector<byte>.Count : 0,
        Environment.ProcessorCount,
        FindGlibc());

    // The C library computes sines, logarithms and powers.
    private static string? FindGlibc() =>
        NativeLibrary.TryGetExport(NativeLibrary.GetMainProgramHandle(), "gnu_get_libc_version", out nint function)
            ? "glibc " + Marshal.PtrToStringUTF8(Marshal.GetDelegateForFunctionPointer<VersionQuery>(function)())
            : null;
}

internal sealed record ResolvedSweep(
    string Name, int Configurations, IReadOnlyList<string> Notices, IReadOnlyDictionary<string, DatumDefinition> Data)
{
    /// <summary>Written, but not read back: it can take many megabytes, and a report has the rows.</summary>
    public IEnumerable<ListedSeries> Series { get; private init; } = [];

    /// <summary>The polygons. The reader leaves null where a manifest lacks the key.</summary>
    public IReadOnlyList<ListedDomain> Domains { get => field ?? []; init; }

    public IReadOnlyList<QuantityDefinition> Quantities { get => field ?? []; init; }

    public static ResolvedSweep Of(SweepPlan plan) => new(
        plan.Name,
        plan.Configurations.Count,
        plan.Notices,
        new SortedDictionary<string, DatumDefinition>(plan.Data.ToDictionary(), StringComparer.Ordinal))
    {
        Series = plan.Configurations.GroupBy(row => row.Series, row => row.Level).Select(ListedSeries.Of),
        Domains = [.. plan.Domains.Select(ListedDomain.Of)],
        Quantities = plan.Quantities,
    };
}

internal sealed record ListedSeries(
    double OmegaDeg,
    string Datum,
    string Regularization,
    string? Quadrature,
    double? Mu,
    [property: JsonPropertyName("R")] double? Radius,
    int[] Levels,
    string Domain)
{
    public static ListedSeries Of(IGrouping<SeriesKey, int> levels)
    {
        (double omega, string datum, var regularization, var quadrature, double? mu, double? radius) = levels.Key;
        string? rule = quadrature is null ? null : Names.Of(quadrature.Value);
        return new(omega, datum, Names.Of(regularization), rule, mu, radius, [.. levels], levels.Key.Domain.Name);
    }
}

[JsonSerializable(typeof(Manifest))]
[JsonSerializable(typeof(ManifestFormat))]
internal sealed partial class ManifestJson : JsonSerializerContext
{
    /// <summary>Formulas and choices stand as in a sweep file, and no key may be missing.</summary>
    public static ManifestJson Stored { get; } = new(new JsonSerializerOptions
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        Converters = { new JsonStringEnumConverter<Interpolation>(JsonNamingPolicy.SnakeCaseLower) },
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        WriteIndented = true,
        NewLine = "\n",
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    });
}

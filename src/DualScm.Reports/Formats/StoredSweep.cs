using System.Text.Json;
using System.Text.Json.Serialization.Metadata;
using DualScm.Reports.Folders;
using DualScm.Sweeps;
using DualScm.Sweeps.Plans;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Formats;

/// <summary>A sweep as an output folder holds it: all that a report is made from.</summary>
internal sealed record StoredSweep(Manifest Manifest, IReadOnlyList<Series> Series)
{
    public IReadOnlyList<QuantitySeries> Quantities { get; init; } = [];

    public IEnumerable<SeriesRow> Rows => Series.SelectMany(series => series.Rows);

    /// <summary>Reads the manifest and the tables of results. What is missing or damaged is bad input.</summary>
    public static StoredSweep Read(string directory)
    {
        if (!Directory.Exists(directory))
        {
            throw new BadInputException(File.Exists(directory)
                ? $"{directory} is a file. Name the folder that holds a sweep's results."
                : $"the folder '{directory}' does not exist.");
        }

        Manifest manifest = ReadManifest(Existing(directory, FileNames.Manifest));
        string table = Existing(directory, FileNames.Convergence);
        return new StoredSweep(manifest, manifest.Rows == 0 ? [] : ConvergenceReader.Read(table, manifest))
        {
            Quantities = manifest.Rows == 0 || manifest.Sweep.Quantities.Count == 0
                ? []
                : QuantityReader.Read(Existing(directory, FileNames.Quantities), manifest),
        };
    }

    private static string Existing(string directory, string name) => File.Exists(Path.Combine(directory, name))
        ? Path.Combine(directory, name)
        : throw new BadInputException($"{directory} holds no {name}. `dualscm run` and `dualscm fetch` write it.");

    private static Manifest ReadManifest(string path)
    {
        T Parse<T>(JsonTypeInfo<T> type)
        {
            using FileStream file = File.OpenRead(path);
            return JsonSerializer.Deserialize(file, type) ?? throw new JsonException(null, "$", null, null);
        }

        try
        {
            // The version comes first, since a later format need not fit today's types.
            (string? format, int version) = Parse(ManifestJson.Stored.ManifestFormat);
            if (format != FileNames.Format)
            {
                throw new BadInputException($"{path} is not the manifest of a dualscm sweep.");
            }

            if (version > Manifest.CurrentVersion)
            {
                throw new BadInputException(
                    $"{path} has format version {version}, from a later dualscm. Update dualscm.");
            }

            // The serializer checks for null everywhere but in lists.
            Manifest manifest = Parse(ManifestJson.Stored.Manifest);
            ResolvedSweep sweep = manifest.Sweep;
            bool isWhole = sweep.Notices.Concat<object>(sweep.Data.Values).All(item => item is not null)
                && sweep.Domains.All(domain => domain?.IsWellFormed() == true)
                && sweep.Quantities.OfType<QuantityDefinition>().DistinctBy(quantity => quantity.Name).Count()
                    == sweep.Quantities.Count;
            return isWhole ? manifest : throw new JsonException(null, "$.sweep", null, null);
        }
        catch (JsonException error)
        {
            string place = error.Path + (error.LineNumber is long line ? $", line {line + 1}" : "");
            throw new BadInputException($"{path} is damaged at {place}. Run or fetch the sweep again to restore it.");
        }
    }
}

using System.Text.Json;
using DualScm.Reports.Storage;
using DualScm.Sweeps;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Results;

/// <summary>A sweep as an output folder holds it: all that a report is made from.</summary>
internal sealed record StoredSweep(Manifest Manifest, IReadOnlyList<Series> Series)
{
    public IEnumerable<SeriesRow> Rows => Series.SelectMany(series => series.Rows);

    /// <summary>Reads manifest.json and convergence.csv. What is missing or damaged is bad input.</summary>
    public static StoredSweep Read(string directory)
    {
        if (!Directory.Exists(directory))
        {
            throw new BadInputException(File.Exists(directory)
                ? $"{directory} is a file. Name the folder that holds a sweep's results."
                : $"{directory}: no such folder.");
        }

        Manifest manifest = ReadManifest(Existing(directory, FileNames.Manifest));
        return new StoredSweep(manifest, ConvergenceReader.Read(Existing(directory, FileNames.Convergence), manifest));
    }

    private static string Existing(string directory, string name) => File.Exists(Path.Combine(directory, name))
        ? Path.Combine(directory, name)
        : throw new BadInputException($"{directory} holds no {name}. `dualscm run` and `dualscm fetch` write it.");

    private static Manifest ReadManifest(string path)
    {
        try
        {
            // The version comes first, since a later format need not fit today's types.
            using JsonDocument json = JsonDocument.Parse(File.ReadAllText(path));
            if (json.RootElement.ValueKind != JsonValueKind.Object
                || !json.RootElement.TryGetProperty("format", out JsonElement format)
                || format.ToString() != FileNames.Format)
            {
                throw new BadInputException($"{path} is not the manifest of a dualscm sweep.");
            }

            if (json.RootElement.TryGetProperty("format_version", out JsonElement version)
                && version.ValueKind == JsonValueKind.Number
                && version.GetDouble() > Manifest.CurrentVersion)
            {
                throw new BadInputException($"{path} has format version {version}, from a later dualscm. Update the tool.");
            }

            return json.Deserialize(ManifestJson.Default.Manifest)!;
        }
        catch (JsonException error)
        {
            string place = error.Path ?? $"line {error.LineNumber + 1}";
            throw new BadInputException($"{path} is damaged at {place}. Run or fetch the sweep again to restore it.");
        }
    }
}

using System.Text.Json;
using DualScm.Reports.Storage;
using DualScm.Sweeps;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Results;

namespace DualScm.Reports.Results;

/// <summary>A sweep as an output folder holds it: all that a report is made from.</summary>
internal sealed record StoredSweep(Manifest Manifest, IReadOnlyList<Series> Series)
{
    /// <summary>Room for the million rows that a sweep may have.</summary>
    private const int MaxBytes = 900 << 20;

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
        string table = Existing(directory, FileNames.Convergence);
        return new StoredSweep(manifest, ConvergenceReader.Read(table, ReadText(table), manifest));
    }

    private static string Existing(string directory, string name) => File.Exists(Path.Combine(directory, name))
        ? Path.Combine(directory, name)
        : throw new BadInputException($"{directory} holds no {name}. `dualscm run` and `dualscm fetch` write it.");

    private static string ReadText(string path) => TextFile.Read(path, MaxBytes, new Place(null), new Findings());

    private static Manifest ReadManifest(string path)
    {
        try
        {
            // The version comes first, since a later format need not fit today's types.
            using JsonDocument json = JsonDocument.Parse(ReadText(path));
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

            // The serializer checks for null everywhere but in lists.
            Manifest manifest = json.Deserialize(ManifestJson.Default.Manifest)!;
            ResolvedSweep sweep = manifest.Sweep;
            return sweep.Series.Concat<object>(sweep.Data.Values).Concat(sweep.Notices).Any(item => item is null)
                ? throw new JsonException(null, "$.sweep", null, null)
                : manifest;
        }
        catch (JsonException error)
        {
            string place = error.Path ?? $"line {error.LineNumber + 1}";
            throw new BadInputException($"{path} is damaged at {place}. Run or fetch the sweep again to restore it.");
        }
    }
}

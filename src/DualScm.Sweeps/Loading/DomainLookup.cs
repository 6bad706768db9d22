using DualScm.Numerics;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Catalogs;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Loading;

/// <summary>A domain with its name, and with its angle if it is the sector or one of a family.</summary>
internal sealed record NamedDomain(string Name, double? OmegaDegrees, Domain Domain);

/// <summary>Finds domains as a sweep would, without the rest of the sweep.</summary>
internal static class DomainLookup
{
    /// <param name="nameOrFile">The sector, a table's name, a geometry file, or a whole sweep file.</param>
    /// <param name="sweepFile">The file whose [domains.NAME] tables may be named.</param>
    /// <param name="omega">The text of --omega. Without it the sweep file's first angle counts.</param>
    /// <param name="notify">Takes the notices.</param>
    /// <exception cref="BadInputException">There is no such domain, or it is faulty.</exception>
    public static IReadOnlyList<NamedDomain> Find(
        string nameOrFile, string? sweepFile, string? omega, Action<string>? notify = null)
    {
        var findings = new Findings();
        var catalog = new DomainCatalog(findings, SweepKeys.AdviceBelowTop);
        bool wantsAll = sweepFile is null && DomainCatalog.IsToml(nameOrFile);
        Table? file = (wantsAll ? nameOrFile : sweepFile) is string path
            ? findings.Try(new TomlFile(path, findings).Read) ?? throw findings.GiveUp()
            : null;
        Node? Key(string key) => file?.Entries.GetValueOrDefault(key);

        catalog.Define(Key("domains"));
        List<DomainSource> sources = !wantsAll || (Key("domain") ?? Key("domains") ?? Key("omega")) is null
            ? catalog.Read(new Scalar(new Place(null), nameOrFile))
            : [.. (Key("domain") is Node axis ? catalog.Read(axis) : []).Union(catalog.Polygons)];
        Node? angles = omega is null ? Key("omega") : new Flag("omega", omega).AsList();
        List<NamedDomain> found = [];
        bool namesNone = sources.Count == 0 && findings.ErrorCount == 0;
        foreach (DomainSource source in namesNone ? [DomainSource.Sector] : sources)
        {
            findings.Try(() =>
            {
                double? degrees = source.UsesOmega ? AngleFor(source, angles, findings) : null;
                if (source.At(degrees ?? 0, findings) is DomainKey key)
                {
                    found.Add(new NamedDomain(source.Name, degrees, catalog.Build(key)));
                }
            });
        }

        findings.Notices.ToList().ForEach(notice => notify?.Invoke(notice));
        return findings.ErrorCount == 0 ? found : throw findings.GiveUp();
    }

    private static double AngleFor(DomainSource source, Node? angles, Findings findings) => angles is null
        ? throw new BadInputException($"--omega is missing. The domain '{source.Name}' needs it.")
        : AngleAxis.Read(angles, "", findings).Degrees.Take(2).ToArray() switch
        {
            [] => throw new BadInputException(),
            [_, _] when angles.Place.File is null => throw angles.Place.Error("give one angle."),
            [double first, ..] => first,
        };
}

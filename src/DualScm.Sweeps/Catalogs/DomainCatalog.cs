using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Catalogs;

/// <summary>The domains that the axis domain may name: the sector, [domains.NAME] tables, and files.</summary>
/// <param name="findings">Takes the errors.</param>
/// <param name="adviceOnKey">Advice on a key that does not belong in such a table.</param>
internal sealed class DomainCatalog(Findings findings, Func<string, string?> adviceOnKey)
{
    /// <summary>The tables and the files that were named, with null for one that is in error.</summary>
    private readonly OrderedDictionary<string, DomainSource?> sources = [];
    private readonly Dictionary<string, string> namesOfPaths = [];
    private readonly Dictionary<string, Place> unused = [];

    /// <summary>The polygons that are known so far and not in error.</summary>
    public IEnumerable<DomainSource> Polygons => sources.Values.OfType<DomainSource>();

    public static bool IsToml(string path) => path.EndsWith(".toml", StringComparison.OrdinalIgnoreCase);

    public DomainDefinition DefinitionOf(DomainKey key) => sources[key.Name]![key];

    public Domain Build(DomainKey key) => key.Polygon is null ? key.ToSector() : DefinitionOf(key).Build();

    /// <summary>Reads the [domains.NAME] tables.</summary>
    public void Define(Node? tables)
    {
        const string Wanted = "a [domains.NAME] table. The axis that names domains is domain";
        Table? all = tables is null ? null : findings.Try(() => tables.AsTable(Wanted));
        foreach ((string name, Node table) in all?.Entries ?? [])
        {
            findings.Try(() =>
            {
                if (IsSector(new Scalar(table.Place, name).ToName()))
                {
                    throw table.Place.Error($"'{name}' is the built-in domain. Give yours another name.");
                }

                sources[name] = findings.Try(() => ReadTable(name, table));
                unused[name] = table.Place;
            });
        }
    }

    public List<DomainSource> Read(Node axis)
    {
        List<DomainSource> chosen = [];
        Choices.ForEach(axis, findings, entry => chosen.Add(Resolve(entry.AsScalar("the name of a domain or a file"))));
        return chosen;
    }

    public DomainSource Resolve(Scalar written)
    {
        if (IsSector(written.Text))
        {
            return DomainSource.Sector;
        }

        string name = FindTable(written.Text) ?? AddFile(written);
        unused.Remove(name);
        return sources[name] ?? throw new BadInputException();
    }

    /// <summary>The name under which rows know a domain that a condition mentions.</summary>
    public string NameOf(Scalar written) => IsSector(written.Text) ? DomainKey.SectorName
        : FindTable(written.Text) ?? (sources.ContainsKey(written.Text) || File.Exists(written.ToPath())
            ? written.Text
            : throw Unknown(written));

    public void NoteUnused()
    {
        foreach ((string name, Place place) in unused)
        {
            findings.Notice(place, $"this domain is not used. Name it under domain: domain = \"{name}\".");
        }
    }

    private static bool IsSector(string text) => text.Equals(DomainKey.SectorName, StringComparison.OrdinalIgnoreCase);

    private DomainSource ReadTable(string name, Node table) => DomainSource.FromTable(
        name,
        table.AsTable("a [domains.NAME] table, which has a name of your choice")
            .Match(DomainSource.Keys, findings, adviceOnKey),
        table.Place,
        findings);

    private string? FindTable(string text)
    {
        List<string> tables = [.. sources.Keys.Except(namesOfPaths.Values)];
        return tables.Contains(text) ? text
            : tables.FindAll(name => Spelling.Find(text, [Spelling.Latin(name)]) is not null) is [string only] ? only
            : null;
    }

    private string AddFile(Scalar written)
    {
        string path = written.ToPath();
        if (!File.Exists(path) && (written.Text.IndexOfAny(['.', '/', '\\']) < 0 || path.Contains('\0')))
        {
            throw Unknown(written);
        }

        string fullPath = Path.GetFullPath(path);
        if (!namesOfPaths.TryGetValue(fullPath, out string? name))
        {
            // A table of cases in another folder may mean another file by the same words.
            name = namesOfPaths[fullPath] = sources.ContainsKey(written.Text) ? fullPath : written.Text;
            sources[name] = findings.Try(() =>
                IsToml(path) ? ReadToml(name, path) : DomainSource.FromFile(name, written, findings));
        }

        return name;
    }

    /// <summary>A TOML file stands for the outline at its top, or for its only [domains.NAME] table.</summary>
    private DomainSource ReadToml(string name, string path)
    {
        Table file = new TomlFile(path, findings).Read();
        return (file.Entries.GetValueOrDefault("domains") as Table)?.Entries switch
        {
            null => ReadTable(name, file),
            { Count: 1 } only => ReadTable(name, only.GetAt(0).Value),
            var several => throw file.Place.Error(
                $"the file has {several.Count} domains. Give it as the sweep file, and name one with --domain."),
        };
    }

    private BadInputException Unknown(Scalar written)
    {
        string[] known = [DomainKey.SectorName, .. sources.Keys];
        string advice = Spelling.Suggestion(written.Text, known)
            ?? $"Choose from {string.Join(", ", known)}, name a file, or define it in a [domains.NAME] table.";
        return written.Place.Error($"unknown domain {written.Quoted}. {advice}");
    }
}

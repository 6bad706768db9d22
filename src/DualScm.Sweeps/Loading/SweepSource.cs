using DualScm.Sweeps.Catalogs;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Loading;

/// <summary>The keys that a sweep file and the flags give, before any value is read.</summary>
internal sealed class SweepSource
{
    /// <summary>The name of the datum that flags such as --u give.</summary>
    public const string FlagDatum = "custom";

    public SweepSource(string? path, IReadOnlyList<Flag> flags, Findings findings)
    {
        Place = new Place(path);
        if (path is not null)
        {
            Table file = findings.Try(new TomlFile(path, findings).Read) ?? throw findings.GiveUp();
            FileKeys = file.Match(SweepKeys.Top, findings, SweepKeys.AdviceAtTop);
        }

        foreach (Flag flag in flags)
        {
            string key = flag.Name == "singular-point" ? "singular_points" : flag.Name.Replace('-', '_');
            if (QuantityCatalog.Keys.Contains(key))
            {
                AddQuantities(key, flag);
                continue;
            }

            findings.Try(() => (OwnDatum.Keys.Contains(key) ? DatumFlags : FlagKeys)[key] = key switch
            {
                "singular_points" => flag.AsTuples(),
                "domain" when flag.Texts.All(File.Exists) => flag.AsEach(),
                "exclude" => flag.AsEach(),
                _ => key == "f_div" || CaseReader.Axes.Contains(key) ? flag.AsList() : flag.AsOne(),
            });
        }

        if (DatumFlags.Count > 0)
        {
            Place place = DatumFlags.Values.First().Place;
            IReadOnlyList<Node> others = FlagKeys.GetValueOrDefault("datum")?.Items ?? [];
            FlagKeys["datum"] = new ValueList(place, [.. others, new Scalar(place, FlagDatum)]);
        }
    }

    /// <summary>The sweep as a whole.</summary>
    public Place Place { get; }

    public Dictionary<string, Node> FileKeys { get; } = [];

    public Dictionary<string, Node> FlagKeys { get; } = [];

    /// <summary>The parts of the datum that flags give.</summary>
    public Dictionary<string, Node> DatumFlags { get; } = [];

    /// <summary>The value of a key: the flag's, or else the file's.</summary>
    public Node? this[string key] => FlagKeys.GetValueOrDefault(key) ?? FileKeys.GetValueOrDefault(key);

    /// <summary>Adds each use of a flag as an entry of [quantities], under a name such as "at 0.5 0.25".</summary>
    private void AddQuantities(string key, Flag flag)
    {
        FlagKeys.TryAdd("quantities", new Table(new Place(null)));
        OrderedDictionary<string, Node> entries = ((Table)FlagKeys["quantities"]).Entries;
        foreach (Node value in (key == "at" ? flag.AsTuples() : flag.AsEach()).Items)
        {
            string name = $"{key} {string.Join(' ', value.Items.Select(part => ((Scalar)part).Text))}";
            var entry = new Table(value.Place) { Entries = { [key] = value } };
            for (int copy = 1; !entries.TryAdd(copy == 1 ? name : $"{name} ({copy})", entry);)
            {
                copy++;
            }
        }
    }
}

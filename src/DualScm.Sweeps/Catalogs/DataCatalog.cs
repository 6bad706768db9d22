using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Catalogs;

/// <summary>The data that the axis datum may name: the built-in ones, and the user's own.</summary>
internal sealed class DataCatalog(Findings findings)
{
    private static readonly string[] BuiltInNames = ["paper", "step", "smooth", "power", "spike"];

    /// <summary>The user's own by name, with null for one that is in error.</summary>
    private readonly OrderedDictionary<string, OwnDatum?> own = [];
    private readonly Dictionary<string, Place> unused = [];

    /// <summary>For each built-in name or hash of a content, the first name under which it was used.</summary>
    private readonly Dictionary<string, string> firstNames = [];
    private readonly Dictionary<string, string> mergedNames = [];
    private readonly Dictionary<string, DatumDefinition> definitions = [];

    /// <summary>Where each name was first used.</summary>
    private readonly Dictionary<string, Place> uses = [];

    public DatumDefinition this[string name] => definitions[name];

    /// <summary>Reports the faults of a datum on the first of these domains that has any.</summary>
    public void Check(string name, List<DomainKey> domains, Func<DomainKey, Domain> build)
    {
        own.GetValueOrDefault(name)?.Check(domains, build, findings);
        if (domains.Find(domain => domain.Polygon is not null) is DomainKey polygon
            && BuiltInDatum.FromName(this[name].BuiltIn) is { Family: DatumFamily.Step or DatumFamily.Spike })
        {
            findings.Error(uses[name], $"{name} belongs to the sector, and has no meaning on '{polygon.Name}'. "
                + "Write it as a formula of your own, or leave these configurations out with exclude.");
        }
    }

    public void Define(string name, Place place, Func<OwnDatum?> read)
    {
        new Scalar(place, name).ToName();
        if (Spelling.Find(name, BuiltInNames[..3]) is not null || BuiltInDatum.FromName(name) is not null)
        {
            throw place.Error($"'{name}' is a built-in datum. Give yours another name.");
        }

        own[name] = findings.Try(read);
        unused[name] = place;
    }

    /// <summary>The names of an axis's data. Equal data get one name, so that their configurations merge.</summary>
    public List<string> Read(Node axis)
    {
        List<string> names = [];
        Choices.ForEach(axis, findings, entry => names.Add(Resolve(entry.AsScalar("the name of a datum"))));
        return names;
    }

    public string Resolve(Scalar written)
    {
        (string name, DatumDefinition definition) = FindName(written.Text) is string known
            ? (known, own[known]?.Definition ?? throw new BadInputException())
            : ReadBuiltIn(written);
        if (!mergedNames.TryGetValue(name, out string? merged))
        {
            // Hashing loads the system's cryptography, which a single solve can do without.
            string content = definition.BuiltIn ?? (own.Count > 1 ? definition.ComputeHash() : "");
            merged = mergedNames[name] = firstNames.TryAdd(content, name) ? name : firstNames[content];
            definitions.TryAdd(merged, definition);
            uses.TryAdd(merged, written.Place);
            unused.Remove(name);
            if (merged != name)
            {
                findings.Notice(written.Place, $"'{name}' is the same datum as '{merged}', and goes by that name.");
            }
        }

        return merged;
    }

    public void NoteUnused()
    {
        foreach ((string name, Place place) in unused)
        {
            findings.Notice(place, $"this datum is not used. Name it under datum: datum = \"{name}\".");
        }
    }

    private string? FindName(string text)
    {
        List<string> alike = [.. own.Keys.Where(name => Spelling.Find(text, [Spelling.Latin(name)]) is not null)];
        return own.ContainsKey(text) ? text : alike is [string only] ? only : null;
    }

    private (string Name, DatumDefinition Definition) ReadBuiltIn(Scalar written)
    {
        string[] parts = written.Text.Split('(', 2);
        string? family = Spelling.Find(parts[0], BuiltInNames) is int index ? BuiltInNames[index] : null;
        string name = (family, parts) switch
        {
            ("power" or "spike", [_, [.. string a, ')']]) => WithExponent(family, written with { Text = a }),
            ("power" or "spike", _) => throw written.Place.Error($"{family} needs an exponent, as in {family}(-0.3)."),
            (string plain, [_]) => plain,
            _ => throw written.Place.Error($"unknown datum {written.Quoted}. {AdviceOn(parts[0])}"),
        };
        return (name, new DatumDefinition { BuiltIn = BuiltInDatum.FromName(name)!.Name });
    }

    private string AdviceOn(string unknown)
    {
        string known = string.Join(", ", ["paper", "power(a)", "step", "spike(a)", "smooth", .. own.Keys]);
        return Spelling.Suggestion(unknown, [.. own.Keys, .. BuiltInNames])
            ?? $"Choose from {known}, or define it in a [data.NAME] table.";
    }

    private static string WithExponent(string family, Scalar exponent) => Canonical.Number(exponent) switch
    {
        double a when a <= -0.5 => throw exponent.Place.Error(
            $"{family}({Canonical.Text(a)}) is not in L²(Γ): the exponent must be greater than -1/2."),
        double a => new BuiltInDatum(family == "power" ? DatumFamily.Power : DatumFamily.Spike, a).Name,
    };
}

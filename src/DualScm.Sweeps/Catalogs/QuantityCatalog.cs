using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Catalogs;

/// <summary>The entries of [quantities], or of the flags that stand in its place.</summary>
internal sealed class QuantityCatalog(Findings findings)
{
    private const string Forms = "{ at = [0.5, 0.5] }, { weight = \"1\" } or { through_hole = 1 }";

    private readonly List<QuantityDefinition> definitions = [];
    private readonly List<Place> places = [];

    public static IReadOnlyList<string> Keys { get; } = ["at", "weight", "through_hole"];

    public IReadOnlyList<QuantityDefinition> Definitions => definitions;

    /// <param name="quantities">The table, if there is one.</param>
    /// <param name="adviceOnName">Advice on a name whose value is no quantity.</param>
    public void Define(Node? quantities, Func<string, string?> adviceOnName)
    {
        Table? all = quantities is null ? null : findings.Try(() => quantities.AsTable("a [quantities] table"));
        foreach ((string name, Node entry) in all?.Entries ?? [])
        {
            findings.Try(() => Define(name, entry is Table or Unreadable
                ? entry.AsTable(Forms)
                : throw entry.Place.Error($"expected {Forms}. {adviceOnName(name)}".TrimEnd())));
        }
    }

    /// <summary>Reports each quantity that has no value, on the first of these problems where that is so.</summary>
    public void Check(IEnumerable<(DomainKey Key, Domain Domain, Datum Datum)> problems)
    {
        List<(Quantity Quantity, Place Place)> open = [.. QuantityDefinition.Compile(definitions).Zip(places)];
        foreach ((DomainKey key, Domain domain, Datum datum) in problems)
        {
            open.RemoveAll(each =>
            {
                string? fault = each.Quantity.FindFault(domain, datum);
                if (fault is not null)
                {
                    findings.Error(each.Place, $"{key.Where}: {fault}.");
                }

                return fault is not null;
            });
        }
    }

    private static QuantityDefinition Read(string name, string key, Node value)
    {
        if (key == "at")
        {
            return value.Items is [Scalar x, Scalar y]
                ? new QuantityDefinition(name, At: new Point(Canonical.Number(x), Canonical.Number(y)))
                : throw Misshapen.Error(
                    value, $"two coordinates, as in {(value.Place.File is null ? "0.5,0.25" : "[0.5, 0.25]")}");
        }

        if (key == "weight")
        {
            Scalar formula = value.AsScalar("a formula in quotes");
            formula.ToFormula(FormulaField.Vocabulary);
            return new QuantityDefinition(name, Weight: formula.Text);
        }

        Scalar written = value.AsScalar("the number of a hole");
        return Scalar.ParseNumber(written.Text) is double hole and >= 1 and <= int.MaxValue && double.IsInteger(hole)
            ? new QuantityDefinition(name, ThroughHole: (int)hole)
            : throw written.Place.Error($"holes are numbered 1, 2, …, but this is {written.Quoted}.");
    }

    private void Define(string name, Table entry)
    {
        if (entry.Place.File is not null)
        {
            new Scalar(entry.Place, name).ToName();
        }

        Dictionary<string, Node> keys = entry.Match(Keys, findings);
        if (keys.Count == 1)
        {
            (string key, Node value) = keys.First();
            definitions.Add(Read(name, key, value));
            places.Add(value.Place);
        }
        else if (keys.Count == entry.Entries.Count)
        {
            throw entry.Place.Error($"a quantity is just one of {Forms}.");
        }
    }
}

using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Numerics.Data;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Catalogs;

/// <summary>A datum from a [data.NAME] table or from flags, with the places of its parts.</summary>
internal sealed record OwnDatum(
    DatumDefinition Definition, Place Place, Dictionary<string, Node> Parts, SampleFile? Samples)
{
    public static IReadOnlyList<string> Keys { get; } =
        ["u", "f", "f_div", "exact", "singular_points", "samples", "interpolation"];

    /// <summary>Null if a part is in error.</summary>
    public static OwnDatum? Read(Dictionary<string, Node> parts, Place place, Findings findings)
    {
        bool isWhole = true;
        T? Part<T>(string key, Func<Node, T> read)
            where T : class
        {
            int errors = findings.ErrorCount;
            T? value = parts.TryGetValue(key, out Node? node) ? findings.Try(() => read(node)) : null;
            isWhole &= node is null || (value is not null && findings.ErrorCount == errors);
            return value;
        }

        Interpolation interpolation = Interpolation.Linear;
        Part("interpolation", node =>
        {
            interpolation = parts.ContainsKey("samples")
                ? (Interpolation)node.AsScalar("a word").ToChoice(Names.Interpolations)
                : throw node.Place.Error("this applies only to samples, and the datum has none.");
            return node;
        });
        SampleFile? samples = Part("samples", node => parts.ContainsKey("u")
            ? throw node.Place.Error("samples stand in place of u. Give one of the two.")
            : SampleFile.Read(node, interpolation, findings));
        var definition = new DatumDefinition
        {
            U = Part("u", ReadFormula),
            F = Part("f", ReadFormula),
            FDiv = Part("f_div", node => node.Items is [Node x, Node y]
                ? (string[])[ReadFormula(x), ReadFormula(y)]
                : throw Misshapen.Error(node, "two formulas, one for each component: [\"F1\", \"F2\"]")),
            Exact = Part("exact", ReadFormula),
            SingularPoints = Part("singular_points", ReadPoints),
            Samples = samples?.Samples,
        };
        if (!parts.ContainsKey("u") && !parts.ContainsKey("samples") && !parts.ContainsKey("exact"))
        {
            throw place.Error(place.File is null
                ? "the datum lacks its boundary values. Add --u, --samples or --exact; --u 0 will do."
                : "the datum lacks its boundary values. Add u, samples or exact; u = 0 will do.");
        }

        return isWhole ? new OwnDatum(definition, place, parts, samples) : null;
    }

    /// <summary>Reports the mathematical faults on the first of these domains that has any.</summary>
    public void Check(IReadOnlyList<DomainKey> domains, Func<DomainKey, Domain> build, Findings findings)
    {
        Datum datum = Definition.Compile();
        var faults = new IReadOnlyList<DatumFault>[domains.Count];
        bool IsFaulty(int index) => (faults[index] = datum.FindFaults(build(domains[index]))).Count > 0;
        long? faulty = domains.Count == 1
            ? IsFaulty(0) ? 0 : null
            : Parallel.For(0, domains.Count, (index, loop) =>
            {
                if (IsFaulty(index))
                {
                    loop.Break();
                }
            }).LowestBreakIteration;
        foreach (DatumFault fault in faulty is null ? [] : faults[faulty.Value])
        {
            findings.Error(PlaceOf(fault), $"{domains[(int)faulty!].Where}: {fault.Message}");
        }
    }

    // Where u is not given, it is the exact solution that is at fault.
    private Place PlaceOf(DatumFault fault) => fault.SampleIndex is int index && Samples is not null
        ? new Place(Samples.Path, Samples.Lines[index], "samples")
        : (Parts.GetValueOrDefault(fault.Key) ?? (fault.Key == "u" ? Parts.GetValueOrDefault("exact") : null))?.Place
            ?? Place;

    private static string ReadFormula(Node node)
    {
        Scalar formula = node.AsScalar("a formula in quotes");
        formula.ToFormula(FormulaField.Vocabulary);
        return formula.Text;
    }

    private static Point[] ReadPoints(Node node)
    {
        IReadOnlyList<Node> points = node.Items is [Scalar, Scalar] ? [node] : node.Items;
        return
        [
            .. points.Select(point => point.Items is [Scalar x, Scalar y]
                ? new Point(Canonical.Number(x), Canonical.Number(y))
                : throw Misshapen.Error(point, "points with two coordinates each, as in [[1, 0.5]]")),
        ];
    }
}

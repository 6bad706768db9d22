using System.Globalization;
using DualScm.Numerics;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Catalogs;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Loading;

/// <summary>Turns a sweep file and flags into a checked plan.</summary>
internal sealed class SweepLoader
{
    private readonly Findings findings = new();
    private readonly SweepSource source;
    private readonly DataCatalog catalog;
    private readonly CaseReader reader;
    private readonly Expansion expansion;
    private readonly Dictionary<string, Case> defaults = [];

    private SweepLoader(string? file, IReadOnlyList<Flag> flags)
    {
        source = new SweepSource(file, flags, findings);
        catalog = new DataCatalog(findings);
        reader = new CaseReader(catalog, findings);
        expansion = new Expansion(findings);
    }

    /// <exception cref="BadInputException">The input has errors. It lists all that were found.</exception>
    public static SweepPlan Load(string? file, params IReadOnlyList<Flag> flags) => new SweepLoader(file, flags).Load();

    private SweepPlan Load()
    {
        string name = (source["name"] is Node given ? findings.Try(() => given.AsScalar("a name").ToName()) : null)
            ?? (Path.GetFileNameWithoutExtension(source.Place.File) is { Length: > 0 } stem ? stem : "sweep");
        ReadData();
        ReadCases();
        if (!source.FlagKeys.ContainsKey("datum"))
        {
            catalog.NoteUnused();
        }

        List<Exclusion> exclusions = [];
        foreach (Node condition in source["exclude"]?.Items ?? [])
        {
            findings.Try(() => exclusions.Add(new Exclusion(condition, catalog)));
        }

        List<PlannedSeries> series = expansion.Merge();
        NoteIdleGrading(series);
        List<Configuration> rows = ListRows(series, exclusions);
        exclusions.ForEach(exclusion => exclusion.Report(findings));
        Dictionary<string, DatumDefinition> data = CheckData(rows);
        if (findings.ErrorCount == 0 && rows.Count == 0)
        {
            throw new BadInputException([source.Place.Describe("no configuration is left."), .. findings.Notices]);
        }

        return findings.ErrorCount == 0 ? new SweepPlan(name, data, rows, findings.Notices) : throw findings.GiveUp();
    }

    private void ReadData()
    {
        const string Wanted = "a [data.NAME] table. The axis that names data is datum";
        Table? tables = source["data"] is Node node ? findings.Try(() => node.AsTable(Wanted)) : null;
        foreach ((string name, Node table) in tables?.Entries ?? [])
        {
            findings.Try(() => catalog.Define(name, table.Place, () =>
            {
                Table keys = table.AsTable("a [data.NAME] table, which has a name of your choice");
                return OwnDatum.Read(
                    keys.Match(OwnDatum.Keys, findings, SweepKeys.AdviceBelowTop), table.Place, findings);
            }));
        }

        if (source.DatumFlags.Count > 0)
        {
            Place place = source.FlagKeys["datum"].Place;
            catalog.Define(SweepSource.FlagDatum, place, () => OwnDatum.Read(source.DatumFlags, place, findings));
        }
    }

    /// <summary>Each axis comes from the first that has it: flags, case, top of the file, defaults.</summary>
    private void ReadCases()
    {
        Case flags = reader.Read(source.FlagKeys);
        reader.Overridden.UnionWith(source.FlagKeys.Keys.Select(CaseReader.AxisOf));
        Case top = reader.Read(source.FileKeys);
        if (source["case"] is null && source["cases"] is null)
        {
            Add(flags.Over(top), source.Place);
        }

        foreach (string key in (string[])["case", "cases"])
        {
            if (source[key] is Node node)
            {
                bool isFile = key == "cases" && node.Items is not [Table, ..];
                findings.Try(() =>
                {
                    foreach ((Case axes, Place place) in isFile ? reader.ReadCsv(node) : reader.ReadTables(node))
                    {
                        Add(flags.Over(axes).Over(top), place);
                    }
                });
            }
        }
    }

    private void Add(Case axes, Place place)
    {
        if (axes.Angles is null)
        {
            findings.Error(place, place.File is null ? "--omega is missing." : "omega is missing.");
        }

        if (axes.Levels is null)
        {
            findings.Error(place, place.File is null ? "--level or --h is missing." : "level or h is missing.");
        }

        // Defaults are read only where they are needed: a plain solve should start without the formula parser.
        Quadrature rule = (axes.Mu ?? axes.Radius) is null ? Quadrature.Exact : Quadrature.Graded;
        List<int> rules = axes.Quadratures ?? [(int)rule];
        bool isGraded = rules is not [(int)Quadrature.Exact];
        expansion.Add(
            new Case
            {
                Angles = axes.Angles ?? new AngleAxis(),
                Levels = axes.Levels ?? new LevelAxis(0),
                Data = axes.Data ?? Default("datum", "paper").Data,
                Regularizations = axes.Regularizations ?? [(int)Regularization.L2],
                Quadratures = rules,
                Mu = axes.Mu ?? (isGraded ? Default("mu", "mu_crit").Mu : null),
                Radius = axes.Radius ?? (isGraded ? Default("R", "0.1").Radius : null),
            },
            place);
    }

    private Case Default(string key, string text) => defaults.GetValueOrDefault(key)
        ?? (defaults[key] = reader.Read(new() { [key] = new Scalar(source.Place with { Key = key }, text) }));

    private List<Configuration> ListRows(List<PlannedSeries> all, List<Exclusion> exclusions)
    {
        List<Configuration> rows = [];
        HashSet<Place> refused = [];
        foreach ((SeriesKey key, int levels, Place? mu) in all)
        {
            var sector = Sector.FromDegrees(key.OmegaDegrees);
            FluxRule rule = key.ToRule();
            for (int level = 0; levels >> level != 0; level++)
            {
                if (((levels >> level) & 1) == 0 || IsExcluded(exclusions, key, sector, level))
                {
                    continue;
                }

                rows.Add(new Configuration(key, level));
                double elements = rule.EstimateElements(level);
                if (elements > FluxRule.MaxElements && mu is not null && refused.Add(mu))
                {
                    findings.Error(mu, DescribeTooFine(key, level, elements));
                }
            }
        }

        return rows;
    }

    private static bool IsExcluded(List<Exclusion> exclusions, SeriesKey key, Sector sector, int level)
    {
        foreach (Exclusion exclusion in exclusions)
        {
            if (exclusion.LeavesOut(key, sector, level))
            {
                return true;
            }
        }

        return false;
    }

    private static string DescribeTooFine(SeriesKey key, int level, double elements) => string.Create(
        CultureInfo.InvariantCulture,
        $"with μ = {Canonical.Text(key.Mu!.Value)} at level {level} the {Names.Of(key.Quadrature)} rule would have "
        + $"about {elements:0.#e0} elements on a side, and the limit is {FluxRule.MaxElements:N0}. "
        + $"Raise mu, or use the exact rule.");

    private void NoteIdleGrading(List<PlannedSeries> all)
    {
        if ((source["mu"] ?? source["R"]) is Node given
            && all.Count > 0 && all.TrueForAll(series => series.Key.Mu is null))
        {
            findings.Notice(given.Place, "this has no effect: only graded and bisection use it, beyond 180°.");
        }
    }

    /// <summary>The data that the rows use, with the user's own checked at each of their angles.</summary>
    private Dictionary<string, DatumDefinition> CheckData(List<Configuration> rows)
    {
        Dictionary<string, List<Sector>> sectors = [];
        SeriesKey? last = null;
        foreach (Configuration row in rows)
        {
            if (last?.OmegaDegrees != row.Series.OmegaDegrees || last.Datum != row.Series.Datum)
            {
                last = row.Series;
                sectors.TryAdd(last.Datum, []);
                sectors[last.Datum].Add(Sector.FromDegrees(last.OmegaDegrees));
            }
        }

        Dictionary<string, DatumDefinition> data = [];
        foreach ((string name, List<Sector> used) in sectors)
        {
            data[name] = catalog[name];
            catalog.FindOwn(name)?.Check(used, findings);
        }

        return data;
    }
}

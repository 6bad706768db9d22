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
    private readonly DomainCatalog domains;
    private readonly QuantityCatalog quantities;
    private readonly CaseReader reader;
    private readonly Expansion expansion;
    private readonly Dictionary<string, Case> defaults = [];
    private bool usesOmega;

    private SweepLoader(string? file, IReadOnlyList<Flag> flags)
    {
        source = new SweepSource(file, flags, findings);
        catalog = new DataCatalog(findings);
        domains = new DomainCatalog(findings, SweepKeys.AdviceBelowTop);
        quantities = new QuantityCatalog(findings);
        reader = new CaseReader(catalog, domains, findings);
        expansion = new Expansion(findings);
    }

    /// <exception cref="BadInputException">The input has errors. It lists all that were found.</exception>
    public static SweepPlan Load(string? file, params IReadOnlyList<Flag> flags) => new SweepLoader(file, flags).Load();

    private SweepPlan Load()
    {
        string name = (source["name"] is Node given ? findings.Try(() => given.AsScalar("a name").ToName()) : null)
            ?? (Path.GetFileNameWithoutExtension(source.Place.File) is { Length: > 0 } stem ? stem : "sweep");
        ReadData();
        domains.Define(source["domains"]);
        quantities.Define(source["quantities"], SweepKeys.AdviceBelowTop);
        ReadCases();
        NoteUnused();

        List<Exclusion> exclusions = [];
        foreach (Node condition in source["exclude"]?.Items ?? [])
        {
            findings.Try(() => exclusions.Add(new Exclusion(condition, catalog, domains)));
        }

        List<PlannedSeries> series = expansion.Merge();
        NoteIdleGrading(series);
        List<Configuration> rows = ListRows(series, exclusions);
        exclusions.ForEach(exclusion => exclusion.Report(findings));
        var contents = new PlanContents(rows, catalog, domains);
        contents.Check(quantities, source.Place, findings);
        if (findings.ErrorCount == 0 && rows.Count == 0)
        {
            throw new BadInputException([source.Place.Describe("no configuration is left."), .. findings.Notices]);
        }

        return findings.ErrorCount > 0 ? throw findings.GiveUp() : new(name, contents.Data, rows, findings.Notices)
        {
            Domains = contents.Polygons,
            Quantities = quantities.Definitions,
        };
    }

    private void NoteUnused()
    {
        if (!source.FlagKeys.ContainsKey("datum"))
        {
            catalog.NoteUnused();
        }

        if (!source.FlagKeys.ContainsKey("domain"))
        {
            domains.NoteUnused();
        }

        if (!usesOmega && source["omega"] is Node omega)
        {
            findings.Notice(omega.Place, "this has no effect: no domain of the sweep uses omega.");
        }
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
        List<DomainSource> chosen = axes.Domains ?? [DomainSource.Sector];
        DomainSource? family = chosen.Find(domain => domain.UsesOmega);
        usesOmega |= family is not null;
        if (axes.Angles is null && family is not null)
        {
            string dashes = place.File is null ? "--" : "";
            findings.Error(place, $"{dashes}omega is missing. " + (axes.Domains is null
                ? $"Give the sector's angle, or name another {dashes}domain."
                : $"The domain '{family.Name}' needs it."));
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
                Domains = chosen,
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
            FluxRule rule = key.ToRule();
            for (int level = 0; levels >> level != 0; level++)
            {
                if (((levels >> level) & 1) == 0 || IsExcluded(exclusions, key, level))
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

    private bool IsExcluded(List<Exclusion> exclusions, SeriesKey key, int level)
    {
        foreach (Exclusion exclusion in exclusions)
        {
            if (exclusion.LeavesOut(key, domains.Build(key.Domain), level))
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
}

using DualScm.Numerics;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Catalogs;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Loading;

/// <summary>The data and polygons that a plan's rows use, and the checks of each datum on its domains.</summary>
internal sealed class PlanContents
{
    private readonly Dictionary<string, List<DomainKey>> domainsOfData = [];
    private readonly DataCatalog catalog;
    private readonly DomainCatalog domains;
    private readonly int rowCount;

    public PlanContents(List<Configuration> rows, DataCatalog catalog, DomainCatalog domains)
    {
        (this.catalog, this.domains, rowCount) = (catalog, domains, rows.Count);

        // The rows are sorted by domain, and then by datum.
        SeriesKey? last = null;
        foreach ((SeriesKey series, _) in rows)
        {
            bool isNewDomain = last?.OmegaDegrees != series.OmegaDegrees || last.Polygon != series.Polygon;
            if (isNewDomain && series.Polygon is not null)
            {
                Polygons.Add(domains.DefinitionOf(series.Domain));
            }

            if (isNewDomain || last!.Datum != series.Datum)
            {
                Data[series.Datum] = catalog[series.Datum];
                domainsOfData.TryAdd(series.Datum, []);
                domainsOfData[series.Datum].Add(series.Domain);
            }

            last = series;
        }
    }

    public Dictionary<string, DatumDefinition> Data { get; } = [];

    public List<DomainDefinition> Polygons { get; } = [];

    public void Check(QuantityCatalog quantities, Place sweep, Findings findings)
    {
        double values = (double)rowCount * quantities.Definitions.Count;
        if (values > SweepLimit.Configurations)
        {
            findings.Error(sweep, FormattableString.Invariant(
                $"quantities.csv would have {values:N0} rows, and the limit is {SweepLimit.Configurations:N0}."));
            return;
        }

        foreach ((string name, List<DomainKey> used) in domainsOfData)
        {
            int errors = findings.ErrorCount;
            catalog.Check(name, used, domains.Build);
            if (values > 0 && findings.ErrorCount == errors)
            {
                Datum datum = Data[name].Compile();
                quantities.Check(used.Select(key => (key, domains.Build(key), datum)));
            }
        }
    }
}

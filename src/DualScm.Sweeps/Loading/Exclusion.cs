using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Catalogs;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Loading;

/// <summary>
/// One condition of exclude. A comparison with a column that is empty in a row never leaves that row out.
/// </summary>
internal sealed class Exclusion
{
    private static readonly string[] Columns =
    [
        "omega_deg", "datum", "regularization", "quadrature", "mu", "R", "level", "h", "nodes", "mu_crit", "lambda",
        "domain", "h_max",
    ];

    private static readonly string[] ResultColumns =
    [
        "error_fem", "eoc_fem", "error_dscm", "eoc_dscm", "error_best", "beta", "alpha", "gamma", "delta", "flux",
        "flux_error", "error_kind", "status", "message",
    ];

    private readonly Scalar written;
    private readonly Formula condition;

    /// <summary>The data and domains that the condition names. Each stands for its index, and others for −1.</summary>
    private readonly List<string> names = [];
    private int count;

    public Exclusion(Node node, DataCatalog catalog, DomainCatalog domains)
    {
        written = node.AsScalar("a condition in quotes");
        condition = written.ToFormula(new Vocabulary(Columns)
        {
            Refusal = name => Spelling.Find(name, ["omega"]) is not null ? "Write omega_deg, which is in degrees."
                : Spelling.Find(name, ResultColumns) is not null ? "It is known only after the solve."
                : null,
            Words = column => column switch
            {
                "datum" => word => IndexOf(catalog.Resolve(written with { Text = word })),
                "domain" => word => IndexOf(domains.NameOf(written with { Text = word })),
                "regularization" => word => (written with { Text = word }).ToChoice(Names.Regularizations),
                "quadrature" => word => (written with { Text = word }).ToChoice(Names.Quadratures),
                _ => null,
            },
        });
        if (!condition.IsCondition)
        {
            throw written.Place.Error($"{written.Quoted} is no condition. Write one like \"level > 7\".");
        }
    }

    /// <summary>Whether the row is left out. Those that are, are counted.</summary>
    public bool LeavesOut(SeriesKey key, Domain domain, int level)
    {
        DomainKey where = key.Domain;
        ReadOnlySpan<double> columns =
        [
            key.OmegaDegrees, names.IndexOf(key.Datum), (int)key.Regularization, (int?)key.Quadrature ?? double.NaN,
            key.Mu ?? double.NaN, key.Radius ?? double.NaN, level, Math.ScaleB(1, -level),
            domain.Coarse.CountNodes(level), where.Widest.CriticalGrading, where.Widest.Lambda,
            names.IndexOf(where.Name), where.LongestEdge(level),
        ];

        // With the tolerance, mu == 2*mu_crit holds for the value that the axis made of that formula.
        bool holds = condition.Evaluate(columns, 10 * Canonical.Tolerance) == 1;
        count += holds ? 1 : 0;
        return holds;
    }

    public void Report(Findings findings) => findings.Notice(
        written.Place, $"{written.Quoted} leaves out {count} configuration{(count == 1 ? "" : "s")}.");

    private int IndexOf(string name)
    {
        names.Add(name);
        return names.IndexOf(name);
    }
}

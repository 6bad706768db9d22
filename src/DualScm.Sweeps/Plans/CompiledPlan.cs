using DualScm.Numerics;
using DualScm.Numerics.Method;

namespace DualScm.Sweeps.Plans;

/// <summary>Turns a plan's rows into problems, and compiles each datum, domain and quantity once.</summary>
internal sealed class CompiledPlan
{
    // Storing and sending the numbers of one corner or quantity.
    private const double SecondsPerValue = 1e-5;

    private readonly Dictionary<string, Datum> data = [];
    private readonly Dictionary<DomainKey, DomainDefinition> domains = [];
    private readonly Quantity[] quantities;

    public CompiledPlan(SweepPlan plan)
    {
        foreach ((string name, DatumDefinition datum) in plan.Data)
        {
            data[name] = datum.Compile();
        }

        foreach (DomainDefinition domain in plan.Domains)
        {
            domains[domain.Key] = domain;
        }

        quantities = QuantityDefinition.Compile(plan.Quantities);
    }

    public Problem ProblemOf(Configuration row)
    {
        DomainKey key = row.Series.Domain;
        return row.ToProblem(
            key.Polygon is null ? key.ToSector() : domains[key].Build(), data[row.Series.Datum], quantities);
    }

    /// <summary>The rough time that a row takes beyond its field solve.</summary>
    public double CorrectionSeconds(Configuration row)
    {
        int corners = row.Series.Domain.Corners;
        return (Math.Max(1, corners) * Cost.CorrectionSeconds(row.Series.ToRule(), row.Level))
            + (SecondsPerValue * (Math.Max(0, corners - 1) + quantities.Length));
    }
}

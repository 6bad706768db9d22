using DualScm.Formulas;
using DualScm.Numerics;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Axes;

/// <summary>
/// The axis mu or R: values in (0, 1] that may be formulas in the angle, and so are expanded per domain.
/// </summary>
internal sealed class GradingAxis(Place place)
{
    private static readonly Vocabulary Vocabulary = new("mu_crit", "omega", "omega_deg", "lambda")
    {
        Refusal = name => name is "h" or "level" ? "mu and R are the same on all levels of a series." : null,
    };

    private readonly List<Entry> entries = [];

    public Place Place => place;

    public static GradingAxis Read(Node node, Findings findings)
    {
        var axis = new GradingAxis(node.Place);
        AxisItem.ForEach(node, findings, item => axis.entries.Add(ReadEntry(item)));
        return axis;
    }

    /// <summary>The number of values on a domain, without expanding them. An empty range counts as one.</summary>
    public double CountAt(DomainKey domain)
    {
        double count = 0;
        foreach (Entry entry in entries)
        {
            count += entry.Item.IsSingle ? 1 : Math.Max(1, entry.RangeAt(domain)?.Count ?? 0);
        }

        return count;
    }

    /// <summary>The values on a domain. The callback learns of each entry that leaves (0, 1].</summary>
    public List<double> ValuesAt(DomainKey domain, Action<AxisItem, DomainKey> onDropped)
    {
        List<double> values = [];
        foreach (Entry entry in entries)
        {
            NumberRange? range = entry.RangeAt(domain);
            int before = values.Count;
            for (int i = 0; i < range?.Count; i++)
            {
                if (range[i] is double value and > 0 and <= 1)
                {
                    values.Add(value);
                }
            }

            if (values.Count - before < Math.Max(1, range?.Count ?? 0))
            {
                onDropped(entry.Item, domain);
            }
        }

        return values;
    }

    private static Entry ReadEntry(AxisItem item)
    {
        Value from = ReadValue(item.From);
        Value to = item.IsSingle ? from : ReadValue(item.To);
        Value? step = item.Step is null ? null : ReadValue(item.Step);
        foreach ((Value end, Scalar written) in ((Value, Scalar)[])[(from, item.From), (to, item.To)])
        {
            if (end is { Formula: null, Constant: not (> 0 and <= 1) })
            {
                throw written.Place.Error($"the value must lie in (0, 1], but is {Canonical.Text(end.Constant)}.");
            }
        }

        if (from.Formula is null && to.Formula is null && step?.Formula is null)
        {
            return new Entry(item, from, to, step, item.Checked(from.Constant, to.Constant, step?.Constant));
        }

        // Any ends show whether the range has the step or count that it needs.
        item.Between(0.5, 1, step is { Formula: not null } ? 1 : step?.Constant);
        return new Entry(item, from, to, step, null);
    }

    private static Value ReadValue(Scalar scalar) =>
        Scalar.ParseNumber(scalar.Text) is null && scalar.ToFormula(Vocabulary) is { IsConstant: false } formula
            ? new Value(0, formula)
            : new Value(Canonical.Number(scalar), null);

    private sealed record Value(double Constant, Formula? Formula)
    {
        public double At(DomainKey domain)
        {
            if (Formula is null)
            {
                return Constant;
            }

            // 2π/ω − 1 cancels near 360°, so its rounding is absolute.
            Sector widest = domain.Widest;
            double critical = widest.CriticalGrading;
            double value = Formula.Evaluate([critical, widest.Radians, domain.OmegaDegrees, widest.Lambda]);
            return Math.Abs(value - critical) <= Canonical.Tolerance / 10 ? critical : Canonical.Snap(value);
        }
    }

    private sealed record Entry(AxisItem Item, Value From, Value To, Value? Step, NumberRange? Fixed)
    {
        /// <summary>Null where the formulas give no range on this domain.</summary>
        public NumberRange? RangeAt(DomainKey domain)
        {
            if (Fixed is not null || Item.IsSingle)
            {
                return Fixed ?? NumberRange.Single(From.At(domain));
            }

            (double from, double to, double? step) = (From.At(domain), To.At(domain), Step?.At(domain));
            bool isRange =
                double.IsFinite(from + to + (step ?? 0)) && step != 0 && (!Item.IsLog || Math.Min(from, to) > 0);
            return isRange ? Item.Between(from, to, step) : null;
        }
    }
}

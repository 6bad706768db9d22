using System.Numerics;
using DualScm.Numerics;
using DualScm.Sweeps.Axes;
using DualScm.Sweeps.Catalogs;
using DualScm.Sweeps.Input;
using DualScm.Sweeps.Plans;

namespace DualScm.Sweeps.Loading;

/// <summary>A series with its levels.</summary>
/// <param name="Key">The series.</param>
/// <param name="Levels">Bit ℓ stands for level ℓ.</param>
/// <param name="MuPlace">Where its μ was given.</param>
internal sealed record PlannedSeries(SeriesKey Key, int Levels, Place? MuPlace);

/// <summary>
/// Multiplies out cases that have all the axes they need. Axes that do not apply collapse, and equal series merge.
/// </summary>
internal sealed class Expansion(Findings findings)
{
    private const int AnglesInNotice = 6;

    private readonly List<PlannedSeries> series = [];
    private readonly Dictionary<AxisItem, SortedSet<double>> dropped = new(ReferenceEqualityComparer.Instance);
    private double size;

    /// <summary>
    /// Counts a case before it expands it, so that one beyond the limit takes no memory.
    /// </summary>
    public void Add(Case axes, Place place)
    {
        int graded = axes.Quadratures!.Count - (axes.Quadratures.Contains((int)Quadrature.Exact) ? 1 : 0);
        double levels = BitOperations.PopCount((uint)axes.Levels!.Mask);
        double perRule = levels * axes.Data!.Count * axes.Regularizations!.Count;
        foreach (DomainKey domain in DomainsOf(axes))
        {
            double rules = domain.Corners == 0 || graded == 0
                ? 1
                : axes.Quadratures.Count - graded + (graded * axes.Mu!.CountAt(domain) * axes.Radius!.CountAt(domain));
            size += Math.Max(1, perRule * rules);
            if (size > SweepLimit.Configurations)
            {
                findings.Add(SweepLimit.Exceeded(place, "the axes have too many combinations"));
                throw findings.GiveUp();
            }
        }

        Expand(axes);
    }

    /// <summary>The distinct series, in the order of the results.</summary>
    public List<PlannedSeries> Merge()
    {
        foreach ((AxisItem item, SortedSet<double> angles) in dropped)
        {
            string what = item.IsSingle ? item.From.Quoted : $"the range from {item.From.Quoted} to {item.To.Quoted}";
            string where = angles.Count <= AnglesInNotice
                ? "ω = " + string.Join(", ", angles.Select(angle => Canonical.Text(angle) + "°"))
                : $"{angles.Count} angles from {Canonical.Text(angles.Min)}° to {Canonical.Text(angles.Max)}°";
            findings.Notice(item.Place, $"{what} leaves (0, 1] at {where}. Those configurations are left out.");
        }

        series.Sort((a, b) => SeriesOrder.Compare(a.Key, b.Key));
        List<PlannedSeries> distinct = [];
        foreach (PlannedSeries next in series)
        {
            if (distinct.Count > 0 && SeriesOrder.Compare(distinct[^1].Key, next.Key) == 0)
            {
                distinct[^1] = distinct[^1] with { Levels = distinct[^1].Levels | next.Levels };
            }
            else
            {
                distinct.Add(next);
            }
        }

        return distinct;
    }

    private IEnumerable<DomainKey> DomainsOf(Case axes)
    {
        foreach (DomainSource source in axes.Domains!)
        {
            foreach (double degrees in source.UsesOmega ? axes.Angles!.Degrees : [0])
            {
                if (source.At(degrees, findings) is not DomainKey domain)
                {
                    break;
                }

                yield return domain;
            }
        }
    }

    private void Expand(Case axes)
    {
        foreach (DomainKey domain in DomainsOf(axes))
        {
            if (domain.Corners == 0)
            {
                AddSeries(axes, domain, null, null, null);
                continue;
            }

            foreach (int rule in axes.Quadratures!)
            {
                if ((Quadrature)rule == Quadrature.Exact)
                {
                    AddSeries(axes, domain, Quadrature.Exact, null, null);
                    continue;
                }

                List<double> radii = axes.Radius!.ValuesAt(domain, NoteDropped);
                foreach (double mu in axes.Mu!.ValuesAt(domain, NoteDropped))
                {
                    foreach (double radius in radii)
                    {
                        AddSeries(axes, domain, (Quadrature)rule, mu, radius);
                    }
                }
            }
        }
    }

    private void AddSeries(Case axes, DomainKey domain, Quadrature? rule, double? mu, double? radius)
    {
        foreach (string datum in axes.Data!)
        {
            foreach (int regularization in axes.Regularizations!)
            {
                var key = new SeriesKey(domain.OmegaDegrees, datum, (Regularization)regularization, rule, mu, radius)
                {
                    Polygon = domain.Polygon,
                };
                series.Add(new PlannedSeries(key, axes.Levels!.Mask, axes.Mu?.Place));
            }
        }
    }

    private void NoteDropped(AxisItem item, DomainKey domain)
    {
        dropped.TryAdd(item, []);
        dropped[item].Add(domain.Widest.Degrees);
    }
}

using DualScm.Numerics.Features;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics.Integration;

/// <summary>How noisy a field's values are.</summary>
internal static class RoundingNoise
{
    /// <summary>Too short for a function to bend on, and long enough to cross many steps of a float.</summary>
    private const double Reach = 2e-5;

    /// <summary>
    /// The rounding error at three quarters of some places: the rest may lie at features. A formula has a bound for
    /// it. In a sampled function it is what no polynomial explains, on a short step from each place.
    /// </summary>
    public static double Of(NamedField field, IReadOnlyList<(Site Site, Point Step)> places)
    {
        ISurveyor? formula = field.Field.NewSurveyor();
        var batch = new PointBatch(places[0].Site.Domain);
        double[] values = new double[PointBatch.Capacity], noises = new double[places.Count];
        for (int k = 0; k < noises.Length && (formula is not null || field.Field.IsSampled); k++)
        {
            (Site site, Point step) = places[k];
            if (formula is not null)
            {
                noises[k] = formula.Enclose(Region.At(site, Reach * step)).Noise;
                continue;
            }

            batch.Clear(site.Anchor, site.Edge);
            Array.ForEach(Panel.Nodes, node => batch.Add(Reach * node * step));
            field.Field.Evaluate(batch, values);
            noises[k] = 3 * Panel.Unresolved(values) is var noise && double.IsFinite(noise) ? noise : 0;
        }

        Array.Sort(noises);
        return noises[3 * noises.Length / 4];
    }
}

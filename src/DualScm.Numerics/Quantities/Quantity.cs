using DualScm.Numerics.Data;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Quantities;

namespace DualScm.Numerics;

/// <summary>A number that depends linearly on the solution y.</summary>
public sealed class Quantity
{
    /// <summary>A local point this close to the boundary is on it.</summary>
    private const double Rounding = 1e-12;

    /// <summary>For the latest data, since a point is mostly asked for on level after level.</summary>
    private volatile PointSetting? setting;

    private Quantity()
    {
    }

    internal Point? Place { get; private init; }

    internal IField? Weight { get; private init; }

    internal int? Hole { get; private init; }

    /// <summary>y at a point inside the domain.</summary>
    public static Quantity At(Point point) => new() { Place = point };

    /// <summary>∫ weight · y over the domain. The function must be pure: it is called from any thread.</summary>
    public static Quantity Weighted(Func<Location, double> weight)
    {
        ArgumentNullException.ThrowIfNull(weight);
        return WeightedBy(new DelegateField(weight));
    }

    /// <summary>∮ ∂ₙy round a hole, counted from 1. The normal points out of the domain, into the hole.</summary>
    public static Quantity ThroughHole(int hole) => new() { Hole = hole };

    internal static Quantity WeightedBy(IField weight) => new() { Weight = weight };

    /// <summary>Why the quantity has no value on this domain with this sound datum, or null.</summary>
    internal string? FindFault(Domain domain, Datum datum)
    {
        try
        {
            return (Place, Hole) switch
            {
                (Point place, _) => setting?.Data.Domain == domain ? null : FaultOfPoint(place, domain),
                (_, int hole) => FaultOfHole(hole, domain, datum),
                _ => FaultOfWeight(Weight!, domain),
            };
        }
        catch (NumericsException fault)
        {
            return fault.Message;
        }
    }

    internal PointSetting SettingFor(DomainData data, CancellationToken cancellation) =>
        setting is { } known && known.Data == data ? known : setting = new(Place!.Value, data, cancellation);

    private static string? FaultOfWeight(IField weight, Domain domain)
    {
        if (weight.FaultOn(domain, isNeededInside: true) is string fault)
        {
            return $"the weight {fault}";
        }

        var named = new NamedField("the weight", weight) { Limits = Limits.Weight };
        List<Point> points = [];
        Exploration.Of(domain, named, points);
        DatumChecks.RequireSlowGrowth(domain, named, points);
        return null;
    }

    private static string? FaultOfPoint(Point place, Domain domain)
    {
        Point local = domain.Placement.ToLocal(place);
        string point = FormattableString.Invariant($"the point ({place.X}, {place.Y})");
        if (!double.IsFinite(local.X + local.Y))
        {
            return $"{point} is not finite";
        }

        // Coordinates far from the origin have fewer digits for the domain.
        (int edge, double distance) = domain.NearestEdge(local);
        Side side = domain.SideOf(edge);
        return distance <= Rounding + (1e-15 * domain.Placement.Origin.Length / domain.Placement.Scale)
            ? $"{point} lies on the boundary, on side {side.Number}, where y is the given u"
            : domain.Holds(local) ? null
            : side.Hole > 0 ? $"{point} lies outside the domain, in hole {side.Hole}"
            : $"{point} lies outside the domain";
    }

    private static string? FaultOfHole(int hole, Domain domain, Datum datum)
    {
        if (hole < 1 || hole > domain.Holes)
        {
            string holes = domain.Holes switch { 0 => "none", 1 => "only hole 1", int count => $"holes 1 to {count}" };
            return $"there is no hole {hole}: the domain has {holes}";
        }

        HoleFlux.OfDivergence(datum.On(domain), hole, CancellationToken.None);
        return null;
    }
}

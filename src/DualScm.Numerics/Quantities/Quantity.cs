using DualScm.Numerics.Fields;

namespace DualScm.Numerics;

/// <summary>A number that depends linearly on the solution y.</summary>
public sealed class Quantity
{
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
}

using DualScm.Formulas;
using DualScm.Numerics;

namespace DualScm.Sweeps.Plans;

/// <summary>A quantity as plain data that round-trips through JSON. Just one of its three kinds is set.</summary>
/// <param name="Name">The user's name for it.</param>
/// <param name="At">The point at which y is wanted.</param>
/// <param name="Weight">The formula that y is integrated against.</param>
/// <param name="ThroughHole">The hole round which ∂ₙy is integrated.</param>
internal sealed record QuantityDefinition(string Name, Point? At = null, string? Weight = null, int? ThroughHole = null)
{
    /// <summary>A hash of what a list asks for, in its order and whatever its names. Null for an empty list.</summary>
    public static string? ComputeHash(IReadOnlyList<QuantityDefinition> all) => all.Count == 0 ? null
        : Keys.Hash(string.Concat(all.Select(each => FormattableString.Invariant(
            $"{each.At?.X} {each.At?.Y} {each.ThroughHole} {each.Weight?.Length}:{each.Weight}\n"))));

    public static Quantity[] Compile(IReadOnlyList<QuantityDefinition> all) =>
        all.Count == 0 ? [] : [.. all.Select(each => each.Compile())];

    public Quantity Compile() => At is Point point ? Quantity.At(point)
        : Weight is not null ? Quantity.WeightedBy(FormulaField.Compile(Weight))
        : Quantity.ThroughHole(ThroughHole!.Value);
}

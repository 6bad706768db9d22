using System.Globalization;
using DualScm.Numerics;

namespace DualScm.Sweeps.Plans;

internal enum DatumFamily
{
    Power,
    Spike,
    Step,
    Smooth,
}

/// <summary>A datum that needs no table: its family and, for power and spike, the exponent a.</summary>
internal sealed record BuiltInDatum(DatumFamily Family, double Exponent = 0)
{
    public static BuiltInDatum Paper { get; } = new(DatumFamily.Power, -0.4999);

    /// <summary>The canonical name, such as power(-0.3).</summary>
    public string Name => Family switch
    {
        DatumFamily.Power => FormattableString.Invariant($"power({Exponent})"),
        DatumFamily.Spike => FormattableString.Invariant($"spike({Exponent})"),
        DatumFamily.Step => "step",
        _ => "smooth",
    };

    /// <summary>Reads a canonical name, or paper. Any other text gives null.</summary>
    public static BuiltInDatum? FromName(string? name) => name?.Split('(', ')') switch
    {
        ["paper"] => Paper,
        ["step"] => new(DatumFamily.Step),
        ["smooth"] => new(DatumFamily.Smooth),
        [var family and ("power" or "spike"), string exponent, ""]
            when double.TryParse(exponent, CultureInfo.InvariantCulture, out double a) =>
            new(family == "power" ? DatumFamily.Power : DatumFamily.Spike, a),
        _ => null,
    };

    public Datum ToDatum() => Family switch
    {
        DatumFamily.Power => Datum.Power(Exponent),
        DatumFamily.Spike => Datum.Spike(Exponent),
        DatumFamily.Step => Datum.Step,
        _ => Datum.Smooth,
    };
}

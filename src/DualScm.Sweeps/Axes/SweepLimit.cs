using System.Globalization;
using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Axes;

/// <summary>The size of a sweep, which is counted before any axis is expanded.</summary>
internal static class SweepLimit
{
    public const int Configurations = 1_000_000;

    public static BadInputException Exceeded(Place place, double values)
    {
        string count = values.ToString(values < 1e15 ? "N0" : "0.#e0", CultureInfo.InvariantCulture);
        return Exceeded(place, $"{count} values are too many");
    }

    public static BadInputException Exceeded(Place place, string cause) => place.Error(
        FormattableString.Invariant($"{cause}: the limit of a sweep is {Configurations:N0} configurations."));
}

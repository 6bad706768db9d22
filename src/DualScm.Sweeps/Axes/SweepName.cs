using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Axes;

internal static class SweepName
{
    public const int MaxLength = 200;

    public static string Read(Node node) => node.AsScalar("a name in quotes").Text switch
    {
        { Length: > 0 and <= MaxLength } name => name,
        _ => throw node.Place.Error($"a name has 1 to {MaxLength} characters."),
    };
}

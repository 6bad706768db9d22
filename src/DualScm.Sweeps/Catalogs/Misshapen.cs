using DualScm.Sweeps.Input;

namespace DualScm.Sweeps.Catalogs;

/// <summary>The error for a list that is nested in the wrong way.</summary>
internal static class Misshapen
{
    /// <summary>It is silent if the fault lies in a value whose own error has been reported.</summary>
    public static BadInputException Error(Node node, string wanted) => node.Items.Any(item => item is Unreadable)
        ? new BadInputException()
        : node.Place.Error($"expected {wanted}.");
}

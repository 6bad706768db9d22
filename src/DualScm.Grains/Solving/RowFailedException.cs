using DualScm.Numerics;

namespace DualScm.Grains.Solving;

/// <summary>A computation failed. Its rows fail with this message, and the sweep goes on.</summary>
internal sealed class RowFailedException(Exception cause) : Exception(Describe(cause), cause)
{
    private static string Describe(Exception cause) => cause switch
    {
        NumericsException => cause.Message,
        OutOfMemoryException => "The machine had less free memory than --memory allows. Lower --memory.",
        _ => $"Internal error ({cause.GetType().Name}): {cause.Message}",
    };
}

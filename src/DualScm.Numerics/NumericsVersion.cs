namespace DualScm.Numerics;

internal static class NumericsVersion
{
    /// <summary>
    /// Part of every stored result's key. Raise it whenever a change alters any result, even in the last bit.
    /// </summary>
    public const int Current = 4;
}

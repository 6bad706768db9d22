namespace DualScm.Numerics;

/// <summary>A computation gave no number that can be trusted. The message says why, in words fit for a user.</summary>
public sealed class NumericsException : Exception
{
    internal NumericsException(string message)
        : base(message)
    {
    }
}

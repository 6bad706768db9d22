namespace DualScm.Numerics;

/// <summary>A computation gave no number that can be trusted. The message says why, in words fit for a user.</summary>
public sealed class NumericsException : Exception
{
    internal NumericsException(string message, string? key = null, int? sampleIndex = null)
        : base(message)
    {
        Key = key;
        SampleIndex = sampleIndex;
    }

    /// <summary>The part of the datum that is at fault, if one is.</summary>
    internal string? Key { get; }

    internal int? SampleIndex { get; }
}

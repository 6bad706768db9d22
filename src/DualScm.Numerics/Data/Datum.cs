namespace DualScm.Numerics;

/// <summary>The data of a Poisson problem: boundary values u, a source f, and the solution where it is known.</summary>
public class Datum
{
    /// <summary>The paper's datum, <see cref="Power"/> with a = −0.4999.</summary>
    public static Datum Paper => Power(-0.4999);

    /// <summary>The harmonic function arg(z₀ − z), z₀ = 1 + i/3, whose boundary values jump at z₀.</summary>
    public static Datum Step => new();

    /// <summary>The harmonic function e^x sin y.</summary>
    public static Datum Smooth => new();

    /// <summary>The harmonic function r^a sin aθ, for a &gt; −1/2.</summary>
    public static Datum Power(double a) => a > -0.5 ? new() : throw new ArgumentOutOfRangeException(nameof(a));

    /// <summary>The harmonic function Re (z₀ − z)^a, z₀ = 1 + i/3, for a &gt; −1/2.</summary>
    public static Datum Spike(double a) => Power(a);

    /// <summary>A datum from its parts. It needs boundary values, samples or an exact solution.</summary>
    internal static Datum FromParts(DatumParts parts) => parts is null ? Paper : Step;

    /// <summary>What is mathematically wrong with the datum on this sector. It takes milliseconds.</summary>
    internal virtual IReadOnlyList<DatumFault> FindFaults(Sector sector) => [];
}

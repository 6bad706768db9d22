using DualScm.Numerics.Data;
using DualScm.Numerics.Fields;

namespace DualScm.Numerics;

/// <summary>
/// The data of a Poisson problem: boundary values u, a source f, and the solution where it is known. One datum serves
/// any number of sectors and threads.
/// </summary>
public sealed class Datum
{
    private readonly DatumParts parts;
    private readonly bool isBuiltIn;

    /// <summary>Sweeps ask for one sector many times in a row.</summary>
    private volatile SectorData? latest;

    private Datum(DatumParts parts, bool isBuiltIn)
    {
        this.parts = parts;
        this.isBuiltIn = isBuiltIn;
    }

    /// <summary>The paper's datum, <see cref="Power"/> with a = −0.4999.</summary>
    public static Datum Paper => Power(-0.4999);

    /// <summary>The harmonic function arg(z₀ − z), z₀ = 1 + i/3, whose boundary values jump at z₀.</summary>
    public static Datum Step => BuiltIn(new StepField(), OffCorner.Position);

    /// <summary>The harmonic function e^x sin y.</summary>
    public static Datum Smooth => BuiltIn(new SmoothField());

    internal bool HasSource => parts.F is not null || parts.FDiv is not null;

    internal bool HasExactSolution => parts.Exact is not null;

    internal bool IsBuiltIn => isBuiltIn;

    /// <summary>The harmonic function r^a sin aθ, for a &gt; −1/2.</summary>
    public static Datum Power(double a) => BuiltIn(new PowerField(SquareIntegrable(a), a));

    /// <summary>The harmonic function Re (z₀ − z)^a, z₀ = 1 + i/3, for a &gt; −1/2.</summary>
    public static Datum Spike(double a) => BuiltIn(new SpikeField(SquareIntegrable(a)), OffCorner.Position);

    /// <summary>
    /// A datum written in C#. The functions must be pure: they are called in any order, from any thread.
    /// </summary>
    /// <param name="u">The boundary values. They default to <paramref name="exact"/>.</param>
    /// <param name="f">The source. It defaults to 0.</param>
    /// <param name="exact">The solution. Without it, errors are differences between levels.</param>
    /// <param name="fDiv">A vector field whose divergence is added to the source, for a source in H⁻¹.</param>
    /// <param name="singularPoints">Where the data jump or blow up, besides the corner.</param>
    public static Datum FromFunctions(
        Func<Location, double>? u = null,
        Func<Location, double>? f = null,
        Func<Location, double>? exact = null,
        Func<Location, Point>? fDiv = null,
        IEnumerable<Point>? singularPoints = null)
    {
        static DelegateField? Field(Func<Location, double>? function) => function is null ? null : new(function);
        return FromParts(new DatumParts
        {
            U = Field(u),
            F = Field(f),
            Exact = Field(exact),
            FDiv = fDiv is null ? null : (new DelegateField(at => fDiv(at).X), new DelegateField(at => fDiv(at).Y)),
            SingularPoints = [.. singularPoints ?? []],
        });
    }

    /// <summary>A datum from its parts. It needs boundary values, samples or an exact solution.</summary>
    internal static Datum FromParts(DatumParts parts) => parts is { U: null, Samples: null, Exact: null }
        ? throw new ArgumentException("A datum needs boundary values or an exact solution.", nameof(parts))
        : new Datum(parts, isBuiltIn: false);

    /// <summary>What is mathematically wrong with the datum on this sector. It takes milliseconds.</summary>
    internal IReadOnlyList<DatumFault> FindFaults(Sector sector)
    {
        try
        {
            return isBuiltIn ? [] : On(sector).Faults;
        }
        catch (NumericsException fault) when (fault.Key is not null)
        {
            return [DatumFault.From(fault)];
        }
    }

    internal SectorData On(Sector sector) =>
        latest is { } known && known.Sector == sector ? known : latest = new SectorData(sector, parts, isBuiltIn);

    private static Datum BuiltIn(IField solution, params Point[] singularPoints) =>
        new(new DatumParts { Exact = solution, SingularPoints = singularPoints }, isBuiltIn: true);

    private static double SquareIntegrable(double a) => a > -0.5 && double.IsFinite(a)
        ? a
        : throw new ArgumentOutOfRangeException(nameof(a), a, "The boundary values are in L² only for a > −1/2.");
}

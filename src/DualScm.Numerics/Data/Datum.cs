using DualScm.Numerics.Data;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Singular;

namespace DualScm.Numerics;

/// <summary>
/// The data of a Poisson problem: boundary values u, a source f, and the solution where it is known. One datum serves
/// any number of domains and threads.
/// </summary>
public sealed class Datum
{
    private readonly DatumParts parts;

    /// <summary>The solution of a built-in datum, which takes the place of that in the parts.</summary>
    private readonly Func<Domain, IField>? builtIn;

    /// <summary>Sweeps ask for one domain many times in a row.</summary>
    private volatile DomainData? latest;

    private Datum(DatumParts parts, Func<Domain, IField>? builtIn)
    {
        this.parts = parts;
        this.builtIn = builtIn;
    }

    /// <summary>The paper's datum, <see cref="Power"/> with a = −0.4999.</summary>
    public static Datum Paper => Power(-0.4999);

    /// <summary>The harmonic function arg(z₀ − z), z₀ = 1 + i/3, on a sector. It jumps at z₀.</summary>
    public static Datum Step => BuiltIn(_ => new StepField(), OffCorner.Position);

    /// <summary>The harmonic function e^x sin y, with a polygon scaled to fit the square (−1, 1)².</summary>
    public static Datum Smooth => BuiltIn(_ => new SmoothField());

    internal bool HasSource => parts.F is not null || parts.FDiv is not null;

    internal bool HasExactSolution => IsBuiltIn || parts.Exact is not null;

    internal bool IsBuiltIn => builtIn is not null;

    /// <summary>
    /// The harmonic function r^a sin aθ on a sector, for a &gt; −1/2. On a polygon it is the sum of such functions at
    /// all corners, or at the widest angle if there is no corner.
    /// </summary>
    public static Datum Power(double a)
    {
        RequireSquareIntegrable(a);
        return BuiltIn(domain => PowerSum.OfExponent(domain, a));
    }

    /// <summary>The harmonic function Re (z₀ − z)^a, z₀ = 1 + i/3, on a sector, for a &gt; −1/2.</summary>
    public static Datum Spike(double a)
    {
        RequireSquareIntegrable(a);
        return BuiltIn(_ => new SpikeField(a), OffCorner.Position);
    }

    /// <summary>
    /// A datum written in C#. The functions must be pure: they are called in any order, from any thread.
    /// </summary>
    /// <param name="u">The boundary values. They default to <paramref name="exact"/>.</param>
    /// <param name="f">The source. It defaults to 0.</param>
    /// <param name="exact">The solution. Without it, errors are differences between levels.</param>
    /// <param name="fDiv">A vector field whose divergence is added to the source, for a source in H⁻¹.</param>
    /// <param name="singularPoints">Where the data blow up or have a narrow feature, besides the corners.</param>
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
        : new Datum(parts, null);

    /// <summary>What is mathematically wrong with the datum on this domain.</summary>
    internal IReadOnlyList<DatumFault> FindFaults(Domain domain)
    {
        try
        {
            return On(domain).Faults;
        }
        catch (NumericsException fault) when (fault.Key is not null)
        {
            return [DatumFault.From(fault)];
        }
    }

    internal bool HasUniformSource(Domain domain) => parts.FDiv is null && parts.F?.ConstantOn(domain) is not null;

    internal DomainData On(Domain domain) => latest is { } known && known.Domain.Equals(domain)
        ? known
        : latest = DomainData.Of(domain, builtIn is null ? parts : parts with { Exact = builtIn(domain) }, IsBuiltIn);

    private static Datum BuiltIn(Func<Domain, IField> solution, params Point[] singularPoints) =>
        new(new DatumParts { SingularPoints = singularPoints }, solution);

    private static void RequireSquareIntegrable(double a)
    {
        if (!(a > -0.5 && double.IsFinite(a)))
        {
            throw new ArgumentOutOfRangeException(nameof(a), a, "The boundary values are in L² only for a > −1/2.");
        }
    }
}

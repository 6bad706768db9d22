using DualScm.Numerics.Boundary;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Integration;

namespace DualScm.Numerics.Data;

/// <summary>A datum on one sector: its fields by name, and its boundary values side by side.</summary>
internal sealed class SectorData
{
    private readonly Lazy<IReadOnlyList<DatumFault>> faults;
    private readonly bool isBuiltIn;

    public SectorData(Sector sector, DatumParts parts, bool isBuiltIn)
    {
        this.isBuiltIn = isBuiltIn;
        Sector = sector;
        SingularPoints = parts.SingularPoints;
        Exact = parts.Exact is null ? null : new NamedField("exact", parts.Exact);
        SampledBoundary? sampled = parts.Samples is null ? null : new SampledBoundary(sector, parts.Samples);
        U = sampled is not null
            ? new NamedField("samples", sampled)
            : parts.U is null ? Exact! : new NamedField("u", parts.U);
        Boundary = new BoundaryValues(sector, U, SingularPoints, sampled?.Kinks ?? []);
        Source = parts.F is null ? null : OfSource("f", parts.F);
        Divergence = parts.FDiv is var (x, y) ? [OfSource("f_div", x), OfSource("f_div", y)] : [];
        faults = new(() => DatumChecks.Run(this));
    }

    public Sector Sector { get; }

    public IReadOnlyList<Point> SingularPoints { get; }

    public NamedField U { get; }

    public BoundaryValues Boundary { get; }

    public NamedField? Exact { get; }

    public NamedField? Source { get; }

    /// <summary>The two components of F in the source's part div F, or none.</summary>
    public NamedField[] Divergence { get; }

    public IReadOnlyList<DatumFault> Faults => faults.Value;

    /// <summary>
    /// A source matters as far as it moves the solution, which is at least of the boundary values' size.
    /// </summary>
    public NamedField OfSource(string key, IField field) => new(key, field, (0.1 * Boundary.TypicalSize) + 1e-200);

    /// <summary>For an integrand that holds some of the datum's fields.</summary>
    public FieldSet SetOf(params NamedField[] fields) => new(Sector, SingularPoints, isBuiltIn, fields);
}

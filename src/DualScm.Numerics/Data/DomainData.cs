using DualScm.Numerics.Boundary;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Singular;

namespace DualScm.Numerics.Data;

/// <summary>
/// A datum on one domain: its fields by name, and its boundary values side by side. The fields are those of the problem
/// in local coordinates, in units of <see cref="Unit"/>.
/// </summary>
internal sealed class DomainData
{
    private readonly Lazy<IReadOnlyList<DatumFault>> faults;
    private readonly bool isBuiltIn;

    public DomainData(Domain domain, DatumParts parts, bool isBuiltIn)
    {
        this.isBuiltIn = isBuiltIn;
        Domain = domain;
        double scale = domain.Placement.Scale;
        IField Local(string key, IField field, double factor) => field.FaultOn(domain, key != "u") is string fault
            ? throw new NumericsException($"{key} {fault}", key)
            : ScaledField.Of(field, factor / Unit);

        SingularPoints = [.. parts.SingularPoints.Select(domain.Placement.ToLocal)];
        Exact = parts.Exact is null ? null : new NamedField("exact", Local("exact", parts.Exact, 1));
        SampledBoundary? sampled = parts.Samples is null ? null : new SampledBoundary(domain, parts.Samples);
        U = sampled is not null
            ? new NamedField("samples", sampled)
            : parts.U is null ? Exact! : new NamedField("u", Local("u", parts.U, 1));
        Boundary = new BoundaryValues(domain, U, SingularPoints, sampled?.Kinks ?? []);
        Source = parts.F is null ? null : OfSource("f", Local("f", parts.F, scale * scale));
        Divergence = parts.FDiv is var (x, y)
            ? [OfSource("f_div", Local("f_div", x, scale)), OfSource("f_div", Local("f_div", y, scale))]
            : [];
        faults = new(() => DatumChecks.Run(this));
    }

    public Domain Domain { get; }

    /// <summary>The user's value of the solution where the numerics have 1.</summary>
    public double Unit { get; } = 1;

    /// <summary>The declared ones, in local coordinates.</summary>
    public IReadOnlyList<Point> SingularPoints { get; }

    public NamedField U { get; }

    public BoundaryValues Boundary { get; }

    public NamedField? Exact { get; }

    public NamedField? Source { get; }

    /// <summary>The two components of F in the source's part div F, or none.</summary>
    public NamedField[] Divergence { get; }

    public IReadOnlyList<DatumFault> Faults => faults.Value;

    /// <summary>For an integrand that holds some of the datum's fields.</summary>
    public FieldSet SetOf(params NamedField[] fields) => new(Domain, SingularPoints, isBuiltIn, fields);

    /// <summary>Adds the source to a load vector, and returns (f, s_k) for each corner.</summary>
    public double[] AssembleSource(MeshFunction load, Team team)
    {
        // The rules must resolve the singular functions too, so their sum comes along as a field.
        bool hasCorners = Domain.Cuts.Length > 0;
        NamedField[] guide = hasCorners
            ? [new("the singular functions", PowerSum.Primal(Domain, Array.ConvertAll(Domain.Cuts, _ => 1.0)))]
            : [];
        LoadAssembly[] parts = MeshIntegral.Of(
            () => new LoadAssembly(load, null, Divergence.Length > 0, hasCorners ? new CornerMoments(Domain) : null),
            SetOf([Source ?? NamedField.Zero, .. Divergence, .. guide]),
            load.Mesh,
            team,
            pieces: 32);
        return hasCorners ? CornerMoments.Total(Array.ConvertAll(parts, part => part.Moments!)) : [];
    }

    /// <summary>
    /// A source matters as far as it moves the solution, which is at least of the boundary values' size.
    /// </summary>
    private NamedField OfSource(string key, IField field) => new(key, field, (0.1 * Boundary.TypicalSize) + 1e-200);
}

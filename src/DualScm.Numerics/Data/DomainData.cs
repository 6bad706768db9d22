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
    /// <summary>
    /// Data of a size between 2⁻⁶⁴ and 2⁶⁴ need no unit: their squares are far from the ends of the doubles.
    /// </summary>
    private const int LargestPlainExponent = 64;

    /// <summary>Beyond these, values near a singular point overflow, or small ones lose their digits.</summary>
    private const double Smallest = 1e-270, Largest = 1e250;

    private const double SecondsPerCutCell = 3e-5;

    private readonly List<DatumFault> found = [];
    private readonly List<Point> points;
    private readonly Lazy<IReadOnlyList<DatumFault>> faults;
    private readonly BoundaryValues? boundary;
    private volatile double[]? onPrimals;

    private DomainData(Domain domain, DatumParts parts, bool isBuiltIn, double unit)
    {
        (Domain, Unit) = (domain, unit);
        double scale = domain.Placement.Scale;
        NamedField Local(string key, IField field, double factor, Limits limits) =>
            field.FaultOn(domain, key != "u") is string fault
                ? throw new NumericsException($"{key} {fault}", key)
                : new NamedField(key, ScaledField.Of(field, factor / unit)) { Limits = limits };

        // Formulas show their singular points themselves, and more exactly than they can be declared.
        bool needsPoints = isBuiltIn || Array.Exists(
            [parts.U, parts.Exact, parts.F, parts.FDiv?.X, parts.FDiv?.Y], field => field?.IsSampled == true);
        SingularPoints = Array.ConvertAll<Point, Point>([.. parts.SingularPoints], domain.Placement.ToLocal);
        points = needsPoints ? [.. SingularPoints] : [];
        NamedField? exact = parts.Exact is null ? null : Local("exact", parts.Exact, 1, Limits.Solution);
        Samples = parts.Samples is null ? null : new SampledBoundary(domain, parts.Samples);
        U = Samples is not null ? new NamedField("samples", ScaledField.Of(Samples, 1 / unit))
            : parts.U is null ? exact!
            : Local("u", parts.U, 1, Limits.Solution);
        IsUDefinedInside = parts.U?.FaultOn(domain, isNeededInside: true) is null;
        boundary = Checked(() => new BoundaryValues(domain, U, points, Samples?.Kinks ?? []));
        points.AddRange(boundary?.Poles ?? []);

        Exact = exact is null || isBuiltIn ? exact : Explored(exact);
        Source = parts.F is null ? null : Explored(OfSource(Local("f", parts.F, scale * scale, Limits.Source)));
        Divergence = parts.FDiv is var (x, y)
            ? Array.ConvertAll([x, y], part => Explored(OfSource(Local("f_div", part, scale, Limits.Divergence))))
            : [];
        faults = new(() => found.Count > 0 || isBuiltIn ? found : DatumChecks.Run(this));
    }

    public Domain Domain { get; }

    /// <summary>The user's value of the solution where the numerics have 1.</summary>
    public double Unit { get; }

    /// <summary>The declared ones, in local coordinates.</summary>
    public IReadOnlyList<Point> SingularPoints { get; }

    public NamedField U { get; }

    public bool IsUDefinedInside { get; }

    /// <summary>In the user's units.</summary>
    public SampledBoundary? Samples { get; }

    public BoundaryValues Boundary => boundary ?? throw new NumericsException(found[0].Message, found[0].Key);

    public NamedField? Exact { get; }

    public NamedField? Source { get; }

    /// <summary>The two components of F in the source's part div F, or none.</summary>
    public NamedField[] Divergence { get; }

    public IReadOnlyList<DatumFault> Faults => faults.Value;

    /// <summary>Those that the integrals over the domain need: found, or declared for what is no formula.</summary>
    public IReadOnlyList<Point> FoundPoints => points;

    /// <summary>The source if it is a constant, as when there is none.</summary>
    public double? UniformSource => Divergence.Length > 0 ? null : Source is null ? 0 : Source.Field.ConstantOn(Domain);

    /// <summary>
    /// About how far the integrals of the datum may be off, relative to <see cref="Size"/>: by the rules' tolerance,
    /// by rounding noise, and by what is extrapolated.
    /// </summary>
    public double Accuracy
    {
        get
        {
            double error = Boundary.Noise + (1e-12 * Boundary.TypicalSize);
            foreach (NamedField part in UniformSource is null ? InnerFields.Where(one => one != Exact) : [])
            {
                error += part.Noise + ((part.Doubt + (part.Field.IsSampled ? 1e-8 : 1e-10)) * part.Size!.Value);
            }

            return Size > 0 ? error / Size : 0;
        }
    }

    /// <summary>The fields that are needed inside the domain.</summary>
    public NamedField[] InnerFields => [.. new[] { Exact, Source }.OfType<NamedField>(), .. Divergence];

    /// <summary>About how large the solution is.</summary>
    public double Size => Math.Max(Boundary.TypicalSize, InnerFields.Max(one => one.Size) ?? 0);

    private NamedField[] SourceFields => [Source ?? NamedField.Zero, .. Divergence];

    /// <summary>The rough time that the curves in the source and in the solution add to a solve, on one core.</summary>
    public double CurveSeconds(int level) =>
        SecondsPerCutCell * Math.ScaleB(SourceFields.Max(part => part.CutCells) + (Exact?.CutCells ?? 0), level);

    public static DomainData Of(Domain domain, DatumParts parts, bool isBuiltIn)
    {
        var data = new DomainData(domain, parts, isBuiltIn, 1);
        double size = isBuiltIn || data.found.Count > 0 ? 0 : data.Size;
        if (size is > 0 and (< Smallest or > Largest))
        {
            string key = Array.Find(data.InnerFields, field => field.Size == size)?.Key ?? data.U.Key;
            throw new NumericsException(
                FormattableString.Invariant($"{key} is of size {size:0.#e0}, too {(size < 1 ? "small" : "large")} ")
                + "for double precision; scale the data to between 1e-200 and 1e200",
                key);
        }

        return size == 0 || Math.Abs(Math.ILogB(size)) <= LargestPlainExponent
            ? data
            : new DomainData(domain, parts, isBuiltIn, Math.ScaleB(1, Math.ILogB(size)));
    }

    /// <summary>
    /// For an integrand that holds some of the datum's fields. Any other formula or function among them is explored.
    /// </summary>
    /// <exception cref="NumericsException">Such a field cannot be integrated.</exception>
    public FieldSet SetOf(params NamedField[] fields)
    {
        List<Point> all = [.. points];
        NamedField[] known = Array.ConvertAll(
            fields,
            field => field.Size is null && (field.Field.IsSampled || field.Field.NewSurveyor() is not null)
                ? Exploration.Of(Domain, field, all)
                : field);
        return new FieldSet(Domain, all, known);
    }

    /// <summary>Adds the source to a load vector, and returns (f, s_k) for each corner.</summary>
    public double[] AssembleSource(MeshFunction load, Team team)
    {
        // What a function shows depends on where it is sampled, so both integrals must have the same points.
        if (Domain.Cuts.Length > 0 && Array.Exists(SourceFields, part => part.Field.IsSampled))
        {
            return WithPrimals(load, load.Mesh, team);
        }

        FieldSet set = SetOf(SourceFields);
        MeshIntegral.Of(() => new LoadAssembly(load, null, Divergence.Length > 0), set, load.Mesh, team);
        return SourceOnPrimals(team);
    }

    /// <summary>(f, s_k) for each corner, which for formulas is the same on every level.</summary>
    public double[] SourceOnPrimals(Team team) =>
        onPrimals ??= Domain.Cuts.Length == 0 ? [] : WithPrimals(null, new Mesh(Domain.Coarse, 0), team);

    private double[] WithPrimals(MeshFunction? load, Mesh mesh, Team team)
    {
        // The rules must resolve the singular functions too, so their sum comes along as a field.
        var guide = new NamedField(
            "the singular functions", PowerSum.Primal(Domain, Array.ConvertAll(Domain.Cuts, _ => 1.0)));
        LoadAssembly[] parts = MeshIntegral.Of(
            () => new LoadAssembly(load, null, Divergence.Length > 0, new CornerMoments(Domain)),
            SetOf([.. SourceFields, guide]),
            mesh,
            team,
            pieces: 32);
        return CornerMoments.Total(Array.ConvertAll(parts, part => part.Moments!));
    }

    /// <summary>
    /// A source matters as far as it moves the solution, which is at least of the boundary values' size. For a formula
    /// that allowance is not needed, since its rounding is known.
    /// </summary>
    private NamedField OfSource(NamedField field) => field.Field.IsSampled
        ? field with { LeastScale = (0.1 * boundary?.TypicalSize ?? 0) + NamedField.Tiny }
        : field;

    private NamedField Explored(NamedField field) => Checked(() =>
    {
        DatumChecks.RequireSlowGrowth(Domain, field, points);
        int known = points.Count;
        try
        {
            return Exploration.Of(Domain, field, points);
        }
        finally
        {
            // Too fast a growth at a point that was found is the better reason for any failure.
            if (points.Count > known)
            {
                DatumChecks.RequireSlowGrowth(Domain, field, points);
            }
        }
    }) ?? field;

    private T? Checked<T>(Func<T> make)
        where T : class
    {
        try
        {
            return make();
        }
        catch (NumericsException fault)
        {
            if (!found.Exists(known => known.Key == fault.Key))
            {
                found.Add(DatumFault.From(fault));
            }

            return null;
        }
    }
}

using DualScm.Numerics.Boundary;
using DualScm.Numerics.Data;
using DualScm.Numerics.Domains;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Flux;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Multigrid;

namespace DualScm.Numerics.Method;

/// <summary>The source as a load vector.</summary>
/// <param name="Vector">(f, φᵢ), or null for f = 0.</param>
/// <param name="OnPrimal">(f, s).</param>
internal sealed record Load(MeshFunction? Vector, double OnPrimal);

/// <summary>
/// One problem on its mesh: the building blocks of the method. It owns the memory of all that it returns.
/// </summary>
internal sealed class Discretization(Problem problem, SolverOptions options, Team team) : IDisposable
{
    /// <summary>
    /// The algebraic error that is allowed, relative to the solution and to its discretization error.
    /// </summary>
    private const double OfSolution = 1e-9, OfMeshError = 1e-7;

    private readonly Arena arena = new(options.Spares);
    private readonly SingularFunctions singular = new(problem.Sector);
    private PoissonSolver? solver;

    public Problem Problem => problem;

    public SectorData Data { get; } = problem.Datum.On(problem.Sector);

    public Mesh Mesh { get; } = new(Fan.Of(problem.Sector), problem.Level);

    /// <summary>Of the slowest solve so far.</summary>
    public int Iterations { get; private set; }

    public double[] Regularize() => Regularizer.Trace(Data.Boundary, Mesh, problem.Regularization, team);

    /// <summary>The boundary values of factor · s.</summary>
    public double[] TraceOfPrimal(double factor) => Trace(singular.Primal, factor);

    /// <summary>The boundary values of factor · d, with 0 at the corner.</summary>
    public double[] TraceOfDual(double factor) => Trace(singular.Dual, factor);

    public Load AssembleSource()
    {
        if (!problem.Datum.HasSource)
        {
            return new Load(null, 0);
        }

        var load = new MeshFunction(Mesh, arena);
        NamedField onPrimal = problem.Sector.IsReentrant ? SourceOnPrimal.Of(Data) : NamedField.Zero;
        FieldSet fields = Data.SetOf([onPrimal, Data.Source ?? NamedField.Zero, .. Data.Divergence]);
        var assembly = new LoadAssembly(load, null, hasDivergence: Data.Divergence.Length > 0);
        return new Load(load, MeshIntegral.Of(assembly, fields, Mesh, team).First);
    }

    /// <summary>The load vector (d + q_h, φᵢ).</summary>
    public MeshFunction AssembleDual(MeshFunction q)
    {
        var load = new MeshFunction(Mesh, arena);
        MeshIntegral.Of(new LoadAssembly(load, q, hasDivergence: false), WithoutData(singular.Dual), Mesh, team);
        return load;
    }

    public FluxIntegral ExactFlux() => FluxIntegral.Of(Data.Boundary, team.Cancellation);

    /// <summary>
    /// The P1 function with this trace and load. Its algebraic error stays far below the discretization error that
    /// <paramref name="matters"/>, by default its own.
    /// </summary>
    public PoissonSolution Solve(double[] trace, MeshFunction? load, double? matters = null)
    {
        solver ??= new PoissonSolver(Mesh, team, options.Spares);
        var accuracy = new Accuracy(
            options.Tightening * OfSolution, options.Tightening * OfMeshError, matters, options.MaxIterations);
        PoissonSolution solution = solver.Solve(trace, load, accuracy, arena);
        Iterations = Math.Max(Iterations, solution.Iterations);
        return solution;
    }

    /// <summary>Frees the solver's buffers, before functions that need their room are made.</summary>
    public void ReleaseSolver()
    {
        solver?.Dispose();
        solver = null;
    }

    /// <summary>
    /// With e = y − v_h − shift · p and p = d + q_h: (e, e), (e, p), (p, p), (v_h, p). Without q_h, p is 0.
    /// </summary>
    public Sums ProductsWithExact(MeshFunction v, MeshFunction? q, double shift = 0)
    {
        FieldSet fields = Data.SetOf(Data.Exact!, q is null ? NamedField.Zero : singular.Dual);
        return MeshIntegral.Of(new InnerProducts(v, q, shift), fields, Mesh, team);
    }

    /// <summary>With p = q_h, plus d if asked: (v_h, v_h), (p, p) and (v_h, p).</summary>
    public (double VV, double PP, double VP) Products(MeshFunction v, MeshFunction? q, bool plusDual)
    {
        FieldSet fields = WithoutData(plusDual ? singular.Dual : NamedField.Zero);
        (double vv, _, double pp, double vp) = MeshIntegral.Of(new InnerProducts(v, q), fields, Mesh, team);
        return (vv, pp, vp);
    }

    public MeshFunction Difference(MeshFunction function, MeshFunction coarser) => function.Minus(coarser, arena, team);

    public void Dispose()
    {
        ReleaseSolver();
        arena.Dispose();
    }

    private FieldSet WithoutData(NamedField second) =>
        new(problem.Sector, [], isAnalytic: true, NamedField.Zero, second);

    private double[] Trace(NamedField field, double factor)
    {
        double[] trace = field.ValuesAt(problem.Sector, Mesh.Boundary.Positions());
        for (int node = 0; node < trace.Length; node++)
        {
            trace[node] = node == 0 ? 0 : factor * trace[node];
        }

        return trace;
    }
}

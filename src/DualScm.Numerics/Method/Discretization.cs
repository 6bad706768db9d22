using DualScm.Numerics.Boundary;
using DualScm.Numerics.Data;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Fields;
using DualScm.Numerics.Flux;
using DualScm.Numerics.Integration;
using DualScm.Numerics.Meshes;
using DualScm.Numerics.Multigrid;
using DualScm.Numerics.Singular;

namespace DualScm.Numerics.Method;

/// <summary>
/// One problem on its mesh: the building blocks of the method, in local coordinates and the datum's unit. It owns the
/// memory of all that it returns.
/// </summary>
internal sealed class Discretization(Problem problem, SolverOptions options, Team team) : IDisposable
{
    /// <summary>
    /// The algebraic error that is allowed, relative to the solution and to its discretization error.
    /// </summary>
    private const double OfSolution = 1e-9, OfMeshError = 1e-7;

    /// <summary>
    /// A quantity may be far smaller than the solution, and is extrapolated, so it needs more digits.
    /// </summary>
    private const double OfSolutionForQuantities = 1e-13;

    private readonly Arena arena = new(options.Spares);
    private PoissonSolver? solver;

    public Problem Problem => problem;

    public Domain Domain => problem.Domain;

    public DomainData Data { get; } = problem.Datum.On(problem.Domain);

    public Mesh Mesh { get; } = new(problem.Domain.Coarse, problem.Level);

    public Team Team => team;

    /// <summary>Of the slowest solve so far.</summary>
    public int Iterations { get; private set; }

    private Point[] BoundaryNodes => field ??= Mesh.Boundary.Positions();

    public double[] Regularize() => Regularizer.Trace(Data.Boundary, Mesh, problem.Regularization, team);

    /// <summary>The P1 solution with this trace and the datum's source, and (f, s_k) for each corner.</summary>
    public (PoissonSolution Solution, double[] SourceOnPrimals) SolveWithSource(double[] trace)
    {
        if (!problem.Datum.HasSource)
        {
            return (Solve(trace, null), new double[Domain.Cuts.Length]);
        }

        using var scratch = new Arena(options.Spares);
        var load = new MeshFunction(Mesh, scratch);
        double[] onPrimals = Data.AssembleSource(load, team);
        return (Solve(trace, load), onPrimals);
    }

    /// <summary>(∇v_h, ∇B_h s_k) − (g, B_h s_k) for each corner, where g is the source of v_h.</summary>
    public double[] ReactionsOnPrimals(PoissonSolution solution)
    {
        var moments = new CornerMoments(Domain);
        var batch = new PointBatch(Domain);
        for (int first = 0; first < BoundaryNodes.Length; first += batch.Count)
        {
            batch.Clear();
            while (batch.Count < PointBatch.Capacity && first + batch.Count < BoundaryNodes.Length)
            {
                batch.Add(BoundaryNodes[first + batch.Count]);
            }

            moments.Add(batch, solution.Reactions.AsSpan(first), [], []);
        }

        return CornerMoments.Total(moments);
    }

    /// <summary>Σ c_k p_k: the sum of the d_k, and the discrete harmonic function that cancels it on Γ.</summary>
    /// <param name="coefficients">The c_k.</param>
    /// <param name="matters">The error in it that would be as large as the discretization error of z_h.</param>
    public DualFunction SolveDual(double[] coefficients, double matters)
    {
        var singular = new NamedField("the dual singular function", PowerSum.Dual(Domain, coefficients));
        return new DualFunction(coefficients, singular, Solve(Negated(singular), null, matters));
    }

    /// <summary>The boundary values of a field's negative.</summary>
    public double[] Negated(NamedField field) =>
        Array.ConvertAll(field.ValuesAt(Domain, BoundaryNodes), value => -value);

    /// <summary>The load vector (p, φᵢ).</summary>
    public MeshFunction AssembleLoad(DualFunction p)
    {
        var load = new MeshFunction(Mesh, arena);
        MeshIntegral.Of(
            () => new LoadAssembly(load, p.Regular.Function, hasDivergence: false),
            WithoutData([p.Singular]),
            Mesh,
            team);
        return load;
    }

    public FluxIntegral[] ExactFluxes() => FluxIntegral.Of(Data.Boundary, team.Cancellation, Mesh);

    /// <summary>
    /// The P1 function with this trace and load. Its algebraic error stays far below the discretization error that
    /// <paramref name="matters"/>, by default its own.
    /// </summary>
    public PoissonSolution Solve(double[] trace, MeshFunction? load, double? matters = null)
    {
        solver ??= new PoissonSolver(Mesh, team, options.Spares);
        double ofSolution = problem.Quantities.Count > 0 ? OfSolutionForQuantities : OfSolution;
        var accuracy = new Accuracy(
            options.Tightening * ofSolution, options.Tightening * OfMeshError, matters, options.MaxIterations);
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

    /// <inheritdoc cref="Products"/>
    public double[] ProductsOf(Term[] terms, (int A, int B)[] pairs, double[]? taken = null, bool hasOwnField = false)
    {
        FieldSet SetOf(NamedField[] fields) =>
            hasOwnField || fields.Contains(Data.Exact) ? Data.SetOf(fields) : WithoutData(fields);
        return Products.Of(
            terms, pairs, taken ?? [], (create, fields) => MeshIntegral.Of(create, SetOf(fields), Mesh, team));
    }

    public MeshFunction Difference(MeshFunction function, MeshFunction coarser) => function.Minus(coarser, arena, team);

    public void Dispose()
    {
        ReleaseSolver();
        arena.Dispose();
    }

    private FieldSet WithoutData(NamedField[] fields) => new(Domain, [], fields);
}

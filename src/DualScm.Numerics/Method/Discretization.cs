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
internal sealed class Discretization(Problem problem, SolverOptions options, Team team, Mesh? mesh = null)
    : IDisposable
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

    public Mesh Mesh { get; } = mesh ?? new(problem.Domain.Coarse, problem.Level);

    public Team Team => team;

    /// <summary>Of the slowest solve so far.</summary>
    public int Iterations { get; private set; }

    /// <summary>The level below, if errors are differences. Each solve then brings its solution there along.</summary>
    public Discretization? Below => field ??=
        mesh is null && problem.Level > 0 && !problem.Datum.HasExactSolution && !options.SkipsErrors
            ? new Discretization(problem with { Level = problem.Level - 1 }, options, team, Mesh.Coarser)
            : null;

    private Point[] BoundaryNodes => field ??= Mesh.Boundary.Positions();

    /// <summary>The algebraic error stays far below the discretization error.</summary>
    private Accuracy Wanted => new(
        options.Tightening * (problem.Quantities.Count > 0 ? OfSolutionForQuantities : OfSolution),
        options.Tightening * OfMeshError,
        null,
        options.MaxIterations);

    public double[] Regularize() => Regularizer.Trace(Data.Boundary, Mesh, problem.Regularization, team);

    /// <summary>The P1 solution with these traces and the datum's source, and (f, s_k) for each corner.</summary>
    public (PoissonSolution Solution, double[] SourceOnPrimals) SolveWithSource(double[] trace, double[]? traceBelow)
    {
        // A constant needs no load vector, and (f, s_k) depends on no mesh.
        using var scratch = new Arena(options.Spares);
        double? constant = Data.UniformSource;
        var load = new MeshFunction(constant is null ? Mesh : new Mesh(Domain.Coarse, 0), scratch);
        double[] onPrimals = constant is null || (constant != 0 && Domain.Cuts.Length > 0)
            ? Data.AssembleSource(load, team)
            : new double[Domain.Cuts.Length];
        return (Solve(trace, traceBelow, constant is null ? load : null, constant ?? 0), onPrimals);
    }

    /// <summary>(∇y_h, ∇B_h s_k) + (f, s_k − B_h s_k) for each corner.</summary>
    public double[] DiscreteFluxes(PoissonSolution solution, double[] sourceOnPrimals)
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

        double[] reactions = CornerMoments.Total(moments);
        return Arrays.Of(reactions.Length, corner => reactions[corner] + sourceOnPrimals[corner]);
    }

    /// <summary>Σ c_k p_k: the sum of the d_k, and the discrete harmonic function that cancels it on Γ.</summary>
    /// <param name="coefficients">The c_k.</param>
    /// <param name="below">Those on the level below, if it is wanted.</param>
    /// <param name="y">The solution that it corrects.</param>
    /// <param name="weight">Its largest factor in z_h, by which its errors count.</param>
    public DualFunction SolveDual(double[] coefficients, double[]? below, PoissonSolution y, double weight)
    {
        NamedField singular = Dual(coefficients);
        double[]? traceBelow = below is null ? null : Below!.Negated(Dual(below));

        // A single p_k also gives β_h and the best correction, so it needs digits of its own.
        bool isSingle = DualBasis.IsOneByOne(Domain);
        Accuracy accuracy = Wanted with
        {
            OfSolution = options.Tightening * (isSingle ? OfSolution : 1),
            MeshError = weight == 0 ? 1 : y.MeshError / weight,
            Absolute = weight == 0 ? double.PositiveInfinity : Wanted.OfSolution * y.Norm / weight,
        };

        // The whole correction shrinks from level to level, so the one below is a poor start.
        PoissonSolution regular = Solve(Negated(singular), traceBelow, null, 0, accuracy, isAlike: isSingle);
        return new DualFunction(coefficients, below, singular, regular);
    }

    /// <summary>Σ c_k d_k.</summary>
    public NamedField Dual(double[] coefficients) =>
        new("the dual singular function", PowerSum.Dual(Domain, coefficients));

    /// <summary>The boundary values of a field's negative.</summary>
    public double[] Negated(NamedField field)
    {
        double[] values = field.ValuesAt(Domain, BoundaryNodes);
        return Arrays.Of(values.Length, node => -values[node]);
    }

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

    /// <summary>The P1 function with this trace, load and constant source.</summary>
    public PoissonSolution Solve(
        double[] trace,
        double[]? traceBelow,
        MeshFunction? load,
        double constant = 0,
        Accuracy? accuracy = null,
        bool isAlike = true)
    {
        // Quantities have the same bits with errors and without.
        bool startsBelow = isAlike && problem.Quantities.Count == 0;
        solver ??= new PoissonSolver(Mesh, team, options.Spares);
        PoissonSolution solution = traceBelow is null
            ? solver.Solve(trace, load, accuracy ?? Wanted, arena, constant)
            : solver.SolveWithCoarser(trace, traceBelow, load, accuracy ?? Wanted, arena, constant, startsBelow);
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
    public double[] ProductsOf(Term[] terms, Pair[] pairs, double[]? taken = null, bool hasOwnField = false)
    {
        FieldSet SetOf(NamedField[] fields) =>
            hasOwnField || fields.Contains(Data.Exact) ? Data.SetOf(fields) : WithoutData(fields);
        return Products.Of(
            terms, pairs, taken ?? [], (create, fields) => MeshIntegral.Of(create, SetOf(fields), Mesh, team));
    }

    public void Dispose()
    {
        ReleaseSolver();
        arena.Dispose();
    }

    private FieldSet WithoutData(NamedField[] fields) => new(Domain, [], fields);
}

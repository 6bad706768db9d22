using DualScm.Numerics.Data;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Flux;
using DualScm.Numerics.Method;
using DualScm.Numerics.Multigrid;

namespace DualScm.Numerics;

/// <summary>The dual singular complement method of Apel, Nicaise and Pfefferer.</summary>
public static class DualSingularComplement
{
    /// <summary>Solves a problem and returns its numbers.</summary>
    /// <param name="problem">The domain, the mesh and the data.</param>
    /// <param name="rule">The rule for the flux integral, by default the exact one. A convex domain has none.</param>
    /// <param name="options">The threads and the iteration limit.</param>
    /// <param name="cancellation">Stops the solve within a moment.</param>
    /// <exception cref="NumericsException">
    /// The datum is faulty, or a solve or an integral does not converge.
    /// </exception>
    public static Outcome Solve(
        Problem problem,
        FluxRule? rule = null,
        SolverOptions? options = null,
        CancellationToken cancellation = default)
    {
        rule ??= FluxRule.Exact;
        return Correct(problem, SolveFields(problem, options ?? new(), cancellation, rule), rule, cancellation);
    }

    /// <summary>Solves a problem and returns the mesh with every function of the method at its nodes.</summary>
    /// <inheritdoc cref="Solve"/>
    public static NodalSolution SolveAtNodes(
        Problem problem, FluxRule? rule = null, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        (rule, options) = (rule ?? FluxRule.Exact, options ?? new());
        Validate(problem, options);
        if (problem.Level > NodalSolution.HighestLevel(problem.Domain))
        {
            throw new NumericsException(
                $"nodal values are available up to level {NodalSolution.HighestLevel(problem.Domain)}");
        }

        using var team = new Team(options.Threads, cancellation);
        using var space = new Discretization(problem, options, team);
        FieldSolution fields = SolveOn(space, rule);
        FieldSummary summary = Measure(space, fields, options);
        var correction = new Correction(problem, rule, cancellation);
        double[] deltas = Correction.Deltas(fields.DiscreteFluxes, correction.Fluxes(fields.Fluxes, problem.Level));
        return new NodalSolution(space, fields, deltas, summary, correction.OutcomeOf(summary));
    }

    /// <summary>Whether one field solve serves all flux rules. If not, it depends on the rule too.</summary>
    internal static bool SharesFields(Domain domain) => DualBasis.IsOneByOne(domain);

    /// <summary>The expensive half. The rule matters only where <see cref="SharesFields"/> is false.</summary>
    internal static FieldSummary SolveFields(
        Problem problem, SolverOptions options, CancellationToken cancellation, FluxRule? rule = null)
    {
        Validate(problem, options);
        rule = rule is null || SharesFields(problem.Domain) ? FluxRule.Exact : rule;
        using var team = new Team(options.Threads, cancellation);
        using var space = new Discretization(problem, options, team);
        return Measure(space, SolveOn(space, rule), options);
    }

    /// <summary>The paper's algorithm, for every corner.</summary>
    internal static FieldSolution SolveOn(Discretization space, FluxRule rule)
    {
        // Regularize u to u^h, and solve for y_h with these boundary values.
        double[] trace = space.Regularize();
        (PoissonSolution y, double[] sourceOnPrimals) = space.SolveWithSource(trace, space.Below?.Regularize());
        if (space.Domain.Cuts.Length == 0)
        {
            return new FieldSolution(trace, y, [], [], []);
        }

        // Testing the equations of y_h and φ̃_h against each other cancels φ̃_h from α_h − γ_h, and leaves
        // π δ_k = (∇y_h, ∇B_h s_k) + (f, s_k − B_h s_k) − Q_k.
        double[] discreteFluxes = space.DiscreteFluxes(y, sourceOnPrimals);
        double[]? discreteFluxesBelow = space.Below?.DiscreteFluxes(y.Coarser!, sourceOnPrimals);
        FluxIntegral[] fluxes = space.ExactFluxes();
        var correction = new Correction(
            space.Problem, SharesFields(space.Domain) ? FluxRule.Exact : rule, space.Team.Cancellation);
        double[] DeltasOn(int level, double[] discrete) =>
            Correction.Deltas(discrete, correction.Fluxes(fluxes, level));
        double[] deltas = DeltasOn(space.Mesh.Level, discreteFluxes);

        // p_k is d_k plus the discrete harmonic function that cancels it on Γ. In z_h its error counts times δ_k.
        double[][] basis = DualBasis.For(space.Domain, deltas);
        double[][]? below = discreteFluxesBelow is null
            ? null
            : DualBasis.For(space.Domain, DeltasOn(space.Mesh.Level - 1, discreteFluxesBelow));
        double weight = DualBasis.LargestWeight(space.Domain, deltas);
        DualFunction[] duals = Arrays.Of(basis.Length, k => space.SolveDual(basis[k], below?[k], y, weight));
        return new FieldSolution(trace, y, discreteFluxes, fluxes, duals) { DiscreteFluxesBelow = discreteFluxesBelow };
    }

    /// <inheritdoc cref="Correction"/>
    internal static Outcome Correct(
        Problem problem, FieldSummary fields, FluxRule rule, CancellationToken cancellation) =>
        new Correction(problem, rule, cancellation).OutcomeOf(fields);

    private static FieldSummary Measure(Discretization space, FieldSolution fields, SolverOptions options)
    {
        QuantitySummary[] quantities = QuantityMeasures.Of(space, fields);
        space.ReleaseSolver();
        FieldSummary summary = options.SkipsErrors ? FieldMeasures.WithoutErrors(space, fields)
            : space.Problem.Datum.HasExactSolution ? FieldMeasures.AgainstExact(space, fields)
            : FieldMeasures.AgainstCoarser(space, fields);
        return summary with { Quantities = quantities };
    }

    private static void Validate(Problem problem, SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfNegative(problem.Level);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(problem.Level, Problem.MaxLevel);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxIterations);
        if (problem.Datum.FindFaults(problem.Domain) is [DatumFault fault, ..])
        {
            throw new NumericsException(fault.Message);
        }

        foreach (Quantity quantity in problem.Quantities)
        {
            if (quantity.FindFault(problem.Domain, problem.Datum) is string cause)
            {
                throw new NumericsException(cause);
            }
        }
    }
}

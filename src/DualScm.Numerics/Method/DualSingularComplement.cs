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
        CancellationToken cancellation = default) =>
        Correct(problem, SolveFields(problem, options ?? new(), cancellation), rule ?? FluxRule.Exact, cancellation);

    /// <summary>Solves a problem and returns the mesh with every function of the method, up to level 12.</summary>
    /// <inheritdoc cref="Solve"/>
    public static NodalSolution SolveAtNodes(
        Problem problem, FluxRule? rule = null, SolverOptions? options = null, CancellationToken cancellation = default)
    {
        options ??= new();
        Validate(problem, options);
        if (problem.Level > NodalSolution.MaxLevel)
        {
            throw new NumericsException($"nodal values are available up to level {NodalSolution.MaxLevel}");
        }

        using var team = new Team(options.Threads, cancellation);
        using var space = new Discretization(problem, options, team);
        FieldSolution fields = SolveOn(space);
        Outcome outcome = Correct(problem, Measure(space, fields, options, team), rule ?? FluxRule.Exact, cancellation);
        return new NodalSolution(space, fields, outcome);
    }

    /// <summary>Whether one field solve serves all flux rules. If not, it depends on the rule too.</summary>
    internal static bool SharesFields(Domain domain) => domain.Corners.Count <= 8;

    /// <summary>The expensive half. The rule matters only where <see cref="SharesFields"/> is false.</summary>
    internal static FieldSummary SolveFields(
        Problem problem, SolverOptions options, CancellationToken cancellation, FluxRule? rule = null)
    {
        Validate(problem, options);
        _ = rule;
        using var team = new Team(options.Threads, cancellation);
        using var space = new Discretization(problem, options, team);
        return Measure(space, SolveOn(space), options, team);
    }

    /// <summary>The paper's algorithm, up to where the flux rule enters.</summary>
    internal static FieldSolution SolveOn(Discretization space)
    {
        // Regularize u to u^h, and solve for y_h with these boundary values.
        double[] trace = space.Regularize();
        Load source = space.AssembleSource();
        PoissonSolution y = space.Solve(trace, source.Vector);
        if (!space.Problem.Sector.IsReentrant)
        {
            return new FieldSolution(trace, source, y.Function, y.Norm, null);
        }

        // Testing the equations of y_h and φ̃_h against each other cancels φ̃_h from α_h − γ_h, and leaves
        // π δ_h = (∇y_h, ∇s_h) + (f, s − s_h) − Q. DualPotential has the way through φ̃_h.
        double discreteFlux = y.ReactionOn(space.TraceOfPrimal(1)) + source.OnPrimal;
        FluxIntegral flux = space.ExactFlux();
        double delta = (discreteFlux - flux.Total) / Math.PI;

        // p_h = p̃_h + d, where p̃_h is discrete harmonic and cancels d on the boundary. In z_h it counts times δ_h.
        double matters = delta == 0 ? 1 : y.MeshError / Math.Abs(delta);
        PoissonSolution dualPart = space.Solve(space.TraceOfDual(-1), null, matters);
        var complement = new Complement(dualPart.Function, discreteFlux, flux);
        return new FieldSolution(trace, source, y.Function, y.Norm, complement);
    }

    /// <summary>The cheap half: one rule's flux integral Q, and z_h = y_h + δ_h p_h.</summary>
    internal static Outcome Correct(Problem problem, FieldSummary fields, FluxRule rule, CancellationToken cancellation)
    {
        double? Trusted(double? error) => error < fields.Rounding ? 0 : error;
        Outcome plain =
            new() { Nodes = fields.Nodes, ErrorKind = fields.ErrorKind, ErrorFem = Trusted(fields.ErrorFem) };
        if (fields.Correction is not CorrectionSummary correction)
        {
            return plain;
        }

        double FluxAt(int level) =>
            correction.Flux.By(rule, problem.Datum.On(problem.Sector).Boundary, level, cancellation);
        double flux = FluxAt(problem.Level), pp = correction.DualNormSquared;
        double delta = (correction.DiscreteFlux - flux) / Math.PI;
        double? errorSquared = null;
        if (correction.Best is BestCorrection best)
        {
            // The best correction's error is orthogonal to p_h.
            errorSquared = (best.Error * best.Error) + (pp * (delta - best.Delta) * (delta - best.Delta));
        }
        else if (correction.Change is LevelChange change)
        {
            // z_h − z_2h = Y + δ_2h D + (δ_h − δ_2h) P.
            double before = (change.CoarserDiscreteFlux - FluxAt(problem.Level - 1)) / Math.PI, step = delta - before;
            errorSquared = change.YY + (before * before * change.DD) + (step * step * pp)
                + (2 * ((before * change.YD) + (step * change.YP) + (before * step * change.DP)));
        }

        return plain with
        {
            ErrorDscm = errorSquared is double square
                ? Trusted(Math.Sqrt(Math.Max(0, FieldMeasures.RequireFinite(square))))
                : null,
            ErrorBest = Trusted(correction.Best?.Error),
            Beta = pp / Math.PI,
            Alpha = delta + correction.Gamma,
            Gamma = correction.Gamma,
            Delta = FieldMeasures.RequireFinite(delta),
            Flux = flux,
            FluxError = flux - correction.Flux.Total,
        };
    }

    private static FieldSummary Measure(Discretization space, FieldSolution fields, SolverOptions options, Team team)
    {
        space.ReleaseSolver();
        Problem problem = space.Problem;
        if (problem.Datum.HasExactSolution)
        {
            return FieldMeasures.AgainstExact(space, fields);
        }

        using Discretization? below = problem.Level == 0
            ? null
            : new(problem with { Level = problem.Level - 1 }, options, team);
        FieldSolution? coarser = below is null ? null : SolveOn(below);
        below?.ReleaseSolver();
        return FieldMeasures.AgainstCoarser(space, fields, coarser);
    }

    private static void Validate(Problem problem, SolverOptions options)
    {
        ArgumentNullException.ThrowIfNull(problem);
        ArgumentOutOfRangeException.ThrowIfNegative(problem.Level);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(problem.Level, Problem.MaxLevel);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Threads);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.MaxIterations);
        if (problem.Datum.FindFaults(problem.Sector) is [DatumFault fault, ..])
        {
            throw new NumericsException(fault.Message);
        }
    }
}

using DualScm.Numerics.Execution;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>When a solve stops: once its estimated L² error is below both bounds.</summary>
/// <param name="OfSolution">Relative to the solution.</param>
/// <param name="OfMeshError">Relative to the discretization error.</param>
/// <param name="MeshError">That error, or null for the solution's own <see cref="InterpolationError"/>.</param>
/// <param name="MaxIterations">Past these the solve fails.</param>
internal sealed record Accuracy(double OfSolution, double OfMeshError, double? MeshError, int MaxIterations);

/// <summary>
/// Solves Dirichlet problems on one mesh by full multigrid: each level starts from the solution on the level below.
/// The work and memory are linear in the nodes, and the buffers serve any number of solves.
/// </summary>
internal sealed unsafe class PoissonSolver : IDisposable
{
    /// <summary>A change this small, relative to the solution, is rounding.</summary>
    private const double Rounding = 1e-15;

    private readonly Arena arena;
    private readonly SpareMemory? spares;
    private readonly Team team;
    private readonly Mesh mesh;
    private readonly Condensation condensation;

    /// <summary>By level.</summary>
    private readonly Stage[] stages;

    public PoissonSolver(Mesh mesh, Team team, SpareMemory? spares = null)
    {
        this.mesh = mesh;
        this.team = team;
        this.spares = spares;
        arena = new Arena(spares);
        PatchStiffness[] stiffness = Array.ConvertAll(mesh.Coarse.Patches, patch => new PatchStiffness(patch));
        condensation = new Condensation(mesh, stiffness, team);
        stages = new Stage[mesh.Level + 1];
        try
        {
            for (MultigridLevel? level = new(mesh, stiffness, arena, team);
                level is not null;
                level = level.Coarser?.Level)
            {
                stages[level.Unknowns.Mesh.Level] = new Stage(level, new ConjugateGradients(level, arena, team));
            }
        }
        catch (OutOfMemoryException)
        {
            arena.Dispose();
            throw;
        }
    }

    /// <summary>The P1 function with the given trace and load, allocated in <paramref name="target"/>.</summary>
    public PoissonSolution Solve(double[] trace, MeshFunction? load, Accuracy accuracy, Arena target)
    {
        var solution = new MeshFunction(mesh, target);
        using var scratch = new Arena(spares);
        double* condensed = null;
        if (load is not null)
        {
            condensed = scratch.Allocate<double>(mesh.GridLength);
            condensation.Condense(load, condensed);
        }

        double magnitude = Magnitude(trace, condensed);
        Start(mesh.Level, solution.Vertices, trace, condensed, magnitude, scratch);
        (int iterations, double meshError, double norm) = Converge(solution.Vertices, condensed, magnitude, accuracy);
        condensation.RecoverCentres(solution, load);
        return new PoissonSolution(solution, Reactions(solution.Vertices, condensed), iterations, meshError, norm);
    }

    public void Dispose() => arena.Dispose();

    /// <summary>Sets the boundary values, and the rest from a rough solve one level down.</summary>
    private void Start(int level, double* u, double[] trace, double* load, double magnitude, Arena scratch)
    {
        (MultigridLevel here, ConjugateGradients iteration) = stages[level];
        if (here.Coarser is (MultigridLevel below, Transfer transfer))
        {
            long length = below.Unknowns.Mesh.GridLength;
            double* coarse = scratch.Allocate<double>(length);
            double* coarseLoad = load == null ? null : scratch.Allocate<double>(length);
            if (load != null)
            {
                transfer.RestrictLoad(load, coarseLoad);
            }

            Start(level - 1, coarse, Coarsen(trace), coarseLoad, magnitude, scratch);
            stages[level - 1].Iteration.Iterate(coarse, coarseLoad, magnitude);
            transfer.Interpolate(coarse, u);
        }

        Mesh current = here.Unknowns.Mesh;
        for (int node = 0; node < current.Boundary.Count; node++)
        {
            foreach (Site site in current.Boundary.Nodes[node])
            {
                u[current.Offset(site)] = trace[node];
            }
        }

        iteration.Restart();
    }

    /// <summary>
    /// A weighted mean, because the projection of rough boundary values oscillates from node to node.
    /// </summary>
    private static double[] Coarsen(double[] trace)
    {
        double[] coarse = new double[trace.Length / 2];
        for (int node = 0; node < coarse.Length; node++)
        {
            double before = trace[node == 0 ? ^1 : (2 * node) - 1], after = trace[(2 * node) + 1];
            coarse[node] = (before + (2 * trace[2 * node]) + after) / 4;
        }

        return coarse;
    }

    private (int Iterations, double MeshError, double Norm) Converge(
        double* u, double* load, double magnitude, Accuracy accuracy)
    {
        double previous = 0;
        for (int iteration = 1; iteration <= accuracy.MaxIterations; iteration++)
        {
            (double change, double norm) = stages[^1].Iteration.Iterate(u, load, iteration == 1 ? magnitude : previous);
            if (!double.IsFinite(change + norm))
            {
                throw new NumericsException("the linear solve overflowed: the data or the angle are too extreme");
            }

            // The error left is the rest of a geometric series, whose ratio is never taken to be better than 1/10.
            double ratio = Math.Clamp(change / previous, 0.1, 0.9);
            double left = change <= Rounding * norm ? 0 : change * ratio / (1 - ratio);
            if (left <= accuracy.OfSolution * norm)
            {
                double meshError = accuracy.MeshError ?? InterpolationError.Of(u, stages[^1].Level.Unknowns, team);
                if (left <= accuracy.OfMeshError * meshError)
                {
                    return (iteration, meshError, norm);
                }
            }

            previous = change;
        }

        throw new NumericsException(
            $"the linear solve did not converge in {accuracy.MaxIterations} iterations "
            + FormattableString.Invariant($"(the last changed the solution by {previous:0.0e0})"));
    }

    /// <summary>A positive number of about the solution's size.</summary>
    private double Magnitude(double[] trace, double* load)
    {
        double magnitude = 1e-150;
        foreach (double value in trace)
        {
            magnitude = Math.Max(magnitude, Math.Abs(value));
        }

        for (long k = 0, length = load == null ? 0 : mesh.GridLength; k < length; k++)
        {
            magnitude = Math.Max(magnitude, Math.Abs(load[k]));
        }

        return magnitude;
    }

    private double[] Reactions(double* u, double* load)
    {
        Unknowns unknowns = stages[^1].Level.Unknowns;
        double[] reactions = new double[mesh.Boundary.Count];
        for (int node = 0; node < reactions.Length; node++)
        {
            foreach (Site site in mesh.Boundary.Nodes[node])
            {
                long k = mesh.Offset(site);
                reactions[node] += unknowns.StencilAt(site).Apply(u + k, mesh.Stride) - (load == null ? 0 : load[k]);
            }
        }

        return reactions;
    }

    private sealed record Stage(MultigridLevel Level, ConjugateGradients Iteration);
}

using System.Runtime.CompilerServices;

namespace DualScm.Numerics;

/// <summary>A finite element solution.</summary>
/// <param name="Function">The P1 function v_h.</param>
/// <param name="Reactions">(∇v_h, ∇φᵢ) − (g, φᵢ) at each boundary node, for the source g: the discrete normal flux.</param>
/// <param name="Iterations">The iterations on the finest level.</param>
/// <param name="MeshError">An estimate of the L² error of interpolating the solution on this mesh.</param>
internal sealed record PoissonSolution(MeshFunction Function, double[] Reactions, int Iterations, double MeshError)
{
    /// <summary>(∇v_h, ∇w_h) − (g, w_h), which is the same for every P1 function w_h with this trace.</summary>
    public double ReactionOn(double[] trace)
    {
        double sum = 0;
        for (int node = 0; node < trace.Length; node++)
        {
            sum += Reactions[node] * trace[node];
        }

        return sum;
    }
}

/// <summary>When a solve stops: once its estimated L² error is below both bounds.</summary>
/// <param name="OfSolution">Relative to the solution.</param>
/// <param name="Absolute">As a function of <see cref="PoissonSolution.MeshError"/>.</param>
/// <param name="MaxIterations">Past these the solve fails.</param>
internal sealed record Accuracy(double OfSolution, Func<double, double> Absolute, int MaxIterations);

/// <summary>
/// Solves Dirichlet problems on one mesh by full multigrid: each level starts from the solution on the level below.
/// The work and memory are linear in the nodes, and the buffers serve any number of solves.
/// </summary>
internal sealed unsafe class PoissonSolver : IDisposable
{
    /// <summary>A change this small, relative to the solution, is rounding.</summary>
    private const double Rounding = 1e-15;

    private readonly Arena arena = new();
    private readonly Team team;
    private readonly Mesh mesh;
    private readonly Condensation condensation;

    /// <summary>By level.</summary>
    private readonly Stage[] stages;

    public PoissonSolver(Mesh mesh, Team team)
    {
        this.mesh = mesh;
        this.team = team;
        PatchStiffness[] stiffness = Array.ConvertAll(mesh.Coarse.Patches, patch => new PatchStiffness(patch));
        condensation = new Condensation(mesh, stiffness, team);
        stages = new Stage[mesh.Level + 1];
        try
        {
            for (MultigridLevel? level = new(mesh, stiffness, arena, team); level is not null; level = level.Coarser?.Level)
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
        using var scratch = new Arena();
        double* condensed = null;
        if (load is not null)
        {
            condensed = scratch.Allocate<double>(mesh.GridLength);
            condensation.Condense(load, condensed);
        }

        double magnitude = Magnitude(trace, condensed);
        double meshError = Start(mesh.Level, solution.Vertices, trace, condensed, magnitude, scratch);
        int iterations = Converge(solution.Vertices, condensed, magnitude, accuracy, accuracy.Absolute(meshError));
        condensation.RecoverCentres(solution, load);
        return new PoissonSolution(solution, Reactions(solution.Vertices, condensed), iterations, meshError);
    }

    public void Dispose() => arena.Dispose();

    /// <summary>
    /// Sets the boundary values, and the rest from a rough solve one level down. Returns an estimate of the
    /// interpolation error on this level.
    /// </summary>
    private double Start(int level, double* u, double[] trace, double* load, double magnitude, Arena scratch)
    {
        (MultigridLevel here, ConjugateGradients iteration) = stages[level];
        double meshError = 0;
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

            // Interpolation misses an eighth of a second difference, and halving h quarters that.
            meshError = level == mesh.Level ? SecondDifferences(below.Unknowns, coarse) / 32 : 0;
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
        return meshError;
    }

    /// <summary>A weighted mean, because the projection of rough boundary values oscillates from node to node.</summary>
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

    private int Converge(double* u, double* load, double magnitude, Accuracy accuracy, double absolute)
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
            double bound = Math.Min(accuracy.OfSolution * norm, absolute);
            if (change <= Rounding * norm || change * ratio / (1 - ratio) <= bound)
            {
                return iteration;
            }

            previous = change;
        }

        throw new NumericsException(FormattableString.Invariant(
            $"the linear solve did not converge in {accuracy.MaxIterations} iterations (last change {previous:0.0e0})"));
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

    /// <summary>The L² norm of the second differences along rows and diagonals.</summary>
    private double SecondDifferences(Unknowns unknowns, double* grid) => Math.Sqrt(
        team.Sum(unknowns.Runs.Length, unknowns.Mesh.IsWorthSharing, strip => SecondDifferences(unknowns, strip, grid)).First);

    [MethodImpl(Simd.Kernel)]
    private static Sums SecondDifferences(Unknowns unknowns, int strip, double* grid)
    {
        Mesh level = unknowns.Mesh;
        double sum = 0;
        foreach (Run run in unknowns.Runs[strip])
        {
            for (double* u = grid + run.Offset, end = u + run.Length; u < end; u++)
            {
                double alongRow = u[-1] + u[1] - (2 * *u), across = u[1 - level.Stride] + u[level.Stride - 1] - (2 * *u);
                sum += (alongRow * alongRow) + (across * across / 4);
            }
        }

        return new Sums(sum * level.Coarse.Patches[level.Strips[strip].Patch].Area / level.Cells / level.Cells);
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

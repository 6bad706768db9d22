using System.Numerics;
using System.Runtime.InteropServices;
using DualScm.Numerics.Execution;
using DualScm.Numerics.Geometry;
using DualScm.Numerics.Meshes;

namespace DualScm.Numerics.Multigrid;

/// <summary>When a solve stops: once its estimated L² error is below all bounds, or is rounding.</summary>
/// <param name="OfSolution">Relative to the solution. With 0 the solve goes on to the limit of rounding.</param>
/// <param name="OfMeshError">Relative to the discretization error.</param>
/// <param name="MeshError">That error, or null for the solution's own <see cref="InterpolationError"/>.</param>
/// <param name="MaxIterations">Past these the solve fails.</param>
internal sealed record Accuracy(double OfSolution, double OfMeshError, double? MeshError, int MaxIterations)
{
    /// <summary>A further bound, for a solution that is part of a larger one.</summary>
    public double Absolute { get; init; } = double.PositiveInfinity;
}

/// <summary>
/// Solves Dirichlet problems on one mesh by full multigrid: each level starts from the solution on the level below.
/// The work and memory are linear in the nodes, and the buffers serve any number of solves, none of which changes a bit
/// of the next.
/// </summary>
internal sealed unsafe class PoissonSolver : IDisposable
{
    private readonly Arena arena;
    private readonly SpareMemory? spares;
    private readonly Team team;
    private readonly CellLanes<double> stiffness;
    private readonly Stage finest;

    public PoissonSolver(Mesh mesh, Team team, SpareMemory? spares = null)
    {
        (this.team, this.spares) = (team, spares);
        arena = new Arena(spares);
        try
        {
            var tiling = new Tiling(mesh);
            stiffness = CellLanes<double>.OfStiffness(tiling, arena);
            CellLanes<float>? bounds = mesh.Level > tiling.Level ? CellLanes<float>.OfBounds(tiling, arena) : null;
            arena.Reserve(SolverBytes.OfGrids(tiling.Groups * Tiling.Lanes, 1 << (mesh.Level - tiling.Level)));
            finest = Build(mesh, tiling, CellLanes<float>.OfStiffness(tiling, arena), bounds);
        }
        catch
        {
            arena.Dispose();
            throw;
        }
    }

    /// <summary>The P1 function with the given trace and load, allocated in <paramref name="target"/>.</summary>
    /// <param name="trace">The values at the boundary nodes.</param>
    /// <param name="load">The source's load vector, if it has one.</param>
    /// <param name="accuracy">When to stop.</param>
    /// <param name="target">Owns the solution.</param>
    /// <param name="uniformSource">The source, if it is constant and so has no load vector.</param>
    public PoissonSolution Solve(
        double[] trace, MeshFunction? load, Accuracy accuracy, Arena target, double uniformSource = 0) =>
        SolveOn(finest, trace, new Forcing(load, uniformSource), accuracy, target, isBelowSolved: false);

    /// <summary>
    /// The same, with <see cref="PoissonSolution.Coarser"/>: the level below is solved in full, for its own trace.
    /// Unless the solve <paramref name="startsFromIt"/>, that changes no bit of the solution.
    /// </summary>
    public PoissonSolution SolveWithCoarser(
        double[] trace,
        double[] coarserTrace,
        MeshFunction? load,
        Accuracy accuracy,
        Arena target,
        double uniformSource = 0,
        bool startsFromIt = true)
    {
        Stage below = finest.Below ?? throw new InvalidOperationException("Level 0 is the coarsest.");
        PoissonSolution coarser;
        using (var scratch = new Arena(spares))
        {
            var restricted = new Forcing(load?.Restricted(scratch, team), uniformSource);
            coarser = SolveOn(below, coarserTrace, restricted, accuracy, target, isBelowSolved: false);
        }

        var forcing = new Forcing(load, uniformSource);
        PoissonSolution solution = SolveOn(finest, trace, forcing, accuracy, target, isBelowSolved: startsFromIt);
        return solution with { Coarser = coarser };
    }

    /// <summary>The peak memory of a solver and of one solve, without the mesh functions.</summary>
    public static long Bytes(CoarseMesh coarse, int level, bool hasLoad) => SolverBytes.Of(coarse, level, hasLoad);

    public void Dispose() => arena.Dispose();

    private static double Largest(double[] values)
    {
        double largest = 0;
        foreach (double value in values)
        {
            largest = Math.Max(largest, Math.Abs(value));
        }

        return largest;
    }

    private Stage Build(Mesh mesh, Tiling tiling, CellLanes<float> single, CellLanes<float>? bounds)
    {
        Stage? below = mesh.Level > tiling.Level ? Build(mesh.Coarser, tiling, single, bounds) : null;
        var lattice = new Lattice(tiling, mesh.Level, arena, team);
        MultigridLevel level = below is null ? new(lattice, arena) : new(lattice, below.Level, single, bounds!, arena);
        if (below?.Level.Lattice.Room is long room)
        {
            below.Iteration.WorkIn(arena.Allocate<double>(room), arena.Allocate<double>(room));
        }

        return new Stage(
            mesh, level, new ConjugateGradients(level, stiffness, single, arena), new BoundaryCopies(lattice), below);
    }

    private PoissonSolution SolveOn(
        Stage stage, double[] trace, Forcing forcing, Accuracy accuracy, Arena target, bool isBelowSolved)
    {
        using var scratch = new Arena(spares);
        Lattice lattice = stage.Level.Lattice;
        var solution = new MeshFunction(stage.Mesh, target, lattice.Room);
        if (stage == finest)
        {
            // New pages cost a sixth of a solve, so the largest grids lie where the result will.
            stage.Iteration.WorkIn(solution.Centres, solution.Vertices);
        }

        Vector<double>* u = stage.Iteration.Solution;
        var condensation = new Condensation(lattice, stage.Mesh, team);
        GridLoad load = forcing.Load is null
            ? GridLoad.OfConstant(forcing.Uniform, lattice.Tiling, scratch)
            : new GridLoad(lattice.NewGrid<double>(scratch));

        // Only the order of magnitude matters, and a domain is about 2 across.
        double size = 1e-150 + Largest(trace)
            + (forcing.Load is null ? Math.Abs(forcing.Uniform) : condensation.Condense(forcing.Load, load.Grid));
        Start(stage, trace, load, size, isBelowSolved ? null : scratch);
        var progress = new Progress(accuracy, size, lattice.Tiling.FirstShape, () => InterpolationError.Of(u, lattice));
        while (!progress.IsDoneAfter(stage.Iteration.Iterate(load, progress.Magnitude, progress.Shape)))
        {
            // The progress decides on the cycle, and gives up.
        }

        double[] reactions = stage.Boundary.Reactions(trace.Length, stiffness, u, load);
        double meshError = progress.MeshError;
        condensation.Expand(u, forcing, solution);
        return new PoissonSolution(solution, reactions, progress.Iterations, meshError, progress.Norm)
        {
            AlgebraicError = progress.ErrorLeft,
        };
    }

    /// <summary>
    /// Sets the boundary values, and the rest from the level below. With a scratch arena, that is first solved roughly.
    /// </summary>
    private void Start(Stage stage, double[] trace, GridLoad load, double size, Arena? scratch)
    {
        Lattice lattice = stage.Level.Lattice;
        Vector<double>* u = stage.Iteration.Solution;
        if (stage.Below is Stage below)
        {
            var transfer = new Transfer<double>(lattice, below.Level.Lattice, stiffness);
            if (scratch is not null)
            {
                GridLoad coarseLoad = load;
                if (load.Grid != null)
                {
                    coarseLoad = new GridLoad(below.Level.Lattice.NewGrid<double>(scratch));
                    lattice.ForGroups(group => transfer.Restrict(group, load.Grid, coarseLoad.Grid));
                }

                Start(below, stage.Mesh.Boundary.Coarsen(trace), coarseLoad, size, scratch);
                below.Iteration.Iterate(coarseLoad, size, lattice.Tiling.FirstShape);
            }

            lattice.ForGroups(group => transfer.Interpolate(group, below.Iteration.Solution, u));
        }
        else
        {
            NativeMemory.Clear(u, (nuint)((byte*)lattice.Plane(u, 2 * lattice.Tiling.Groups) - (byte*)u));
        }

        stage.Boundary.Set(u, trace);
        stage.Iteration.Restart();
    }

    private sealed record Stage(
        Mesh Mesh, MultigridLevel Level, ConjugateGradients Iteration, BoundaryCopies Boundary, Stage? Below);
}

using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// Solves with the smoother's M in the groups that have lines. A line runs on from tile to tile, since a stack of
/// needles binds it throughout. So its pieces inside the tiles are solved with their ends held, then the ends on all
/// rims together, and then the pieces follow their ends.
/// </summary>
internal sealed unsafe class LineSolver
{
    private readonly Lattice lattice;
    private readonly CellLanes<float> bounds;

    /// <summary>The inverse pivots of the pieces, 0 at a vertex that is no unknown, and room for a step.</summary>
    private readonly Vector<float>* inversePivots, steps;
    private readonly LineEnds ends;

    /// <summary>The ends' gains become 1, as <see cref="SolveOnRims"/> turns their defects into steps.</summary>
    public LineSolver(
        Lattice lattice, Seams<float> seams, CellLanes<float> bounds, Vector<float>* rimGains, Arena arena)
    {
        (this.lattice, this.bounds) = (lattice, bounds);
        inversePivots = lattice.NewGrid<float>(arena, lattice.Tiling.FirstGroupWithLines);
        steps = lattice.NewGrid<float>(arena, lattice.Tiling.FirstGroupWithLines);
        ends = new LineEnds(lattice, seams, bounds, inversePivots, rimGains, arena);
    }

    /// <summary>Takes the step with the rims held, and adds to their defects how the pieces pull on them.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Begin(
        int group, Vector<float>* links, Vector<float>* u, Vector<float>* load, float damping, Vector<float>* rim)
    {
        Vector<float>* step = lattice.Plane(steps, group), couplings = bounds.Links(group);
        nint stride = lattice.Stride;
        foreach (int k in lattice.Rim)
        {
            step[k] = default;
        }

        foreach (ref readonly Run run in lattice.RunsOf(group).Inside.AsSpan())
        {
            var stencil = new Stencil<float>(links, run);
            for (nint k = run.Start, end = run.End; k < end; k++)
            {
                step[k] = stencil.Defect(load[k], u + k, stride);
            }
        }

        Eliminate(group, step, hasLoad: true);
        Substitute(group, step, damping, u);
        foreach (ref readonly Run run in lattice.RunsOf(group).OnRim.AsSpan())
        {
            var coupling = new Stencil<float>(couplings, run);
            for (nint k = run.Start, end = run.End; k < end; k += run.Step, rim++)
            {
                *rim = coupling.Defect(*rim, step + k, stride);
            }
        }
    }

    public void SolveOnRims(Vector<float>* rimDefects) => ends.Solve(rimDefects);

    /// <summary>Lets the pieces follow the steps of the rims.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Finish(int group, Vector<float>* u, Vector<float>* rimSteps)
    {
        Vector<float>* step = lattice.Plane(steps, group);
        foreach (int k in lattice.Rim)
        {
            step[k] = *rimSteps++;
        }

        Eliminate(group, step, hasLoad: false);
        Substitute(group, step, 1, u);
    }

    /// <summary>Forwards, from the loads in x, if any. Of a vertex's four predecessors at most one counts.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Eliminate(int group, Vector<float>* x, bool hasLoad)
    {
        Vector<float> loads = hasLoad ? Vector<float>.AllBitsSet : default;
        Vector<float>* couplings = bounds.Links(group), inverse = lattice.Plane(inversePivots, group);
        nint stride = lattice.Stride;
        foreach (ref readonly Run run in lattice.RunsOf(group).Inside.AsSpan())
        {
            var coupling = new Stencil<float>(couplings, run);
            Vector<float> latest = x[run.Start - 1];
            for (nint k = run.Start, end = run.End; k < end; k++)
            {
                Vector<float>* below = x + k - stride;
                Vector<float> sum = Simd.MulAdd(coupling.South, below[0], loads & x[k]);
                sum = Simd.MulAdd(coupling.SouthWest, below[-1], Simd.MulAdd(coupling.SouthEast, below[1], sum));
                x[k] = latest = Simd.MulAdd(inverse[k] * coupling.West, latest, inverse[k] * sum);
            }
        }
    }

    /// <summary>Backwards, and u += factor · x.</summary>
    [MethodImpl(Simd.Kernel)]
    private void Substitute(int group, Vector<float>* x, float factor, Vector<float>* u)
    {
        Vector<float>* couplings = bounds.Links(group), inverse = lattice.Plane(inversePivots, group);
        Run[] runs = lattice.RunsOf(group).Inside;
        nint stride = lattice.Stride;
        for (int index = runs.Length - 1; index >= 0; index--)
        {
            var coupling = new Stencil<float>(couplings, runs[index]);
            nint first = runs[index].Start, k = first + runs[index].Length;
            for (Vector<float> latest = x[k--]; k >= first; k--)
            {
                Vector<float>* above = x + k + stride;
                Vector<float> sum = Simd.MulAdd(coupling.NorthWest, above[-1], coupling.North * above[0]);
                sum = Simd.MulAdd(inverse[k], Simd.MulAdd(coupling.NorthEast, above[1], sum), x[k]);
                x[k] = latest = Simd.MulAdd(inverse[k] * coupling.East, latest, sum);
                u[k] = Simd.MulAdd(new Vector<float>(factor), latest, u[k]);
            }
        }
    }
}

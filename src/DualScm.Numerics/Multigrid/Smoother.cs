using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// Damped Jacobi steps u += damping · M⁻¹ (load − A u) on one level, in place and in single precision, with the matrix
/// M of <see cref="CellBound"/>. A step is <see cref="Begin"/> on each group, <see cref="Exchange"/> once, and
/// <see cref="Finish"/> on each group, so that callers can do more with a group while it is in the cache.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class Smoother
{
    private readonly Lattice lattice;
    private readonly Seams<float> seams;
    private readonly CellLanes<float> stiffness, bounds;
    private readonly LineSolver? lines;

    /// <summary>By slot: the defect, and what turns it into the step. That is 0 on the boundary.</summary>
    private readonly Vector<float>* rimDefects, rimGains;

    public Smoother(
        Lattice lattice, Seams<float> seams, CellLanes<float> stiffness, CellLanes<float> bounds, Arena arena)
    {
        (this.lattice, this.seams, this.stiffness, this.bounds) = (lattice, seams, stiffness, bounds);
        rimDefects = lattice.NewRims<float>(arena);
        rimGains = lattice.NewRims<float>(arena);
        SumMasses();
        if (lattice.Tiling.FirstGroupWithLines < lattice.Tiling.Groups)
        {
            lines = new LineSolver(lattice, seams, bounds, rimGains, arena);
        }
    }

    /// <summary>Takes the step inside a group's tiles, and notes the defects on their rims.</summary>
    public void Begin(int group, Vector<float>* u, Vector<float>* load, float damping)
    {
        Vector<float>* plane = lattice.Plane(u, group), loads = lattice.Plane(load, group);
        Vector<float>* rim = lattice.RimOf(rimDefects, group);
        DefectOnRim(group, plane, loads, rim);
        if (group < lattice.Tiling.FirstGroupWithLines)
        {
            StepInside(group, plane, loads, damping);
        }
        else
        {
            lines!.Begin(group, stiffness.Links(group), plane, loads, damping, rim);
        }
    }

    public void Exchange()
    {
        seams.Sum(rimDefects);
        lines?.SolveOnRims(rimDefects);
    }

    /// <summary>Takes the step on a group's rims.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Finish(int group, Vector<float>* u, float damping)
    {
        Vector<float>* plane = lattice.Plane(u, group);
        Vector<float>* steps = lattice.RimOf(rimDefects, group), gains = lattice.RimOf(rimGains, group);
        int[] rim = lattice.Rim;
        for (int slot = 0; slot < rim.Length; slot++)
        {
            steps[slot] *= damping * gains[slot];
            plane[rim[slot]] += steps[slot];
        }

        if (group >= lattice.Tiling.FirstGroupWithLines)
        {
            lines!.Finish(group, plane, steps);
        }
    }

    /// <summary>defect = load − A u in one group.</summary>
    [MethodImpl(Simd.Kernel)]
    public void Defect(int group, Vector<float>* u, Vector<float>* load, Vector<float>* defect)
    {
        Vector<float>* links = stiffness.Links(group), plane = lattice.Plane(u, group);
        Vector<float>* loads = lattice.Plane(load, group), defects = lattice.Plane(defect, group);
        nint stride = lattice.Stride;
        foreach (ref readonly Run run in lattice.RunsOf(group).All.AsSpan())
        {
            var stencil = new Stencil<float>(links, run);
            for (nint k = run.Start, end = run.End, step = run.Step; k < end; k += step)
            {
                defects[k] = stencil.Defect(loads[k], plane + k, stride);
            }
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void DefectOnRim(int group, Vector<float>* u, Vector<float>* load, Vector<float>* defects)
    {
        Vector<float>* links = stiffness.Links(group);
        nint stride = lattice.Stride;
        foreach (ref readonly Run run in lattice.RunsOf(group).OnRim.AsSpan())
        {
            var stencil = new Stencil<float>(links, run);
            for (nint k = run.Start, end = run.End, step = run.Step; k < end; k += step)
            {
                *defects++ = stencil.Defect(load[k], u + k, stride);
            }
        }
    }

    /// <summary>The old values of the row below and of the left neighbour are kept aside.</summary>
    [MethodImpl(Simd.Kernel)]
    private void StepInside(int group, Vector<float>* u, Vector<float>* load, float damping)
    {
        Vector<float>* links = stiffness.Links(group), masses = bounds.Corners(group);
        nint n = lattice.Cells, stride = n + 1;
        Vector<float>* room = stackalloc Vector<float>[(2 * (int)stride) + (Run.Bands * Weights.Vectors) + 1];
        Vector<float>* rows = Simd.Aligned(room), oldBelow = null, oldRow = u;

        // The stencil depends only on the side of the diagonal, or on the place across it.
        var weights = (Weights*)(rows + (2 * stride));
        int known = 0;
        foreach (ref readonly Run run in lattice.RunsOf(group).Inside.AsSpan())
        {
            Vector<float>* at = u + run.Start, loads = load + run.Start;
            if (run.I == 1)
            {
                oldBelow = oldRow;
                oldRow = rows + ((run.J & 1) * stride);
                oldRow[0] = at[-1];
                oldRow[n] = at[n - 1];
            }

            Weights* own = weights + run.Band;
            if ((known & (1 << run.Band)) == 0)
            {
                known |= 1 << run.Band;
                own->Stencil = new Stencil<float>(links, run);
                own->Gain = lattice.UnknownsOf(group, run) & (new Vector<float>(damping) / run.SumOf(masses));
            }

            Vector<float>* below = oldBelow + run.I, kept = oldRow + run.I;
            if (run.Length == 1)
            {
                Vector<float> defect = own->Stencil.Defect(*loads, below, kept[-1], at, at + stride);
                *kept = *at;
                *at = Simd.MulAdd(own->Gain, defect, *at);
            }
            else
            {
                StepAlong(own, at, below, at + stride, loads, kept, run.Length);
            }
        }
    }

    /// <summary>
    /// Among equal cells, opposite neighbours weigh the same, and a step needs no more digits than u has. The
    /// neighbours move on through registers, which a method of its own has enough of.
    /// </summary>
    [MethodImpl(Simd.Kernel | MethodImplOptions.NoInlining)]
    private static void StepAlong(
        Weights* weights,
        Vector<float>* row,
        Vector<float>* below,
        Vector<float>* above,
        Vector<float>* loads,
        Vector<float>* kept,
        nint length)
    {
        Vector<float> gain = weights->Gain, west = kept[-1];
        Vector<float> alongS = gain * weights->Stencil.East, alongT = gain * weights->Stencil.North;
        Vector<float> rising = gain * weights->Stencil.NorthEast, falling = gain * weights->Stencil.NorthWest;
        Vector<float> own = Vector<float>.One - (2 * (alongS + alongT + rising + falling));
        Vector<float> southWest = below[-1], south = below[0], northWest = above[-1], north = above[0], here = row[0];
        for (nint k = 0; k < length; k++)
        {
            Simd.Prefetch(above + k + Lattice.Ahead);
            Simd.Prefetch(loads + k + Lattice.Ahead);
            Vector<float> east = row[k + 1], southEast = below[k + 1], northEast = above[k + 1];
            Vector<float> sum = Simd.MulAdd(own, here, gain * loads[k]);
            sum = Simd.MulAdd(alongS, west + east, Simd.MulAdd(alongT, south + north, sum));
            row[k] = Simd.MulAdd(rising, southWest + northEast, Simd.MulAdd(falling, southEast + northWest, sum));
            kept[k] = west = here;
            here = east;
            southWest = south;
            south = southEast;
            northWest = north;
            north = northEast;
        }
    }

    /// <summary>Only an unknown has more than one copy, and so gains by the sum.</summary>
    [MethodImpl(Simd.Kernel)]
    private void SumMasses()
    {
        Vector<float>* mass = rimGains, copies = rimDefects;
        for (int group = 0; group < lattice.Tiling.Groups; group++)
        {
            foreach (ref readonly Run run in lattice.RunsOf(group).OnRim.AsSpan())
            {
                for (int step = 0; step < run.Length; step++)
                {
                    *mass++ = run.SumOf(bounds.Corners(group));
                    *copies++ = Vector<float>.One;
                }
            }
        }

        seams.Sum(rimGains);
        seams.Sum(rimDefects);
        for (long slot = 0; slot < mass - rimGains; slot++)
        {
            rimGains[slot] =
                Vector.GreaterThan<float>(rimDefects[slot], Vector<float>.One) & (Vector<float>.One / rimGains[slot]);
        }
    }

    private struct Weights
    {
        public const int Vectors = 9;

        public Stencil<float> Stencil;
        public Vector<float> Gain;
    }
}

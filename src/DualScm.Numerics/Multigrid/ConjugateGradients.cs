using System.Numerics;
using System.Runtime.CompilerServices;
using DualScm.Numerics.Execution;

namespace DualScm.Numerics.Multigrid;

/// <summary>
/// Flexible conjugate gradients on one level, with the multigrid cycle as preconditioner. The solution is kept in
/// double precision and every residual is computed from it afresh, so the single-precision directions limit nothing.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class ConjugateGradients
{
    private readonly MultigridLevel level;
    private readonly Lattice lattice;
    private readonly CellLanes<double> stiffness;
    private readonly CellLanes<float> singleStiffness;

    /// <summary>The tiles' parts of a residual on a rim nearly cancel, so they are summed before rounding.</summary>
    private readonly Vector<double>* rimResiduals;
    private readonly Seams<double> seams;

    /// <summary>By slot: one over the copies of an unknown, and 0 on the boundary.</summary>
    private readonly Vector<float>* rimShares;

    /// <summary>By plane of doubles: the area that a vertex stands for.</summary>
    private readonly Vector<double>* areas;

    /// <summary>(p, Ap) of the last direction, or 0 before the first.</summary>
    private double directionEnergy;

    public ConjugateGradients(MultigridLevel level, CellLanes<double> stiffness, CellLanes<float> single, Arena arena)
    {
        (this.level, lattice, this.stiffness, singleStiffness) = (level, level.Lattice, stiffness, single);
        rimResiduals = lattice.NewRims<double>(arena);
        seams = new Seams<double>(lattice);
        rimShares = lattice.NewRims<float>(arena);
        areas = arena.Allocate<Vector<double>>(2L * lattice.Tiling.Groups);
        for (int tile = 0; tile < lattice.Tiling.Tiles.Length; tile++)
        {
            ((double*)areas)[tile] = lattice.Tiling.AreaOf(lattice.Tiling.Tiles[tile]) / lattice.Vertices;
        }

        CountCopies();
    }

    public Vector<double>* Solution { get; private set; }

    /// <summary>Gives this level its grids, in two times <see cref="Lattice.Room"/> zeros.</summary>
    public void WorkIn(double* forSolution, double* forCycle)
    {
        Solution = lattice.GridIn<double>(forSolution);
        level.WorkIn(forCycle);
    }

    public void Restart() => directionEnergy = 0;

    /// <summary>
    /// Improves the solution, and returns the L² norms of the change and of the new solution.
    /// <paramref name="magnitude"/> is roughly the error's size, and keeps the residual in the range of floats.
    /// </summary>
    public (double Change, double Norm) Iterate(GridLoad load, double magnitude, CycleShape shape)
    {
        lattice.ForGroups(group => Residual(group, load, 1 / magnitude));
        seams.Sum(rimResiduals);
        lattice.ForGroups(group => ShareRim(group, 1 / magnitude));
        level.Cycle(shape);

        // With the residual r and the cycle's z: the new p = z + βp is A-orthogonal to the old, and αp
        // minimizes the energy.
        (double rz, double rp, double zAz, double pAz) = lattice.SumOverGroups(Products);
        double beta = directionEnergy > 0 ? -pAz / directionEnergy : 0;
        if (-beta * pAz > 0.5 * zAz)
        {
            // z is nearly the old direction, as happens at the limit of rounding.
            beta = 0;
        }

        directionEnergy = zAz + (beta * pAz);
        double alpha = directionEnergy == 0 ? 0 : (rz + (beta == 0 ? 0 : beta * rp)) / directionEnergy;
        (double directionSquared, double solutionSquared, _, _) =
            lattice.SumOverGroups(group => Advance(group, alpha * magnitude, (float)beta));
        return (Math.Abs(alpha) * magnitude * Math.Sqrt(directionSquared), Math.Sqrt(solutionSquared));
    }

    [MethodImpl(Simd.Kernel)]
    private void CountCopies()
    {
        long slots = (long)lattice.Tiling.Groups * lattice.Rim.Length;
        for (long slot = 0; slot < slots; slot++)
        {
            rimShares[slot] = Vector<float>.One;
        }

        level.Seams.Sum(rimShares);
        for (long slot = 0; slot < slots; slot++)
        {
            rimShares[slot] =
                Vector.GreaterThan<float>(rimShares[slot], Vector<float>.One) & (Vector<float>.One / rimShares[slot]);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void Residual(int group, GridLoad load, double scale)
    {
        Vector<double>* room = stackalloc Vector<double>[(2 * lattice.Cells) + 1];
        Vector<double>* low = Simd.Aligned(room), high = low + lattice.Cells;
        Vector<float>* residual = lattice.Plane(level.Residual, group);
        foreach (ref readonly Run run in lattice.RunsOf(group).Inside.AsSpan())
        {
            Defects(2 * group, run, load, low);
            Defects((2 * group) + 1, run, load, high);
            Vector<float> unknowns = lattice.UnknownsOf(group, run);
            Vector<float>* target = residual + run.Start;
            for (nint k = 0, length = run.Length; k < length; k++)
            {
                target[k] = unknowns & Vector.Narrow(scale * low[k], scale * high[k]);
            }
        }

        Vector<double>* rim = lattice.RimOf(rimResiduals, 2 * group);
        for (int plane = 2 * group; plane < 2 * (group + 1); plane++)
        {
            foreach (ref readonly Run run in lattice.RunsOf(group).OnRim.AsSpan())
            {
                Defects(plane, run, load, rim);
                rim += run.Length;
            }
        }
    }

    [MethodImpl(Simd.Inline)]
    private void Defects(int plane, in Run run, GridLoad load, Vector<double>* defects)
    {
        var stencil = new Stencil<double>(stiffness.Links(plane), run);
        Vector<double>* u = lattice.Plane(Solution, plane) + run.Start, end = defects + run.Length;

        // Without a grid, one vector stands in for all.
        Vector<double> constant = load.ConstantOn(lattice, plane, run);
        Vector<double>* loads = load.Grid == null ? &constant : lattice.Plane(load.Grid, plane) + run.Start;
        nint step = run.Step, loadStep = load.Grid == null ? 0 : step, stride = lattice.Stride;
        for (; defects < end; defects++, u += step, loads += loadStep)
        {
            Simd.Prefetch(u + stride + Lattice.Ahead);
            Simd.Prefetch(loads + Lattice.Ahead);
            *defects = stencil.Defect(*loads, u, stride);
        }
    }

    [MethodImpl(Simd.Kernel)]
    private void ShareRim(int group, double scale)
    {
        int[] rim = lattice.Rim;
        Vector<double>* low = lattice.RimOf(rimResiduals, 2 * group), high = low + rim.Length;
        Vector<float>* shares = lattice.RimOf(rimShares, group), residual = lattice.Plane(level.Residual, group);
        for (int slot = 0; slot < rim.Length; slot++)
        {
            Vector<float> sum = Vector.Narrow(scale * low[slot], scale * high[slot]);
            residual[rim[slot]] = shares[slot] * (Vector.GreaterThan<float>(shares[slot], default) & sum);
        }
    }

    /// <summary>The energies are summed link by link, each from the vertex where it starts.</summary>
    [MethodImpl(Simd.Kernel)]
    private Sums Products(int group)
    {
        Vector<float>* links = singleStiffness.Links(group), residual = lattice.Plane(level.Residual, group);
        Vector<float>* correction = lattice.Plane(level.Correction, group);
        Vector<float>* previous = lattice.Plane(level.Spare, group);
        Vector<float> rz = default, rp = default, zAz = default, pAz = default;
        nint stride = lattice.Stride;
        foreach (ref readonly Run run in lattice.RunsOf(group).All.AsSpan())
        {
            var weights = new Stencil<float>(links, run);
            Vector<float>* z = correction + run.Start, p = previous + run.Start, r = residual + run.Start;
            nint step = run.Step;
            for (Vector<float>* end = correction + run.End; z < end; z += step, p += step, r += step)
            {
                Simd.Prefetch(z + stride + Lattice.Ahead);
                Simd.Prefetch(p + stride + Lattice.Ahead);
                Simd.Prefetch(r + Lattice.Ahead);
                Vector<float> zHere = *z, pHere = *p, zz = default, pz = default;
                AddLink(weights.East, zHere - z[1], pHere - p[1], ref zz, ref pz);
                AddLink(weights.NorthWest, zHere - z[stride - 1], pHere - p[stride - 1], ref zz, ref pz);
                AddLink(weights.North, zHere - z[stride], pHere - p[stride], ref zz, ref pz);
                AddLink(weights.NorthEast, zHere - z[stride + 1], pHere - p[stride + 1], ref zz, ref pz);
                rz = Simd.MulAdd(*r, zHere, rz);
                rp = Simd.MulAdd(*r, pHere, rp);
                zAz += zz;
                pAz += pz;
            }
        }

        return new Sums(Vector.Sum(rz), Vector.Sum(rp), Vector.Sum(zAz), Vector.Sum(pAz));
    }

    [MethodImpl(Simd.Inline)]
    private static void AddLink(
        Vector<float> weight, Vector<float> z, Vector<float> p, ref Vector<float> zz, ref Vector<float> pz)
    {
        Vector<float> flux = weight * z;
        zz = Simd.MulAdd(flux, z, zz);
        pz = Simd.MulAdd(flux, p, pz);
    }

    /// <summary>p = z + βp and u += step · p, where z is zero at all that is no unknown.</summary>
    [MethodImpl(Simd.Kernel)]
    private Sums Advance(int group, double step, float beta)
    {
        Vector<float>* correction = lattice.Plane(level.Correction, group);
        Vector<float>* previous = lattice.Plane(level.Spare, group);
        Vector<double>* low = lattice.Plane(Solution, 2 * group), high = lattice.Plane(Solution, (2 * group) + 1);
        Vector<double> lowSquared = default, highSquared = default, steps = new(step);
        Vector<float> pSquared = default, betas = new(beta);
        for (nint k = 0, end = lattice.Vertices; k < end; k++)
        {
            Vector<float> p = previous[k] = Simd.MulAdd(betas, previous[k], correction[k]);
            Vector<double> uLow = low[k] = Simd.MulAdd(steps, Vector.WidenLower(p), low[k]);
            Vector<double> uHigh = high[k] = Simd.MulAdd(steps, Vector.WidenUpper(p), high[k]);
            pSquared = Simd.MulAdd(p, p, pSquared);
            lowSquared = Simd.MulAdd(uLow, uLow, lowSquared);
            highSquared = Simd.MulAdd(uHigh, uHigh, highSquared);
        }

        Vector<double> lowArea = areas[2 * group], highArea = areas[(2 * group) + 1];
        return new Sums(
            Vector.Sum((lowArea * Vector.WidenLower(pSquared)) + (highArea * Vector.WidenUpper(pSquared))),
            Vector.Sum((lowArea * lowSquared) + (highArea * highSquared)));
    }
}
